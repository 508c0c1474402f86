package workspace

import (
	"context"
	"math"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/tui/internal/background"
	"taustar/tui/internal/live"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/words"
)

const (
	columnsPerSecond = 16
	slowest, fastest = -2, 4 // doublings of that
	longestSkip      = 3000  // cycles
)

// Simulation is the explorer's side of a live.Run.
type Simulation struct {
	run    *live.Run
	ctx    context.Context
	cancel context.CancelFunc
	key    runKey // a change of it restarts the run
	system *dynamics.System
	cue    scene.Serial

	waiting bool        // for a frame
	held    *live.Frame // one that came while paused
	owed    float64     // the fraction of a column left over from the last frame
	cycle   float64

	Tape     live.Tape
	Frame    live.Frame
	Current  bool // the frame reflects every change
	Centre   []float64
	Radius   []float64
	starting bool
	// Columns is how many are on screen.
	Columns int
}

type runKey struct {
	model    *dynamics.Model
	run      scene.Serial
	history  scene.History
	variants int
}

func (s *Simulation) sync(q *background.Queue, f *Findings, now scene.Scene) {
	if f.centre == nil {
		return
	}
	failed := slices.ContainsFunc(s.Frame.Sides, func(side live.State) bool { return side.Err != nil })
	changed := s.system != nil && !s.system.Equal(f.Preset.System)
	key := runKey{f.Preset.Model.Model, f.scene.Run, scene.HistoryOf(f.scene.Preset), len(f.Variants)}
	switch {
	case key != s.key || (changed && failed):
		s.start(q, f, key, now.Cue.Serial)
	case changed:
		s.system, s.Current, s.cycle = f.Preset.System, false, expectedCycle(f.Verdict)
		s.run.Change(f.Systems(), f.Equilibrium(), modesToWatch(f.Analysis))
	}
	if equilibrium := f.Equilibrium(); equilibrium != nil {
		s.Centre = equilibrium
	}
	if cue := now.Cue; cue.Serial != s.cue {
		s.cue, s.Current = cue.Serial, false
		if cue.Action == scene.Skip {
			s.run.Skip(longestSkip * s.cycle)
		} else {
			s.run.Disturb(cue.Mode)
		}
	}
	if held := s.held; held != nil && !now.Paused {
		s.held = nil
		s.Receive(*held, false)
	}
}

// Systems returns each variant's.
func (f *Findings) Systems() (systems []*dynamics.System) {
	for _, v := range f.Variants {
		systems = append(systems, v.Preset.System)
	}
	return systems
}

func (s *Simulation) start(q *background.Queue, f *Findings, key runKey, cue scene.Serial) {
	if s.cancel != nil {
		s.cancel()
	}
	centre := f.centre
	var starts []func() (*dynamics.Solver, error)
	for _, system := range f.Systems() {
		p, on, options := f.scene.Preset, f.scene.Orbit, dynamics.Options{Memory: q.Share.Memory()}
		p.System = system
		starts = append(starts, func() (*dynamics.Solver, error) {
			if on != nil {
				return dynamics.NewSolver(system, on.History(2e-5), options)
			}
			return p.Start(centre, options)
		})
	}
	*s = Simulation{
		run: live.NewRun(len(centre), starts...), key: key, system: f.Preset.System, cue: cue,
		cycle: expectedCycle(f.Verdict), Centre: centre, Radius: make([]float64, len(centre)), starting: true,
	}
	if on := f.scene.Orbit; on != nil {
		s.cycle = on.Period
	}
	s.ctx, s.cancel = context.WithCancel(q.Context)
}

// Ended reports whether every side has failed.
func (s *Simulation) Ended() bool {
	return len(s.Frame.Sides) > 0 && !slices.ContainsFunc(s.Frame.Sides, func(side live.State) bool { return side.Err == nil })
}

// expectedCycle guesses the period until one is measured. Past the first
// crossing, each half of a cycle grows by about as much as τ does.
func expectedCycle(v Verdict) float64 {
	system := v.Preset.System
	if a := v.Analysis; a != nil && len(a.Crossings) > 0 && a.Crossings[0].Omega > 0 {
		first := a.Crossings[0]
		period := 2 * math.Pi / first.Omega
		return max(period+2*(system.Tau()-first.Tau), period/2)
	}
	rate := 0.0
	if v.Equilibrium() != nil {
		r := system.Reaction()
		r.At(v.Equilibrium())
		for k := range system.Partials() {
			rate = math.Hypot(rate, r.Partial(k))
		}
	}
	if !(rate > 1e-9 && rate < 1e12) {
		rate = 0.5
	}
	return max(4*math.Pi/rate, 2*system.Tau())
}

// modesToWatch returns the first few unstable modes, or the one nearest to it.
func modesToWatch(a *bifurcation.Analysis) (modes []int) {
	if a == nil {
		return nil
	}
	for n, mode := range a.Modes {
		if mode.Unstable > 0 && len(modes) < 4 && n < dynamics.MaxModes/2 {
			modes = append(modes, n)
		}
	}
	if modes == nil && a.Critical != nil && a.Critical.Mode < dynamics.MaxModes/2 {
		modes = []int{a.Critical.Mode}
	}
	return modes
}

// RequestFrame has the solver wait for the next frame's time and then work, in
// a goroutine of its own and for no longer than a frame.
func (w *Workspace) RequestFrame(visible bool) {
	s := &w.Simulation
	if s.run == nil || s.waiting || (w.Scene.Paused && !s.starting) || s.Ended() {
		return
	}
	rate := math.Ldexp(columnsPerSecond, w.Scene.Speed)
	interval := max(w.Queue.Share.FrameInterval(), time.Duration(float64(time.Second)/rate))
	if !visible {
		interval = max(interval, time.Second/4)
	}
	columns, owed := math.Modf(s.owed + rate*interval.Seconds() + 1e-6)
	wait := interval
	if s.starting {
		columns, wait = 1, 0
	}
	perCycle := min(max(float64(s.Columns)/4, 12), 30)
	q := live.Request{
		Columns: int(columns), Step: plot.Ceiling(s.cycle/perCycle/1.1, plot.Fine), Cycle: s.cycle,
		Screenful: s.Columns - 2, Equilibrium: w.Findings.Equilibrium(),
	}
	s.waiting, s.owed = true, owed
	run, ctx := s.run, s.ctx
	w.Queue.Do(func() tea.Msg {
		var frame tea.Msg
		if background.Sleep(ctx, wait) {
			w.Queue.Share.Run(ctx, interval, func(ctx context.Context) { frame = run.Next(ctx, q) })
		}
		return frame
	})
}

// Receive takes a frame.
func (s *Simulation) Receive(f live.Frame, paused bool) {
	if f.Run != s.run {
		return
	}
	if paused && !s.starting {
		s.held = &f
		return
	}
	if f.Landed {
		s.Tape = live.Tape{}
		clear(s.Radius)
	}
	for _, column := range f.Columns {
		s.Tape.Add(column)
	}
	s.Frame, s.Current, s.waiting, s.starting = f, f.Serial == s.run.Serial(), false, false
	if o := f.Sides[0].Outcome; s.Current && o.Pattern == dynamics.Periodic && (o.Period > 1.5*s.cycle || o.Period < s.cycle/1.5) {
		s.cycle = o.Period
	}
}

// FitScales sets how far from the equilibrium each species' colours reach. A
// change repaints the whole map, so it is rare, and it never shrinks around a
// stable equilibrium, where the point is to see the ripple fade.
func (s *Simulation) FitScales(columns int, mayShrink bool) {
	for species, centre := range s.Centre {
		reach := 0.0
		for age := 0; age < columns && s.Tape.Back(age) != nil; age++ {
			for _, side := range s.Tape.Back(age).Sides {
				if side != nil {
					low, high := side[species].Span()
					reach = max(reach, high-centre, centre-low)
				}
			}
		}
		radius := &s.Radius[species]
		if reach > 1.08**radius || *radius == 0 || (mayShrink && reach < *radius/6) {
			*radius = plot.Ceiling(max(reach, 1e-3*math.Abs(centre), 1e-9), []float64{1, 1.5, 2, 3, 4, 5, 7})
		}
	}
}

// Scale returns that of a species.
func (w *Workspace) Scale(species int) plot.Scale {
	s := plot.Scale{Centre: w.Simulation.Centre[species], Radius: w.Simulation.Radius[species], Name: w.Model().Species[species].Symbol + "*"}
	if w.Findings.Equilibrium() == nil {
		s.Name = words.Fit(s.Centre, 4)
	}
	return s
}

// Seen says what a side of the simulation shows.
func (w *Workspace) Seen(side int) (text string, bad bool) {
	f := w.Simulation.Frame
	switch {
	case side < len(f.Sides) && f.Sides[side].Err != nil:
		return "stopped: " + f.Sides[side].Err.Error(), true
	case f.Skipping:
		return "skipping ahead, now at t = " + words.Number(f.Time, 6) + " (f stops)", false
	case side >= len(f.Sides) || !w.Simulation.Current:
		return words.Outcome(dynamics.Outcome{}, w.Model(), 3), false
	case f.Sides[side].Outcome.Pattern == dynamics.Extinct:
		return words.Outcome(f.Sides[side].Outcome, w.Model(), 3) + " (r restarts)", false
	}
	return words.Outcome(f.Sides[side].Outcome, w.Model(), 3), false
}

// ChangeSpeed halves or doubles the pace.
func (w *Workspace) ChangeSpeed(direction int) {
	speed := w.Scene.Speed + direction
	if speed < slowest || speed > fastest {
		w.Refuse("The speed goes no further. f skips a slow transient.")
		return
	}
	w.Scene.Speed = speed
}
