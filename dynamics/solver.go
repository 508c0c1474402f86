package dynamics

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"taustar/dynamics/input"
	"taustar/dynamics/internal/cells"
	"taustar/dynamics/internal/past"
	"taustar/dynamics/internal/spectral"
	"taustar/dynamics/internal/stepping"
)

// DefaultTolerance is the accuracy that a [Solver] aims for unless told otherwise.
const DefaultTolerance = 1e-4

// Options tune a [Solver]. The zero value is a good choice.
type Options struct {
	// Tolerance is the error aimed for over some tens of cycles, relative to
	// each species' size. It sets both the grid and the step.
	Tolerance float64
	// End is when the run will stop, if that is known. With it, a costly run
	// spreads its work evenly, and one that could never fit is stopped early.
	End float64
	// Memory limits the bytes that the run holds. The default is 1 GiB.
	Memory int
	// Points and Step, if not zero, fix the grid and the time step.
	Points int
	Step   float64
}

func (o Options) check() error {
	const tightest, loosest = 1e-12, 0.1
	switch {
	case !(o.Tolerance >= tightest && o.Tolerance <= loosest):
		return input.Refuse(fmt.Sprintf("a tolerance of %g is out of range; use one from %g to %g", o.Tolerance, tightest, loosest))
	case o.Points < 0 || o.Points > MaxModes || !(o.Step >= 0):
		return input.Refuse("a fixed grid needs from 1 to 2,000 points, and a fixed step must be positive")
	}
	return nil
}

// Solver follows a system through time. It uses a cosine series while the
// solution is smooth, and changes by itself to a method on cells for fronts,
// empty patches, deep troughs and stiff reactions. Its memory depends on the longest delay, and
// not on the length of the run. It is not safe for concurrent use.
type Solver struct {
	system  *System
	floors  floors
	problem stepping.Problem

	method     stepping.Method
	onCells    bool
	stops      stops
	budget     budget
	memory     memoryLimit
	guard      guard
	shortWaves shortWaves
	observer   observer
	warnings   warnings

	// start is nil once the run no longer reads its history.
	start *start

	now           float64 // the caller's time, within the last step
	t             float64 // the end of the last step
	uninspected   float64 // the time that routine steps have taken since the last inspection
	steps, points int
	failed        error
}

// start is what the history asks of a run.
type start struct {
	beginning
	// ownModes is the grid that the reactions need, once the history's is not.
	ownModes int
}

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
	s.begin(beginning{history, system, s.floors, s.problem.Delay})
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
func (s *Solver) begin(b beginning) {
	p := &s.problem
	s.stops.kinks, s.stops.pulses = []float64{0}, b.pulses()
	modes, smooth := b.survey(p, s.stops.pulses)
	profiles := b.profiles(0)
	u, miss := series(profiles, p.HasSpace)
	p.Measure(u)
	setScales(p, s.system, u)
	p.Measure(u) // again, since the scales give each species a least size
	s.start = &start{b, p.LeastModes}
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

// Advance runs on to time t. If the context ends first it returns the context's
// error, and may be called again. Any other error is final; it is a [*Failure]
// unless a limit was passed.
func (s *Solver) Advance(ctx context.Context, t float64) error {
	const pointsPerCheck = 64 // a step on fewer is over before a check would be
	for unchecked := pointsPerCheck; s.failed == nil && s.t < t; unchecked += max(s.points, pointsPerCheck/8) {
		if unchecked >= pointsPerCheck {
			if err := ctx.Err(); err != nil {
				s.now = s.t
				return err
			}
			unchecked = 0
		}
		if err := s.try(); err != nil {
			s.failed = err
		}
	}
	s.now = max(s.now, min(t, s.t))
	if s.now < s.t {
		return nil // a failure at the end of the last step is yet to come
	}
	return s.failed
}

// try attempts one step.
func (s *Solver) try() error {
	stop, isKink := s.stops.next(&s.problem, s.t, s.uninspected)
	if s.onCells && s.observer.latestLook() < stop {
		stop, isKink = s.observer.latestLook(), false
	}
	accepted, err := s.method.Try(stop)
	s.budget.spend(s.points, s.onCells)
	if err != nil {
		return s.answer(err)
	}
	if !accepted {
		return nil
	}
	if err := s.review(s.method.State()); err != nil {
		return err
	}
	if isKink && s.t == stop {
		s.method.Restart(s.t)
	}
	return nil
}

// answer deals with a method that cannot go on. It returns nil if the other one takes over.
func (s *Solver) answer(err error) error {
	if errors.Is(err, stepping.ErrUnsuited) {
		s.changeMethod()
		return nil
	}
	if found, runsAway := s.shortWaves.look(s.method.State()); runsAway {
		return s.failure(found)
	}
	fault, _ := errors.AsType[*stepping.Fault](err)
	return s.failure(s.guard.explain(fault))
}

func (s *Solver) changeMethod() {
	p, state := &s.problem, s.method.State()
	switch {
	case s.onCells:
		p.Patience = min(2*p.Patience, mostPatience)
		s.method = spectral.New(p, s.t, state.Values)
	case s.t == 0 && !s.stops.changed():
		s.method = cells.FromProfiles(p, s.start.profiles(0)) // a series has already lost its tails
	default:
		s.method = cells.FromSeries(p, state)
	}
	s.onCells = !s.onCells
	s.points = s.method.State().Points
}

// Time returns how far the run has come.
func (s *Solver) Time() float64 { return s.now }

// Work returns the number of steps taken, and the present number of grid points.
func (s *Solver) Work() (steps, points int) { return s.steps, s.points }

// Profile returns a species at the present time, reusing dst if it has room.
// Where a density is far below its largest value, only [Solver.Sample] has it right.
func (s *Solver) Profile(species int, dst Profile) Profile {
	dst = s.method.Coefficients(dst[:0], species, s.now)
	dst[0] += s.floors.level[species]
	return dst
}

// Sample writes a species' present values at len(dst) evenly spaced places,
// both ends included. A single one is x = 0. A density is never negative, unless
// its own equation makes it so.
func (s *Solver) Sample(species int, dst []float64) {
	if s.now == 0 && s.start != nil && !s.stops.changed() {
		s.sampleHistory(species, dst)
	} else {
		s.method.Sample(dst, species, s.now)
	}
	for j := range dst {
		dst[j] += s.floors.level[species]
	}
}

// sampleHistory is exact at corners and jumps, as no grid is.
func (s *Solver) sampleHistory(species int, dst []float64) {
	least := math.Inf(-1)
	if s.problem.Density[species] {
		least = 0 // a history may miss 0 by its rounding
	}
	for j := range dst {
		dst[j] = max(s.start.at(species, 0, float64(j)/float64(max(len(dst)-1, 1))), least)
	}
}

// Outcome measures the later half of the run since its last change, or the last
// few dozen cycles if those are fewer. equilibrium, which may be nil, serves
// only to measure a stationary pattern, and to doubt a slowing that leads elsewhere.
func (s *Solver) Outcome(equilibrium []float64) Outcome {
	var centre []float64
	for i, value := range equilibrium {
		centre = append(centre, value-s.floors.level[i])
	}
	o := s.observer.outcome(centre)
	if s.warnings.has(Rounding) {
		o.Settled = false
	}
	return o
}
