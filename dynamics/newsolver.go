package dynamics

import (
	"cmp"
	"context"

	"taustar/dynamics/internal/cells"
	"taustar/dynamics/internal/past"
	"taustar/dynamics/internal/spectral"
	"taustar/dynamics/internal/stepping"
)

// NewSolver starts a run at t = 0.
func NewSolver(system *System, history History, options Options) (*Solver, error) {
	return NewSolverContext(context.Background(), system, history, options)
}

// NewSolverContext is [NewSolver], but returns the context's error if that ends
// while the history is being examined.
func NewSolverContext(ctx context.Context, system *System, history History, options Options) (*Solver, error) {
	options.Tolerance = cmp.Or(options.Tolerance, DefaultTolerance)
	if err := options.check(); err != nil {
		return nil, err
	}
	history, finish := history.cancellable(ctx)
	s := &Solver{system: system, floors: system.findFloors(history)}
	s.setUp(options)
	if err := s.memory.share(&s.problem); err != nil {
		return nil, err
	}
	s.begin(&beginning{History: history, system: system, floors: s.floors, span: s.problem.Delay})
	if err := finish(); err != nil {
		return nil, err
	}
	s.budget = newBudget(&s.problem, options)
	return s, nil
}

// firstPatience doubles at each return to a series, so that a cycle does not
// change its method in every period.
const firstPatience, mostPatience = 64, 1 << 12

func (s *Solver) setUp(options Options) {
	model := s.system.model
	s.problem = stepping.Problem{
		Species: len(model.Species), HasSpace: model.hasSpace, Patience: firstPatience,
		Tolerance: options.Tolerance, FixedPoints: options.Points, FixedStep: options.Step,
		Report: func(shortfall stepping.Shortfall, species int) { s.warn(caveatOf(shortfall), species) },
	}
	for i, species := range model.Species {
		s.problem.Density[i] = species.Positive() || s.floors.has[i]
	}
	s.setSystem(s.system)
	s.memory = memoryLimit{bytes: cmp.Or(options.Memory, defaultMemory), end: options.End}
	s.observer = observer{problem: &s.problem, species: model.Species, record: record{room: s.memory.forRecord()}}
}

// setSystem gives each part of the run the equations.
func (s *Solver) setSystem(system *System) {
	p := &s.problem
	s.system = system
	setEquations(p, system, s.floors)
	s.stops.setLags(p.Lags)
	s.guard, s.shortWaves = newGuard(p), newShortWaves(p)
}

// begin chooses the first method, and gives it the history.
func (s *Solver) begin(b *beginning) {
	p := &s.problem
	s.stops.kinks, s.stops.pulses = []float64{0}, b.pulses()
	modes, smooth := b.survey(p, s.stops.pulses)
	profiles := b.profiles(0)
	u, miss := series(profiles, p.HasSpace)
	p.Measure(u)
	setScales(p, s.system, u)
	p.Measure(u) // again, since the scales give each species a least size
	b.ownModes, s.beginning = p.LeastModes, b
	p.LeastModes = max(p.LeastModes, modes)

	p.Past = past.New(delayedSpecies(p.Terms, p.Species), b.at)
	if p.Transport != nil {
		p.Past.ReadSmoothly()
	}
	s.onCells = !smooth || miss > cornerError || !spectral.Suits(p, u, 1)
	if s.onCells {
		method := cells.FromProfiles(p, profiles)
		if b.Steady {
			p.Past.Hold(method.Node())
		}
		s.method = method
	} else {
		if b.Steady {
			p.Past.Hold(past.Node{Points: len(u) / p.Species, Data: u})
		}
		s.method = spectral.New(p, 0, u)
	}
	s.takeState()
}

// takeState follows a change to the method's state that was not a step.
func (s *Solver) takeState() {
	state := s.method.State()
	s.points = state.Points
	if found, runsAway := s.shortWaves.look(state); runsAway {
		s.failed = s.failure(found)
	}
}
