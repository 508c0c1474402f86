package explorer

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"taustar/bifurcation"
	"taustar/dynamics"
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

// simulation is the explorer's side of a live.Run.
type simulation struct {
	run    *live.Run
	ctx    context.Context
	cancel context.CancelFunc
	key    string // a change of it restarts the run
	system *dynamics.System
	cue    scene.Serial

	waiting bool        // for a frame
	held    *live.Frame // one that came while paused
	owed    float64     // the fraction of a column left over from the last frame
	cycle   float64

	tape     live.Tape
	frame    live.Frame
	current  bool // the frame reflects every change
	centre   []float64
	radius   []float64
	starting bool
}

func (m *Model) syncSimulation() {
	s, f := &m.sim, &m.findings
	failed := slices.ContainsFunc(s.frame.Sides, func(side live.State) bool { return side.Err != nil })
	changed := s.system != nil && !s.system.Equal(f.Preset.System)
	key := fmt.Sprintf("%p %d %v %t", f.Preset.Model.Model, f.scene.Run, f.scene.Preset.History, f.scene.Preset.View == compareView)
	switch {
	case key != s.key || (changed && failed):
		m.startSimulation(key)
	case changed:
		s.system, s.current, s.cycle = f.Preset.System, false, expectedCycle(f.verdict)
		s.run.Change(m.systems(), f.Equilibrium(), modesToWatch(f.Analysis))
	}
	if equilibrium := f.Equilibrium(); equilibrium != nil {
		s.centre = equilibrium
	}
	if cue := m.scene.Cue; cue.Serial != s.cue {
		if s.cue, s.current = cue.Serial, false; cue.Action == scene.Skip {
			s.run.Skip(longestSkip * s.cycle)
		} else {
			s.run.Disturb(cue.Mode)
		}
	}
	if held := s.held; held != nil && !m.scene.Paused {
		s.held = nil
		s.receive(*held, false)
	}
	if !s.waiting && (!m.scene.Paused || s.starting) && !s.ended() && !m.tooSmall() {
		m.requestFrame()
	}
	s.fitScales(m.mapColumns(), f.Analysis != nil && !f.Analysis.Stable)
}

// systems returns what is simulated: the present variant, then in the comparison the other.
func (m *Model) systems() []*dynamics.System {
	if f := &m.findings; f.other.Preset.System != nil {
		return []*dynamics.System{f.Preset.System, f.other.Preset.System}
	}
	return []*dynamics.System{m.findings.Preset.System}
}

func (m *Model) startSimulation(key string) {
	f := &m.findings
	if m.sim.cancel != nil {
		m.sim.cancel()
	}
	centre := f.Centre()
	var starts []func() (*dynamics.Solver, error)
	for _, system := range m.systems() {
		p, on, options := f.scene.Preset, f.scene.Orbit, dynamics.Options{Memory: m.Share.Memory()}
		p.System = system
		starts = append(starts, func() (*dynamics.Solver, error) {
			if on != nil {
				return dynamics.NewSolver(system, on.History(2e-5), options)
			}
			return p.Start(centre, options)
		})
	}
	m.sim = simulation{
		run: live.NewRun(len(centre), starts...), key: key, system: f.Preset.System, cue: m.scene.Cue.Serial,
		cycle: expectedCycle(f.verdict), centre: centre, radius: make([]float64, len(centre)), starting: true,
	}
	if on := f.scene.Orbit; on != nil {
		m.sim.cycle = on.Period
	}
	m.sim.ctx, m.sim.cancel = context.WithCancel(m.ctx)
}

func (s *simulation) ended() bool {
	return len(s.frame.Sides) > 0 && !slices.ContainsFunc(s.frame.Sides, func(side live.State) bool { return side.Err == nil })
}

// expectedCycle guesses the period until one is measured. Past the first
// crossing, each half of a cycle grows by about as much as τ does.
func expectedCycle(v verdict) float64 {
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

// requestFrame has the solver wait for the next frame's time and then work, in
// a goroutine of its own and for no longer than a frame.
func (m *Model) requestFrame() {
	s := &m.sim
	rate := math.Ldexp(columnsPerSecond, m.scene.Speed)
	interval := max(m.Share.FrameInterval(), time.Duration(float64(time.Second)/rate))
	if !m.showsSimulation() {
		interval = max(interval, time.Second/4)
	}
	columns, owed := math.Modf(s.owed + rate*interval.Seconds() + 1e-6)
	wait := interval
	if s.starting {
		columns, wait = 1, 0
	}
	perCycle := min(max(float64(m.mapColumns())/4, 12), 30)
	q := live.Request{
		Columns: int(columns), Step: plot.Ceiling(s.cycle/perCycle/1.1, plot.Fine), Cycle: s.cycle,
		Screenful: m.mapColumns() - 2, Equilibrium: m.findings.Equilibrium(),
	}
	s.waiting, s.owed = true, owed
	run, ctx := s.run, s.ctx
	m.do(func() tea.Msg {
		var frame tea.Msg
		if sleep(ctx, wait) {
			m.Share.Run(ctx, interval, func(ctx context.Context) { frame = run.Next(ctx, q) })
		}
		return frame
	})
}

func (s *simulation) receive(f live.Frame, paused bool) {
	if f.Run != s.run {
		return
	}
	if paused && !s.starting {
		s.held = &f
		return
	}
	if f.Landed {
		s.tape = live.Tape{}
		clear(s.radius)
	}
	for _, column := range f.Columns {
		s.tape.Add(column)
	}
	s.frame, s.current, s.waiting, s.starting = f, f.Serial == s.run.Serial(), false, false
	if o := f.Sides[0].Outcome; s.current && o.Pattern == dynamics.Periodic && (o.Period > 1.5*s.cycle || o.Period < s.cycle/1.5) {
		s.cycle = o.Period
	}
}

// fitScales sets how far from the equilibrium each species' colours reach. A
// change repaints the whole map, so it is rare, and it never shrinks around a
// stable equilibrium, where the point is to see the ripple fade.
func (s *simulation) fitScales(columns int, mayShrink bool) {
	for species, centre := range s.centre {
		reach := 0.0
		for age := 0; age < columns && s.tape.Back(age) != nil; age++ {
			for _, side := range s.tape.Back(age).Sides {
				if side != nil {
					low, high := side[species].Span()
					reach = max(reach, high-centre, centre-low)
				}
			}
		}
		radius := &s.radius[species]
		if reach > 1.08**radius || *radius == 0 || (mayShrink && reach < *radius/6) {
			*radius = plot.Ceiling(max(reach, 1e-3*math.Abs(centre), 1e-9), []float64{1, 1.5, 2, 3, 4, 5, 7})
		}
	}
}

func (m *Model) scale(species int) plot.Scale {
	s := plot.Scale{Centre: m.sim.centre[species], Radius: m.sim.radius[species], Name: m.model().Species[species].Symbol + "*"}
	if m.findings.Equilibrium() == nil {
		s.Name = words.Fit(s.Centre, 4)
	}
	return s
}

// seen says what a side of the simulation shows.
func (m *Model) seen(side int) (text string, bad bool) {
	f := m.sim.frame
	switch {
	case side < len(f.Sides) && f.Sides[side].Err != nil:
		return "stopped: " + f.Sides[side].Err.Error(), true
	case f.Skipping:
		return "skipping ahead, now at t = " + words.Number(f.Time, 6) + " (f stops)", false
	case side >= len(f.Sides) || !m.sim.current:
		return words.Outcome(dynamics.Outcome{}, m.model(), 3), false
	case f.Sides[side].Outcome.Pattern == dynamics.Extinct:
		return words.Outcome(f.Sides[side].Outcome, m.model(), 3) + " (r restarts)", false
	}
	return words.Outcome(f.Sides[side].Outcome, m.model(), 3), false
}
