package workspace

import (
	"cmp"
	"context"
	"math"
	"time"

	tea "charm.land/bubbletea/v2"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/tui/internal/background"
	"taustar/tui/internal/live"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/share"
	"taustar/tui/internal/words"
)

const (
	longestSkip = 3000 // cycles
	// offOrbit is how far a run starts from an orbit, so that an unstable one is left soon.
	offOrbit = 2e-5
	// hiddenFrame is the time between frames of a run that is not being drawn.
	hiddenFrame = time.Second / 4
)

// Simulation is the explorer's side of a [live.Run].
type Simulation struct {
	runState
	loan loan

	run    *live.Run
	ctx    context.Context
	cancel context.CancelFunc

	waiting bool        // for a frame
	held    *live.Frame // one that came while paused
}

// runState is all of a simulation but its solver.
type runState struct {
	// Frame is the latest, and has no sides before the first. Frames counts them.
	Frame  live.Frame
	Frames int
	// Current says that the frame reflects every change.
	Current bool
	// Centre is the equilibrium, or else what stands in for it in a history.
	Centre []float64

	key    runKey
	system *dynamics.System
	cue    scene.Serial
	pace   pace
}

// runKey holds all that a run is started again for.
type runKey struct {
	model    *dynamics.Model
	run      scene.Serial
	history  scene.History
	variants int
	// totals are the conserved ones, which no run could follow to other values.
	totals string
}

func (s *Simulation) sync(q *background.Queue, f *Findings, now scene.Scene) {
	if s.loan == mirrored {
		return
	}
	if f.centre == nil {
		s.stop()
		return
	}
	changed := s.system != nil && !s.system.Equal(f.Preset.System)
	key := runKey{f.Preset.Model.Model, f.scene.Run, scene.HistoryOf(f.scene.Preset), len(f.Variants), words.Totals(f.Totals, 6)}
	switch {
	case s.loan == borrowed && key == s.key:
		if changed || !s.canStayBorrowed(now) {
			obeyed := s.cue
			s.start(q, f, key)
			s.cue = obeyed
		}
	case key != s.key || (changed && s.Frame.Failed()):
		s.start(q, f, key)
		s.cue = now.Cue.Serial
	case changed:
		s.change(f)
	}
	if now.Cue.Serial != s.cue {
		s.obey(now.Cue)
	}
	held := s.held
	if held != nil && !now.Paused {
		s.held = nil
		s.Receive(*held, false)
	}
}

func (s *Simulation) stop() {
	if s.cancel != nil {
		s.cancel()
	}
	*s = Simulation{runState: runState{Frames: s.Frames + 1}}
}

func (s *Simulation) start(q *background.Queue, f *Findings, key runKey) {
	s.stop()
	centre, orbit, options := f.centre, f.scene.Orbit, dynamics.Options{Memory: q.Share.Memory()}
	ctx, cancel := context.WithCancel(q.Context)
	var starts []live.Start
	for _, v := range f.Variants {
		p := f.scene.Preset
		p.System = v.Preset.System
		starts = append(starts, func(frame context.Context) (*dynamics.Solver, error) {
			ctx := share.Outlasting(frame, ctx) // a start cannot be left for the next frame
			if orbit != nil {
				return dynamics.NewSolverContext(ctx, p.System, orbit.History(offOrbit), options)
			}
			return p.StartContext(ctx, centre, options)
		})
	}
	s.run, s.key = live.NewRun(key.model, starts...), key
	s.system, s.Centre = f.Preset.System, centre
	s.ctx, s.cancel = ctx, cancel
	s.pace = newPace(expectedCycle(f.Verdict, centre))
	if orbit != nil {
		s.pace.measured(orbit.Period)
	}
}

func (s *Simulation) change(f *Findings) {
	s.system, s.Current = f.Preset.System, false
	if f.Equilibrium() != nil {
		s.Centre = f.Equilibrium()
	}
	s.pace.expect(expectedCycle(f.Verdict, s.Centre))
	var systems []*dynamics.System
	for _, v := range f.Variants {
		systems = append(systems, v.Preset.System)
	}
	s.run.Change(systems, f.Equilibrium(), modesToWatch(f.Analysis))
}

func (s *Simulation) obey(cue scene.Cue) {
	s.cue, s.Current = cue.Serial, false
	if cue.Action != scene.Skip {
		s.pace.haste = 1
	}
	switch cue.Action {
	case scene.Skip:
		s.run.Skip(longestSkip * s.pace.cycle())
	case scene.Disturb:
		s.run.Disturb(cue.Mode)
	case scene.Patch:
		// A patch doubles the usual density where it lands.
		species := min(cue.Species, len(s.Centre)-1)
		s.run.AddPatch(species, cue.Place, cmp.Or(math.Abs(s.Centre[species]), 1))
	}
}

// modesToWatch returns the first few unstable modes, or else the first to cross.
func modesToWatch(a *bifurcation.Analysis) (modes []int) {
	const mostWatched, highestMode = 4, dynamics.MaxModes / 2
	if a == nil {
		return nil
	}
	for n, mode := range a.Modes {
		if mode.Unstable > 0 && len(modes) < mostWatched && n < highestMode {
			modes = append(modes, n)
		}
	}
	if modes == nil && a.Critical != nil && a.Critical.Mode < highestMode {
		modes = []int{a.Critical.Mode}
	}
	return modes
}

func (s *Simulation) starting() bool { return len(s.Frame.Sides) == 0 }

// Idle reports whether the solver has nothing to do until something changes.
func (s *Simulation) Idle() bool { return s.Current && s.Frame.Idle() }

// RequestFrame has the solver wait for its time and then work, if a frame is wanted,
// in a goroutine of its own and for no longer than a frame. width is the view's,
// and drawn says whether that shows the run.
func (w *Workspace) RequestFrame(width int, drawn bool) {
	s, part := &w.Simulation, w.Queue.Share
	if s.run == nil || s.waiting || s.Idle() || (w.Scene.Paused && !s.starting()) {
		return
	}
	rate := math.Ldexp(columnsPerCycle(width), w.Scene.Speed) // columns a second
	interval := max(part.FrameInterval(), time.Duration(float64(time.Second)/rate))
	if !drawn {
		interval = max(interval, hiddenFrame)
	}
	q := live.Request{Step: s.pace.stepFor(width), Cycle: s.pace.cycle(), Equilibrium: w.Findings.Equilibrium()}
	wait := interval
	if s.starting() || s.Frame.Skipping {
		wait = 0
	} else {
		q.Columns = s.pace.take(rate * interval.Seconds())
	}
	s.waiting = true
	run, ctx := s.run, s.ctx
	w.Queue.Do(func() tea.Msg {
		var frame tea.Msg
		if background.Sleep(ctx, wait) {
			part.Run(ctx, interval, func(ctx context.Context) { frame = run.Next(ctx, q) })
		}
		return frame
	})
}

// Receive takes a frame, or while paused keeps it for later.
func (s *Simulation) Receive(f live.Frame, paused bool) {
	switch {
	case f.Run != s.run: // it has been ended since
		return
	case paused && !s.starting():
		s.held = &f
		return
	}
	s.Frame, s.waiting = f, false
	s.Frames++
	s.Current = f.Serial == s.run.Serial()
	if s.Current {
		s.pace.follow(f.Sides[0].Outcome, f.SinceChange())
	}
}
