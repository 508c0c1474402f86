package path

import (
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/continuation"
)

// Branch is one state's way through a range of values.
type Branch struct {
	// Points are by rising value. None is so near an end that rounding decides its roots.
	Points []State
	// Low and High are its tips: how far it reaches, and why no further.
	Low, High Event
}

// addBranch follows a state down to one value and up to another.
func (p *Path) addBranch(ctx context.Context, start State, from, to float64) Branch {
	below, low := p.traceToTip(ctx, start, from)
	above, high := p.traceToTip(ctx, start, to)
	slices.Reverse(below)
	b := Branch{append(below, above[1:]...), low, high}
	p.Branches = append(p.Branches, b)
	return b
}

const (
	// probeStep, on the parameter's scale, gives a trace its first slope. A branch
	// has ended where not even finestStep succeeds.
	probeStep, finestStep = 1e-7, 1e-12
	// Newton's method may correct a prediction by bendShare of the move predicted,
	// which counts up to longestMove, and by leastBend in any case.
	bendShare, longestMove, leastBend = 0.3, 0.5, 1e-3
	// A correction below easyShare of what is allowed earns a longer step.
	easyShare = 0.4
	// maxPoints ends the pursuit of a density that fades away without end.
	maxPoints = 20_000
)

// trace returns a state's points toward a value, as far as it goes or until ctx ends, at
// most a stride apart. It keeps to the smooth branch where another crosses it.
func (x Span) trace(ctx context.Context, start State, to, stride float64) []State {
	points := []State{start}
	f := continuation.Follower[secant]{Here: secant{&x, start, start, to, stride}, Step: probeStep, MinStep: finestStep}
	for x.value(f.Here.last) != to && len(points) < maxPoints && f.Next(ctx) == nil {
		if len(points) == 1 {
			f.Step = stride
		}
		points = append(points, f.Here.last)
	}
	return points
}

// secant is the line through the last two points of a trace, which predicts the next.
type secant struct {
	span           *Span
	last, before   State
	target, stride float64
}

func (s secant) remaining() float64 { return s.span.distance(s.span.value(s.last), s.target) }

func (s secant) MaxStep() float64 { return min(s.remaining(), s.stride) }

func (s secant) Advance(_ context.Context, step float64) (next secant, easy bool, err error) {
	from, value := s.span.value(s.last), s.target
	if step < s.remaining() {
		value = s.span.shifted(from, math.Copysign(step, s.target-from))
	}
	found, guess, ok := s.span.solve(s.last, s.before, value)
	if !ok || value == from {
		return s, false, continuation.ErrStepTooLong
	}
	predicted, corrected := s.last.Distance(s.last.Unknowns(), guess), s.last.Distance(guess, found.Unknowns())
	bend := corrected / (bendShare*min(predicted, longestMove) + leastBend)
	if !(bend <= 1) {
		return s, false, continuation.ErrStepTooLong
	}
	s.last, s.before = found, s.last
	return s, bend < easyShare, nil
}

// solve predicts the state at a value from the line through two others, and corrects it.
func (x Span) solve(a, b State, value float64) (found State, guess []float64, ok bool) {
	s, err := x.Along.Set(a.System(), value)
	if err != nil {
		return nil, nil, false
	}
	guess = slices.Clone(a.Unknowns())
	if gap := x.value(b) - x.value(a); gap != 0 {
		for i, toward := range b.Unknowns() {
			guess[i] += (value - x.value(a)) / gap * (toward - guess[i])
		}
	}
	found, ok = a.Correct(s, guess)
	return found, guess, ok
}
