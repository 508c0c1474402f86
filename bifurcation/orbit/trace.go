package orbit

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/bifurcation"
	"taustar/bifurcation/internal/continuation"
	"taustar/dynamics"
)

const (
	maxOrbits       = 250
	maxSideBranches = 3
	// A small orbit needs only a few harmonics, and multiples of its own mode.
	firstHarmonics, firstModes = 6, 6
	// An orbit runs into a saddle if its period is periodGrowth times what the
	// delay accounts for, while the parameter's share of the direction is below
	// standstill. A slow oscillation has a period of at most about four delays.
	periodGrowth, delaysInPeriod, standstill = 4, 4, 1e-3
	// maxAmplitude is in units of the species' scales.
	maxAmplitude = 1e4
	// One branch ends where another begins within sameStart of the coordinate.
	sameStart = 1e-3
)

// Tracer follows branches one orbit at a time, so that a caller can show them
// as they grow. It is not safe for concurrent use.
//
// All its branches share a limit on work, which takes some seconds to reach.
type Tracer struct {
	// Effort multiplies that limit, and that of [At]. 0 stands for 1.
	Effort float64
	// Progress, if not nil, is told [Tracer.Done] many times within a step.
	Progress func(done float64)

	branches []*growingBranch
	sides    int
	spent    float64
	done     float64
}

// hopfPoint is an equilibrium with a pair of roots on the imaginary axis.
type hopfPoint struct {
	system      *dynamics.System
	equilibrium []float64
	form        bifurcation.NormalForm
}

// course says where along its parameter a branch is followed.
type course struct {
	// The branch ends as it falls below low, for the reason belowLow, or rises above high.
	low, high float64
	belowLow  Ending
	// firstDelay is the longest at the Hopf point.
	firstDelay float64
	// hopfPointNear finds the one to which a very small orbit belongs.
	hopfPointNear func(context.Context, *Orbit) (hopfPoint, bool)
}

// growingBranch is a branch, and the means to go on with it.
type growingBranch struct {
	Branch
	course   course
	follower continuation.Follower[tip]
	spent    float64
}

// add begins a branch at its only orbit.
func (t *Tracer) add(branch Branch, c course, direction series, defining selection) *growingBranch {
	b := &growingBranch{Branch: branch, course: c}
	first := tip{branch: &b.Branch, orbit: branch.Orbits[0], direction: direction, defining: defining, first: true}
	b.follower = continuation.Follower[tip]{Here: first, Step: firstStep, MinStep: minStep}
	t.branches = append(t.branches, b)
	return b
}

// start begins a branch at a Hopf point, in the direction of its critical wave.
func (t *Tracer) start(p *problem, at hopfPoint, c course) *growingBranch {
	c.firstDelay = at.system.LongestDelay()
	mode := at.form.Crossing.Mode
	s, row := shape{species: len(p.scale), modes: 1, harmonics: firstHarmonics}, 0
	if mode > 0 {
		s.modes, s.stride, s.mirrored, row = firstModes, mode, true, 1
	}
	direction := newSeries(s)
	for i, q := range at.form.Shape {
		setHarmonic(s.row(direction.x, i, row), 1, q/complex(p.scale[i], 0))
	}
	b := Branch{Mode: mode, Hopf: at.form, problem: p}
	b.Orbits = []*Orbit{b.hopfOrbit(at, s)}
	return t.add(b, c, direction.unit(), oscillating)
}

// hopfOrbit is the equilibrium, as the orbit of amplitude zero.
func (b *Branch) hopfOrbit(at hopfPoint, of shape) *Orbit {
	s, along := newSeries(of), b.problem.along
	for i, value := range at.equilibrium {
		s.row(s.x, i, 0)[0] = value / b.problem.scale[i]
	}
	s.setOmega(at.form.Crossing.Omega)
	s.setCoordinate(along.Coordinate(along.In(at.system)))
	o := b.measure(s, at.system)
	o.Unstable = at.form.OthersUnstable
	if at.form.Beta2 > 0 {
		o.Unstable++
	}
	return o
}

// Branches returns the branches as far as they have come.
func (t *Tracer) Branches() []Branch {
	branches := make([]Branch, len(t.branches))
	for i, b := range t.branches {
		branches[i] = b.Branch // its lists are only ever appended to
		branches[i].effort = t.effort()
	}
	return branches
}

// Clone returns a tracer that goes on from here, and leaves this one as it is.
func (t *Tracer) Clone() *Tracer {
	clone := *t
	clone.branches = nil
	for _, b := range t.branches {
		own := *b
		own.Orbits = slices.Clip(b.Orbits)
		own.Changes = slices.Clip(b.Changes)
		own.follower.Here.branch = &own.Branch
		clone.branches = append(clone.branches, &own)
	}
	return &clone
}

// Done returns the share of the way, or of the work allowed, that is behind. It never falls.
func (t *Tracer) Done() float64 { return t.done }

func (t *Tracer) effort() float64 { return cmp.Or(t.Effort, 1) }

// Step adds an orbit to the unfinished branch that has had the least work, and
// reports whether there was one. If ctx ends first, the tracer must not be used again.
func (t *Tracer) Step(ctx context.Context) (more bool) {
	var next *growingBranch
	covered := 1.0
	for i, b := range t.branches {
		if b.Ending != Unfinished {
			continue
		}
		covered = min(covered, b.covered())
		if (next == nil || b.spent < next.spent) && !slices.ContainsFunc(t.branches[:i], b.waitsFor) {
			next = b
		}
	}
	if next == nil {
		return false
	}
	allowed := tracingWork * t.effort()
	work := newBudget(ctx, allowed-t.spent, t.Branches())
	work.onSpending = func(spent float64) {
		t.done = min(max(t.done, covered, (t.spent+spent)/allowed), 1)
		if t.Progress != nil {
			t.Progress(t.done)
		}
	}
	t.grow(work, next)
	t.spent += work.spent
	next.spent += work.spent
	return ctx.Err() == nil
}

// waitsFor reports whether an earlier branch may turn out to be this one, from its other end.
func (b *growingBranch) waitsFor(earlier *growingBranch) bool {
	return !b.Side && !earlier.Side && earlier.Mode == b.Mode && earlier.Ending == Unfinished
}

// covered is how far the branch has come toward the end of its course that it faces.
func (b *growingBranch) covered() float64 {
	from, here, end := b.Orbits[0].Value, b.follower.Here.orbit.Value, b.course.high
	if here < from {
		end = b.course.low
	}
	if end == from {
		return 0
	}
	return (here - from) / (end - from)
}

// Finish takes every step that is left, and returns the branches. If ctx ends
// first, they are as far as they have come.
func (t *Tracer) Finish(ctx context.Context) ([]Branch, error) {
	for more := true; more; {
		more = t.Step(ctx)
	}
	return t.Branches(), ctx.Err()
}

func (t *Tracer) grow(work *budget, b *growingBranch) {
	from := b.follower.Here
	if from.arrived() {
		t.arrive(work.Context, b)
		return
	}
	err := b.follower.Next(work)
	switch {
	case work.Context.Err() != nil:
	case err != nil:
		b.fail(err)
	default:
		t.record(work, b)
		b.end(b.endingAfter(from.orbit))
	}
}

// record takes the last step into the branch, and starts any side branches on the way.
func (t *Tracer) record(ctx context.Context, b *growingBranch) {
	for _, c := range b.follower.Here.changes {
		b.Changes = append(b.Changes, c)
		b.Orbits = append(b.Orbits, c.Orbit)
		if c.Kind == SymmetryBreaking && !b.Side && t.sides < maxSideBranches {
			t.sides++
			t.startSide(ctx, b, c.Orbit)
		}
	}
	b.Orbits = append(b.Orbits, b.follower.Here.orbit)
}

// endingAfter judges the step that has led on from an orbit.
func (b *growingBranch) endingAfter(from *Orbit) Ending {
	here := b.follower.Here
	to := here.orbit
	usualPeriod := 2*math.Pi/b.Hopf.Crossing.Omega + delaysInPeriod*max(to.system.LongestDelay()-b.course.firstDelay, 0)
	switch {
	case b.problem.atEnd(to.Value), to.Value > b.course.high && to.Value > from.Value:
		return PassedLimit
	case to.Value < b.course.low && to.Value < from.Value:
		return b.course.belowLow
	case to.Period > periodGrowth*usualPeriod && math.Abs(here.direction.coordinate()) < standstill:
		return Homoclinic
	case to.series.only(oscillating).norm() > maxAmplitude:
		return Unbounded
	case len(b.Orbits) >= maxOrbits:
		return TooManyOrbits
	}
	return Unfinished
}

// arrive ends a branch that has shrunk to the equilibrium, or to its parent. Any
// branch that begins there is the same one, and is dropped.
func (t *Tracer) arrive(ctx context.Context, b *growingBranch) {
	last := b.follower.Here.orbit
	if b.Side {
		b.end(Rejoined)
	} else {
		b.end(AtHopfPoint)
		if at, ok := b.course.hopfPointNear(ctx, last); ok {
			last = b.hopfOrbit(at, last.series.shape)
			b.Orbits = append(b.Orbits, last)
		}
	}
	t.branches = slices.DeleteFunc(t.branches, func(twin *growingBranch) bool {
		first := twin.Orbits[0]
		gap := math.Abs(b.problem.along.Coordinate(first.Value) - last.series.coordinate())
		sameEnd := gap < sameStart && last.hasWave(first.Mode, first.series.omega())
		return twin != b && twin.Side == b.Side && sameEnd
	})
}
