package steady

import (
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/continuation"
)

const (
	// probeStep, on the parameter's scale, gives a trace its first slope. A branch
	// has ended where not even finestStep succeeds.
	probeStep, finestStep = 1e-7, 1e-12
	// Newton's method may correct a prediction by bendShare of the move predicted,
	// which counts up to longestMove, and by leastBend in any case.
	bendShare, longestMove, leastBend = 0.3, 0.5, 1e-3
	// A correction below easyShare of what is allowed earns a longer step.
	easyShare = 0.4
	// maxTracePoints ends the pursuit of a density that fades away without end.
	maxTracePoints = 20_000
)

// Trace returns the equilibrium's branch from here toward another value of a
// parameter, as far as it goes, at most a stride apart on the parameter's scale.
// Unlike [Equilibrium.Follow] it keeps to the smooth branch where another crosses it.
func (e Equilibrium) Trace(ctx context.Context, along continuation.Parameter, to, stride float64) (points []Equilibrium, err error) {
	points = []Equilibrium{e}
	start := tracing{heading: heading{e, along, to}, stride: stride}
	f := continuation.Follower[tracing]{Here: start, Step: probeStep, MinStep: finestStep}
	for along.In(f.Here.System) != to && len(points) < maxTracePoints && f.Next(ctx) == nil {
		if len(points) == 1 {
			f.Step = stride
		}
		points = append(points, f.Here.Equilibrium)
	}
	return points, ctx.Err()
}

// tracing is a heading that remembers its last step.
type tracing struct {
	heading
	before Equilibrium // has no system before the first step
	stride float64
}

func (t tracing) MaxStep() float64 { return min(t.heading.MaxStep(), t.stride) }

// Advance predicts along the line through the last two points.
func (t tracing) Advance(_ context.Context, step float64) (next tracing, easy bool, err error) {
	from, value := t.along.In(t.System), t.valueAfter(step)
	guess := t.State
	if t.before.System != nil {
		guess = blend(t.State, t.before.State, (value-from)/(t.along.In(t.before.System)-from))
	}
	found, ok := t.solve(t.along, value, guess)
	if !ok || value == from {
		return t, false, continuation.ErrStepTooLong
	}
	sp := t.space()
	bend := sp.distance(guess, found.State) / (bendShare*min(sp.distance(t.State, guess), longestMove) + leastBend)
	if !(bend <= 1) {
		return t, false, continuation.ErrStepTooLong
	}
	return tracing{heading{found, t.along, t.target}, t.Equilibrium, t.stride}, bend < easyShare, nil
}

// Between solves for the equilibrium a share of the way to a neighbour on its branch.
func (e Equilibrium) Between(other Equilibrium, along continuation.Parameter, share float64) (_ Equilibrium, ok bool) {
	from, to := along.In(e.System), along.In(other.System)
	value := from + share*(to-from)
	found, ok := e.solve(along, value, blend(e.State, other.State, share))
	return found, ok && value != from && value != to
}

func blend(a, b []float64, share float64) []float64 {
	u := make([]float64, len(a))
	for i := range u {
		u[i] = a[i] + share*(b[i]-a[i])
	}
	return u
}

// solve runs Newton's method from a guess, at another value of a parameter.
func (e Equilibrium) solve(along continuation.Parameter, value float64, guess []float64) (_ Equilibrium, ok bool) {
	for i, species := range e.System.Model().Species {
		if math.IsNaN(guess[i]) || (species.Positive() && guess[i] <= 0) {
			return e, false
		}
	}
	s, err := along.Set(e.System, value)
	if err != nil {
		return e, false
	}
	u, n := slices.Clone(guess), newNewton(s, e.space().around(guess))
	if !n.converge(u) || n.pivot < singularPivot {
		return e, false
	}
	return Equilibrium{System: s, State: u, Saddle: n.isSaddle(), scale: n.scale}, true
}
