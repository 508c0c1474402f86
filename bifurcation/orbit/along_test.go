package orbit

import (
	"context"
	"math"
	"math/cmplx"
	"testing"

	"taustar/bifurcation"
	"taustar/bifurcation/internal/continuation"
	"taustar/dynamics"
	"taustar/presets"
)

func must[T *dynamics.System | *bifurcation.Analysis | []Branch | []*Orbit | continuation.Parameter | hopfPoint](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// hopfAlong bisects a range of a parameter for the value at which τ* is the
// system's own τ. The equilibrium must not depend on the parameter.
func hopfAlong(ctx context.Context, a *bifurcation.Analysis, along continuation.Parameter, stable, unstable float64) (*bifurcation.Analysis, hopfPoint) {
	var there *bifurcation.Analysis
	for range 60 {
		middle := (stable + unstable) / 2
		there = must(bifurcation.Analyze(must(along.Set(a.System, middle)), a.Equilibrium))
		if there.Stable {
			stable = middle
		} else {
			unstable = middle
		}
	}
	return there, must(delayHopfPoints{there}.at(ctx, *there.Critical))
}

// A rate, a diffusion that falls, and the habitat's length each lead to the
// orbit that the delay does.
func TestOneOrbitIsReachedAlongAnyParameter(t *testing.T) {
	p := presets.Builtin().First()
	p.System = must(p.System.With(dynamics.Delay, 8))
	study, err := p.Study()
	if err != nil {
		t.Fatal(err)
	}
	a, model := study.Analysis, p.Model.Model
	want := must(At(t.Context(), must(Trace(t.Context(), a, []int{1}, 8)), 8))[0]

	for _, c := range []struct {
		along  continuation.Parameter
		stable float64
	}{
		{must(continuation.Linear(model, "β", 0.5)), 0.2},
		{must(continuation.Logarithmic(model, "beta")), 0.2},
		{must(continuation.Linear(model, "d1", 0.1)), 0.3},
		{must(continuation.Logarithmic(model, "l")), 0.5},
	} {
		own := c.along.In(a.System)
		there, start := hopfAlong(t.Context(), a, c.along, c.stable, own)
		var tracer Tracer
		tracer.start(newProblem(there, c.along, start.form), start, course{low: own, high: own, belowLow: PassedLimit})
		branches := must(tracer.finish(t.Context()))
		orbits := must(At(t.Context(), branches, own))
		if len(orbits) != 1 || branches[0].Ending != PassedLimit || len(branches[0].Orbits) < 4 {
			t.Fatalf("along %s: %d orbits, on a branch that ends since %s", c.along.Name, len(orbits), branches[0].End)
		}
		got := orbits[0]
		for what, gap := range map[string]float64{
			"τ": got.Tau - want.Tau, "period": got.Period - want.Period, "amplitude": got.Amplitude - want.Amplitude,
			"second multiplier": cmplx.Abs(got.Multipliers[1] - want.Multipliers[1]),
		} {
			if !(math.Abs(gap) < 1e-6) {
				t.Errorf("along %s: the %s is off by %g", c.along.Name, what, gap)
			}
		}
	}
}
