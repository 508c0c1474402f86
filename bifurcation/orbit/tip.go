package orbit

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
)

// Steps along a branch are measured in the scaled coefficients, log ω and the
// parameter's coordinate.
const (
	firstStep, minStep, maxStep = 0.02, 2e-5, 0.16
	// Two changes of stability within one step are parted, down to partingStep.
	partingStep = firstStep / 8
	// A correction over maxBend times the step has turned sharply, or jumped to
	// another branch. One within easyBend and easyIterations allows a longer step.
	maxBend, easyBend, easyIterations = 0.3, 0.12, 4
	// Toward an end, a step goes closingShare of the way, until the defining
	// terms are below arrivalSize. The branch would otherwise pass through itself.
	closingShare, arrivalSize = 0.6, firstStep / 2
	// A span is crossed in no fewer than leastSteps, however narrow it is.
	leastSteps = 8
)

var errNearZero = errors.New("a density on the orbit comes too near zero to resolve")

// tip is the last orbit of a branch, and the direction in which the branch goes on.
type tip struct {
	branch    *Branch
	orbit     *Orbit
	direction series
	// defining picks the terms whose vanishing ends the branch: its oscillation or,
	// on a side branch, what its parent lacks.
	defining selection
	// first marks where a branch begins. A multiplier sits on the circle there,
	// so the count of unstable ones is moot.
	first bool
	// changes are those on the way here from the tip before.
	changes []Change
}

// closing returns the size of the defining terms, and the rate at which it falls.
func (t tip) closing() (size, rate float64) {
	if t.first {
		return 0, 0
	}
	part := t.orbit.series.only(t.defining)
	return part.norm(), -floats.Dot(part.x, t.direction.x) / part.norm()
}

func (t tip) arrived() bool {
	size, rate := t.closing()
	return rate > 0 && size < arrivalSize
}

// chordFrom returns the direction from an earlier series, less any shift in time.
// Steps would keep that shift up, and so circle round the end of a branch.
func (s series) chordFrom(earlier series) series {
	chord, shift := s.plus(-1, earlier), s.shift()
	return chord.plus(-floats.Dot(chord.x, shift.x), shift).unit()
}

func (t tip) MaxStep() float64 {
	longest := maxStep * max(1, t.orbit.series.only(oscillating).norm())
	size, rate := t.closing()
	if rate > 0 {
		longest = min(longest, closingShare*size/rate)
	}
	p := t.branch.problem
	if p.span != nil {
		width := p.along.Coordinate(p.span.To) - p.along.Coordinate(p.span.From)
		longest = min(longest, width/leastSteps/math.Abs(t.direction.coordinate()))
	}
	return longest
}

// Advance predicts along the last chord, and corrects at right angles to it:
// Keller's pseudo-arclength method. A step past the end of a span stops there.
func (t tip) Advance(ctx context.Context, step float64) (next tip, easy bool, err error) {
	p, start := t.branch.problem, t.orbit.series.as(t.direction.shape)
	guess := start.plus(step, t.direction)
	var s series
	var iterations int
	end := p.valueAt(guess)
	if p.atEnd(end) && !t.first {
		guess = start.plus((p.along.Coordinate(end)-start.coordinate())/t.direction.coordinate(), t.direction)
		s, iterations, err = p.solveAt(ctx, guess, end, branchTolerance)
	} else {
		s, iterations, err = p.solve(ctx, guess, t.direction, branchTolerance)
	}
	if err != nil {
		return t, false, err
	}
	bend := s.plus(-1, guess).norm() / step
	if bend > maxBend {
		return t, false, errDiverged
	}
	if err := p.checkDensities(ctx, s); err != nil {
		return t, false, err
	}
	next = tip{branch: t.branch, direction: s.chordFrom(start), defining: t.defining}
	next.orbit, err = t.branch.examine(ctx, s)
	if err != nil {
		return t, false, err
	}
	if !t.first {
		var distinct bool
		next.changes, distinct = t.branch.changes(ctx, t.orbit, next.orbit)
		if !distinct && step > partingStep {
			return t, false, errDiverged
		}
	}
	return next, iterations <= easyIterations && bend < easyBend, nil
}
