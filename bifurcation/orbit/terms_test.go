package orbit_test

import (
	"cmp"
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/dynamics"
)

const memoryModel = `[parameters]
m = 3.6
l = 2
tau = 6
[species.u]
diffusion = 0.6
reaction = "u*(1 - u) - 0.3*u*v/(1 + u)"
[species.v]
diffusion = 0.8
reaction = "-m*dx(v*dx(u(t-tau))) - v/10 + 0.3*u*v/(1 + u)"`

// schooling has its diffusion, its competition and any further term filled in.
func schooling(diffusion, competition, further string) string {
	return strings.NewReplacer("DIFFUSION", diffusion, "COMPETITION", competition, "FURTHER", further).Replace(`[parameters]
l = 0.8
tau = 8
[species.u]
diffusion = 0.1
reaction = "u*(1 - COMPETITION) - 1.2*u*v^2/(1 + u*v)"
[species.v]
diffusion = DIFFUSION
reaction = "(u(t-tau)*v(t-tau)^2/(1 + u(t-tau)*v(t-tau)) - v/4)/2 FURTHER"`)
}

func TestOneOrbitHoweverItsTermsAreWritten(t *testing.T) {
	t.Parallel()
	_, plain := solve(t, analyze(t, "schooling", false, values{"tau": 8}), 1)
	for name, model := range map[string]string{
		"diffusion as transport": schooling("0.01", "mean(u)", "+ 0.29*dxx(v)"),
		"by the chain rule":      schooling("0.01", "mean(u)", "+ 0.29*dx(v*dx(log(v)))"),
		"with a very short lag":  schooling("0.2", "mean(u)", "+ 0.1*dxx(v(t-1e-9))"),
		"a wide kernel":          schooling("0.3", "gauss(u, 100)", ""),
	} {
		_, orbits := solve(t, analyze(t, model, false, nil), 1)
		near(t, name+": period", orbits[0].Period, plain[0].Period, 1e-6)
		for i, want := range plain[0].Multipliers[:4] {
			near(t, name+": a multiplier's error", cmplx.Abs(orbits[0].Multipliers[i]-want), 0, 1e-5)
		}
	}
}

// Sampled once a period, a run that starts just off an orbit is a sum of powers of
// its multipliers. Taking away each one's part in turn must leave almost nothing.
func TestOrbitsWithEveryTermMatchTheSimulation(t *testing.T) {
	for name, c := range map[string]struct {
		model string
		set   values
		mode  int
	}{
		"memory":     {memoryModel, values{"tau": 5.6}, 1},
		"kernel":     {schooling("0.3", "gauss(u, 1.5)", ""), values{"tau": 17}, 1},
		"prey-taxis": {schooling("0.3", "mean(u)", "- 0.05*dx(v*dx(u))"), values{"tau": 10}, 1},
		"two delays": {"[parameters]\ns = 1.95\n[species.u]\nreaction = 'u*(1 - 0.9*u(t-s) - 0.1*u(t-0.3))'", nil, 0},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			a := analyze(t, c.model, false, c.set)
			_, orbits := solve(t, a, c.mode)
			o := orbits[0]
			solver, err := dynamics.NewSolver(a.System, o.History(2e-4), dynamics.Options{Tolerance: 1e-9})
			if err != nil {
				t.Fatal(err)
			}
			const periods = 10
			var samples []float64
			for n := 1; n <= periods; n++ {
				if err := solver.Advance(t.Context(), (float64(n)+0.2)*o.Period); err != nil {
					t.Fatal(err)
				}
				samples = append(samples, solver.Profile(0, nil).At(0))
			}
			near(t, "period", solver.Outcome(nil).Period, o.Period, 1e-4*o.Period)
			near(t, "amplitude", solver.Outcome(nil).Amplitude, o.Amplitude, 1e-3*o.Amplitude)
			left := func(factor complex128) float64 {
				rest := make([]complex128, len(samples))
				for n, sample := range samples {
					rest[n] = complex(sample, 0)
				}
				for i, μ := range o.Multipliers[:4] {
					if i > 0 {
						μ *= factor
					}
					for n := range rest[1:] {
						rest[n] = rest[n+1] - μ*rest[n]
					}
				}
				return cmplx.Abs(rest[3]-rest[2]) + cmplx.Abs(rest[4]-rest[3])
			}
			if left(1) > min(left(0.97), left(1.03))/5 {
				t.Errorf("%v leave %g, and 3%% away from them %g and %g", o.Multipliers, left(1), left(0.97), left(1.03))
			}
		})
	}
}

// Beside its Hopf point an orbit is almost the equilibrium, whose other roots λ give the multipliers exp(λT).
func TestSmallOrbitWithADelayedFluxHasTheEquilibriumsMultipliers(t *testing.T) {
	a := analyze(t, memoryModel, false, nil)
	a = analyze(t, memoryModel, false, values{"tau": a.Critical.Tau * (1 + 1e-5)})
	_, orbits := solve(t, a, a.Critical.Mode)
	roots, err := a.Roots(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	o := orbits[0]
	for _, r := range roots[2:4] {
		want := cmplx.Exp(r.Lambda * complex(o.Period, 0))
		if !slices.ContainsFunc(o.Multipliers, func(μ complex128) bool { return cmplx.Abs(μ-want) < 1e-3 }) {
			t.Errorf("%v of mode %d is not among %v", want, r.Mode, o.Multipliers)
		}
	}
}

// Each flux is harmless at the equilibrium, and beats diffusion on a large enough swing.
func TestMultipliersAreNotKnownWhereInfinitelyManyModesMayGrow(t *testing.T) {
	for flux, want := range map[string]error{"dx((1.5 - u)*dx(u))": orbit.ErrBackwardFlux, "dx((u - 1)^2*dx(u(t-tau)))": orbit.ErrDelayedFlux} {
		model := "[parameters]\nl = 1\ntau = 2\n[species.u]\ndiffusion = 0.1\nreaction = 'u*(1 - u(t-tau)) + " + flux + "'"
		branches, orbits := solve(t, analyze(t, model, false, nil), 0)
		if !branches[0].StableBefore(1) || !errors.Is(orbits[0].Unknown, want) {
			t.Errorf("with %s the multipliers are %v: %v", flux, orbits[0].Multipliers, orbits[0].Unknown)
		}
	}
}

// On its own edge of the wedge, a cycle has the other wave's pair of multipliers on the unit circle.
func TestEdgesOfTheWedgeWithEveryTerm(t *testing.T) {
	t.Parallel()
	const twoDelays = "[parameters]\nl = 2\ntau = 3.9\ns = 1\n[species.u]\ndiffusion = 0.3\nreaction = '0.8*u*(1 - u(t-tau)/0.7) - 0.949*u*v'\n" +
		"[species.v]\ndiffusion = 0.4\nreaction = 'v*(1 - v(t-s)/(0.73*u(t-s)))'"
	for _, c := range []struct {
		model string
		span  bifurcation.Span
		// Two crossings lie near the delay τ at both ends of the span, and change places between them.
		τ      float64
		modes  [2]int
		omegas [2]float64
	}{
		{memoryModel, over("m", 4.1, 4.2), 4, [2]int{1, 2}, [2]float64{0.38, 0.52}},
		{twoDelays, over("s", 1.38, 1.43), 3.9, [2]int{0, 0}, [2]float64{0.61, 0.95}},
	} {
		name := c.span.Parameter
		var a *bifurcation.Analysis
		var pair [2]bifurcation.Crossing
		gap := func(value float64) float64 {
			a = analyze(t, c.model, false, values{name: value})
			for i := range pair {
				distance := func(x bifurcation.Crossing) float64 { return math.Abs(x.Omega-c.omegas[i]) + math.Abs(x.Tau/c.τ-1) }
				ofMode := slices.DeleteFunc(a.CrossingsUpTo(2*c.τ, 100), func(x bifurcation.Crossing) bool { return x.Mode != c.modes[i] })
				pair[i] = slices.MinFunc(ofMode, func(x, y bifurcation.Crossing) int { return cmp.Compare(distance(x), distance(y)) })
			}
			return pair[0].Tau - pair[1].Tau
		}
		low, high, atLow := c.span.From, c.span.To, gap(c.span.From)
		for range 32 {
			if middle := (low + high) / 2; gap(middle)*atLow > 0 {
				low = middle
			} else {
				high = middle
			}
		}
		s, u, _ := a.At(pair[0].Tau)
		f, err := bifurcation.DoubleHopfAt(t.Context(), s, u, c.modes, [2]float64{pair[0].Omega, pair[1].Omega}, [2]string{name, "tau"})
		if err != nil {
			t.Fatal(name, low, pair, err)
		}
		const square = 1e-5
		for i, edge := range f.Edges {
			τ := s.Tau() + square*edge[1]
			_, orbits := solveAlong(t, analyze(t, c.model, false, values{name: low + square*edge[0], "tau": τ}), over("tau", 0.995*τ, 1.005*τ))
			o := orbits[slices.IndexFunc(orbits, func(o *orbit.Orbit) bool { return math.Abs(o.Period*pair[i].Omega/(2*math.Pi)-1) < 0.01 })]
			other := o.Multipliers[slices.IndexFunc(o.Multipliers, func(μ complex128) bool { return imag(μ) > 1e-3 })]
			near(t, name+": the amplitude", o.Amplitude, 2*math.Sqrt(square), 0.01*o.Amplitude)
			near(t, name+": the other wave's rate", math.Log(cmplx.Abs(other))/o.Period, 0, 0.01*square*math.Abs(f.P[1-i][i]))
		}
	}
}
