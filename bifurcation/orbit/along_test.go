package orbit_test

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/dynamics"
)

const rosenzweig = "[parameters]\nK = 4\nm = 0.5\n[species.u]\nreaction = 'u*(1 - u/K) - u*v/(1 + u)'\n[species.v]\nreaction = 'v*(u/(1 + u) - m)'"

// solveAlong traces through a span, and returns the orbits at the system's own values too.
func solveAlong(t *testing.T, a *bifurcation.Analysis, span bifurcation.Span, modes ...int) ([]orbit.Branch, []*orbit.Orbit) {
	t.Helper()
	path, err := bifurcation.Along(t.Context(), a.System, a.Equilibrium, span)
	if err != nil {
		t.Fatal(err)
	}
	i, _ := a.System.Model().FindParameter(span.Parameter)
	tracer, err := orbit.NewTracerAlong(t.Context(), path, orbit.Starts(path, a.System.Value(i), modes...))
	if err != nil {
		t.Fatal(err)
	}
	branches, err := tracer.Finish(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	orbits, err := orbit.At(t.Context(), branches, a.System.Value(i))
	if err != nil {
		t.Fatal(err)
	}
	return branches, orbits
}

func over(parameter string, from, to float64) bifurcation.Span {
	return bifurcation.Span{Parameter: parameter, From: from, To: to}
}

// In a plane, the second multiplier is the exponential of the divergence's integral (Liouville).
func TestRosenzweigMacArthurCycle(t *testing.T) {
	a := analyze(t, rosenzweig, false, nil)
	history, _ := a.System.History(nil, a.Equilibrium)
	solver, _ := dynamics.NewSolver(a.System, history, dynamics.Options{Tolerance: 1e-7})
	if err := solver.Advance(t.Context(), 800); err != nil {
		t.Fatal(err)
	}
	for born, span := range map[float64]bifurcation.Span{3: over("K", 1.5, 6), 0.6: over("m", 0.45, 0.9)} {
		branches, orbits := solveAlong(t, a, span)
		if len(branches) != 1 || branches[0].Ending != orbit.PassedLimit || len(orbits) != 1 || !orbits[0].Stable() {
			t.Fatalf("along %s: %d branches and %d orbits", span.Parameter, len(branches), len(orbits))
		}
		o := orbits[0]
		near(t, "the Hopf point", branches[0].Orbits[0].Value, born, 1e-9)
		near(t, "period", o.Period, solver.Outcome(nil).Period, 1e-3)
		near(t, "amplitude", o.Amplitude, solver.Outcome(nil).Amplitude, 1e-3)
		const samples = 200
		integral := 0.0
		for n := range samples {
			time := o.Period * float64(n) / samples
			u, v := o.At(0, time, 0), o.At(1, time, 0)
			integral += (1 - u/2 - v/((1+u)*(1+u)) + u/(1+u) - 0.5) * o.Period / samples
		}
		near(t, "the second multiplier", real(o.Multipliers[1]), math.Exp(integral), 1e-5)
	}
}

// A rate, a diffusion that falls, and the habitat's length each lead to the
// orbit that the delay does, also where the span ends at the value itself.
func TestOneOrbitIsReachedAlongAnyParameter(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		model string
		set   values
		span  bifurcation.Span
	}{
		{"schooling", values{"tau": 8}, over("beta", 0.1, 0.6)},
		{"schooling", values{"tau": 8}, over("beta", 0, 0.5)},
		{"schooling", values{"tau": 8}, over("d1", 0.09, 1)},
		{"schooling", values{"tau": 8}, over("l", 0.3, 0.85)},
		{"schooling", values{"tau": 8}, over("tau", 5, 9)},
		{"herd", values{"tau": 0.65, "d2": 0}, over("d2", 0, 1)},
	} {
		a := analyze(t, c.model, false, c.set)
		_, byDelay := solve(t, a, 1)
		branches, orbits := solveAlong(t, a, c.span, 1)
		if len(orbits) != 1 || branches[0].Ending != orbit.PassedLimit || len(branches[0].Orbits) < 4 {
			t.Fatalf("%v: %d orbits, on a branch that ends since %s", c.span, len(orbits), branches[0].End)
		}
		got, want, name := orbits[0], byDelay[0], c.span.Parameter
		near(t, name+": period", got.Period, want.Period, 1e-6)
		near(t, name+": amplitude", got.Amplitude, want.Amplitude, 1e-6)
		near(t, name+": the second multiplier's error", cmplx.Abs(got.Multipliers[1]-want.Multipliers[1]), 0, 1e-5)
	}
}

// circles is z' = (i + growth)z, in real and imaginary parts, where R is |z|².
func circles(growth string) string {
	growth = "(" + strings.ReplaceAll(growth, "R", "(p^2 + q^2)") + ")"
	return "[parameters]\nmu = 0\n[species.p]\nrange = [-2, 2]\nreaction = '" + growth + "*p - q'\n[species.q]\nrange = [-2, 2]\nreaction = '" + growth + "*q + p'"
}

// The circles have R² - R = μ, which folds at μ = -1/4.
func TestBranchFromZeroRoundsAFoldAtANegativeValue(t *testing.T) {
	branches, orbits := solveAlong(t, analyze(t, circles("mu + R - R^2"), false, values{"mu": -0.16}), over("mu", -1, 1))
	if len(branches[0].Changes) != 1 || branches[0].Changes[0].Kind != orbit.Fold || len(orbits) != 2 || !orbits[0].Stable() || orbits[1].Stable() {
		t.Fatalf("changes %v, and %d orbits", kinds(branches[0]), len(orbits))
	}
	near(t, "the fold", branches[0].Changes[0].Orbit.Value, -0.25, 1e-6)
	near(t, "the stable radius", orbits[0].Amplitude, math.Sqrt(0.8), 1e-6)
	near(t, "the unstable radius", orbits[1].Amplitude, math.Sqrt(0.2), 1e-6)
}

func TestBranchBetweenTwoHopfPointsIsTracedOnce(t *testing.T) {
	branches, orbits := solveAlong(t, analyze(t, circles("0.25 - mu^2 - R"), false, nil), over("mu", -1, 1))
	if len(branches) != 1 || branches[0].Ending != orbit.AtHopfPoint || len(orbits) != 1 {
		t.Fatalf("%d branches and %d orbits", len(branches), len(orbits))
	}
	ends := branches[0].Orbits
	near(t, "the distance between its ends", math.Abs(ends[len(ends)-1].Value-ends[0].Value), 1, 1e-9)
	near(t, "the radius", orbits[0].Amplitude, 0.5, 1e-6)
}

// The blowflies' cycle changes shape so much that its steps can drift in phase, and miss its far Hopf point.
func TestBranchDoesNotRunBackOverItself(t *testing.T) {
	t.Parallel()
	branches, orbits := solveAlong(t, analyze(t, "blowflies", false, values{"tau": 3}), over("tau", 0, 40))
	if len(branches) != 1 || branches[0].Ending != orbit.AtHopfPoint || len(orbits) != 1 {
		t.Errorf("%d branches and %d orbits; the first ends since %s", len(branches), len(orbits), branches[0].End)
	}
}

func TestSideBranchBetweenTwoBreakingsIsTracedOnce(t *testing.T) {
	t.Parallel()
	branches, orbits := solveAlong(t, analyze(t, "schooling", false, values{"gamma": 0.232}), over("gamma", 0.225, 0.3), 1)
	if len(branches) != 2 || branches[1].Ending != orbit.Rejoined || len(orbits) != 2 || !orbits[0].Lopsided {
		t.Errorf("%d branches and %d orbits", len(branches), len(orbits))
	}
}

func TestBranchLostFarOnTheOtherSideLeavesNoDoubt(t *testing.T) {
	branches, _ := solveAlong(t, analyze(t, rosenzweig, false, nil), over("K", 1.5, 100))
	if b := branches[0]; !b.Failed || b.MayReach(2) || !b.MayReach(90) {
		t.Errorf("it ends at K = %g, since %s", b.Orbits[len(b.Orbits)-1].Value, b.End)
	}
}

// The trace vanishes at K = (1 + m)/(1 - m).
func TestLeadsNameTheOtherParameters(t *testing.T) {
	a := analyze(t, rosenzweig, false, nil)
	leads, err := orbit.Leads(t.Context(), a.System, a.Equilibrium, "K")
	if err != nil || len(leads) != 1 || leads[0].Parameter != "m" {
		t.Fatalf("got %v, %v", leads, err)
	}
	near(t, "m", leads[0].Value, 0.6, 1e-9)
}
