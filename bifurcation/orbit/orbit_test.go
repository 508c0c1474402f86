package orbit_test

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/dynamics"
	"taustar/dynamics/input"
)

type values map[string]float64

// analyze reads a model's text, or the file of a built-in model by its name.
func analyze(t testing.TB, model string, local bool, set values) *bifurcation.Analysis {
	t.Helper()
	text, err := input.ReadFile("../../presets/data/models/" + model + ".toml")
	if err != nil {
		text = []byte(model)
	}
	m, err := dynamics.ParseModel(model, text)
	if err != nil {
		t.Fatal(err)
	}
	s := m.System().WithLocal(local)
	for name, value := range set {
		s, err = s.With(name, value)
		if err != nil {
			t.Fatal(err)
		}
	}
	all, _ := bifurcation.Equilibria(s)
	a, err := bifurcation.Analyze(s, all[bifurcation.DefaultEquilibrium(s, all)])
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// solve traces a mode a little past the system's τ, and returns the orbits there too.
func solve(t testing.TB, a *bifurcation.Analysis, mode int) ([]orbit.Branch, []*orbit.Orbit) {
	t.Helper()
	branches, err := orbit.Trace(t.Context(), a, []int{mode}, a.System.Tau())
	if err != nil {
		t.Fatal(err)
	}
	orbits, err := orbit.At(t.Context(), branches, a.System.Tau())
	if err != nil {
		t.Fatal(err)
	}
	return branches, orbits
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g ± %g", what, got, want, tolerance)
	}
}

func TestAgreesWithDDEBifTool(t *testing.T) {
	_, orbits := solve(t, analyze(t, "schooling", false, values{"tau": 8}), 1)
	o := orbits[0]
	near(t, "period", o.Period, 42.2744, 1e-4)
	near(t, "accuracy", o.Accuracy, 0, 1e-6)
	for i, want := range []complex128{1, 0.4476 + 0.2253i, 0.4476 - 0.2253i, 0.4353} {
		near(t, "a multiplier's error", cmplx.Abs(o.Multipliers[i]-want), 0, 1e-4)
	}
}

// z' = (i + a(τ - 1) - |z|²)z has circles of radius √(a(τ - 1)), whose
// multiplier is exp(-4πa(τ - 1)). The delayed species only listens.
func TestClosedFormOrbit(t *testing.T) {
	_, orbits := solve(t, analyze(t, `[parameters]
tau = 2
[species.p]
reaction = "(0.1*(tau - 1) - p^2 - q^2)*p - q"
range = [-1, 1]
[species.q]
reaction = "(0.1*(tau - 1) - p^2 - q^2)*q + p"
range = [-1, 1]
[species.w]
reaction = "p(t-tau) - w"
range = [-1, 1]`, false, nil), 0)
	o := orbits[0]
	near(t, "period", o.Period, 2*math.Pi, 1e-8)
	near(t, "amplitude", o.Amplitude, math.Sqrt(0.1), 1e-5)
	near(t, "the radial multiplier", real(o.Multipliers[1]), math.Exp(-0.4*math.Pi), 1e-6)
	near(t, "the listener's multiplier", real(o.Multipliers[2]), math.Exp(-2*math.Pi), 1e-6)
}

func TestUniformOrbitIsStableOnlyInTheLocalModel(t *testing.T) {
	a := analyze(t, "schooling", false, values{"tau": 22})
	_, nonlocal := solve(t, a, 0)
	_, local := solve(t, analyze(t, "schooling", true, values{"tau": 22}), 0)
	near(t, "period", nonlocal[0].Period, local[0].Period, 1e-7)
	if nonlocal[0].Unstable != 2 || !local[0].Stable() {
		t.Fatalf("multipliers %v and %v", nonlocal[0].Multipliers, local[0].Multipliers)
	}

	// The solver, started on it, stays for a period and then leaves for mode 1.
	o := nonlocal[0]
	solver, err := dynamics.NewSolver(a.System, o.History(1e-8), dynamics.Options{Tolerance: 1e-6})
	if err != nil {
		t.Fatal(err)
	}
	if err := solver.Advance(t.Context(), o.Period); err != nil {
		t.Fatal(err)
	}
	near(t, "u after a period", solver.Profile(0, nil).At(0), o.At(0, 0, 0), 1e-6)
	if err := solver.Advance(t.Context(), 3000); err != nil || solver.Outcome(nil).Mode != 1 {
		t.Errorf("in the end: %+v, %v", solver.Outcome(nil), err)
	}
}

func TestSmallOrbitsFollowTheNormalForm(t *testing.T) {
	a := analyze(t, "schooling", false, values{"tau": 6.0975})
	branches, orbits := solve(t, a, 1)
	amplitude, period, _ := branches[0].Hopf.Orbit(6.0975)
	near(t, "amplitude", orbits[0].Amplitude, amplitude, 1e-3*amplitude)
	near(t, "period", orbits[0].Period, period, 1e-6)
}

func kinds(b orbit.Branch) (list []orbit.Kind) {
	for _, c := range b.Changes {
		list = append(list, c.Kind)
	}
	return list
}

func TestCooperationTurnsLopsidedAndThenDoubles(t *testing.T) {
	t.Parallel()
	branches, atEight := solve(t, analyze(t, "cooperation", false, values{"tau": 8}), 1)
	if len(branches) != 2 || !slices.Equal(kinds(branches[0]), []orbit.Kind{orbit.SymmetryBreaking}) || !slices.Contains(kinds(branches[1]), orbit.PeriodDoubling) {
		t.Fatalf("%d branches, the first with %v", len(branches), kinds(branches[0]))
	}
	near(t, "the symmetry breaking", branches[0].Changes[0].Orbit.Tau, 4.25, 0.25)
	if len(atEight) != 2 || atEight[0].Stable() {
		t.Errorf("%d orbits at τ = 8, the first with %v; want two, both unstable", len(atEight), atEight[0].Multipliers)
	}
	orbits, err := orbit.At(t.Context(), branches, 5)
	if err != nil || len(orbits) != 2 || !orbits[0].Stable() || !orbits[0].Lopsided || orbits[1].Stable() {
		t.Fatalf("at τ = 5: %d orbits, %v", len(orbits), err)
	}
	near(t, "the longer swing", max(-orbits[0].Low, orbits[0].High), 0.624, 1e-3)
	near(t, "the shorter swing", min(-orbits[0].Low, orbits[0].High), 0.463, 1e-3)

	// Just past the doubling, the simulation's period is about twice the orbit's.
	doubling := branches[1].Changes[len(branches[1].Changes)-1].Orbit
	s, _, _ := analyze(t, "cooperation", false, nil).At(doubling.Tau + 0.1)
	solver, _ := dynamics.NewSolver(s, doubling.History(0.01), dynamics.Options{})
	if err := solver.Advance(t.Context(), 15000); err != nil {
		t.Fatal(err)
	}
	near(t, "the doubled period", solver.Outcome(nil).Period, 2*doubling.Period, 0.02*doubling.Period)
}

func TestSubcriticalBranchBendsBackwardRoundAFold(t *testing.T) {
	t.Parallel()
	branches, orbits := solve(t, analyze(t, "cooperation", false, values{"alpha": 0.8, "beta": 0.16, "d1": 0.07, "d2": 0.16, "tau": 3.9}), 1)
	b := branches[0]
	if b.Orbits[3].Tau >= b.Orbits[0].Tau || b.StableBefore(3) || !slices.Contains(kinds(b), orbit.Fold) || orbits[0].Stable() {
		t.Fatalf("τ goes from %g to %g, with %v", b.Orbits[0].Tau, b.Orbits[3].Tau, kinds(b))
	}
	fold := b.Changes[slices.Index(kinds(b), orbit.Fold)].Orbit
	for _, o := range b.Orbits {
		if o.Tau < fold.Tau {
			t.Errorf("an orbit at τ = %g lies beyond the fold at %g", o.Tau, fold.Tau)
		}
	}
}

func TestTorusStabilisesTheSecondMode(t *testing.T) {
	branches, orbits := solve(t, analyze(t, "fear", false, values{"tau": 5.8}), 0)
	if !slices.Equal(kinds(branches[0]), []orbit.Kind{orbit.Torus}) || branches[0].StableBefore(1) || !orbits[0].Stable() {
		t.Errorf("changes %v, and at τ = 5.8 multipliers %v", kinds(branches[0]), orbits[0].Multipliers)
	}
}

func TestBranchesSayHowTheyEnd(t *testing.T) {
	t.Parallel()
	a := analyze(t, "schooling", false, values{"alpha": 1.6, "beta": 1.3, "d1": 0.17, "d2": 0.03, "l": 0.7, "tau": 10})
	branches, orbits := solve(t, a, 1)
	if b := branches[0]; b.Failed || len(orbits) != 0 || b.Ending != orbit.AtHopfPoint || !strings.Contains(b.End, "another Hopf point") {
		t.Fatalf("%d orbits; it ends since %s", len(orbits), b.End)
	}
	near(t, "the end", branches[0].Orbits[len(branches[0].Orbits)-1].Tau, 3.4485065, 1e-6)

	// Herd's uniform cycle runs into u = 0.
	branches, orbits = solve(t, analyze(t, "herd", true, values{"tau": 3}), 0)
	if !branches[0].Failed || len(orbits) != 0 {
		t.Errorf("%d orbits; it ends since %s", len(orbits), branches[0].End)
	}
}

func TestRefusalAndCancellation(t *testing.T) {
	a := analyze(t, "schooling", false, nil)
	if _, err := orbit.Trace(t.Context(), a, []int{2}, 20); !errors.As(err, new(*input.Error)) {
		t.Errorf("mode 2: got %v, want a refusal", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := orbit.Trace(ctx, a, []int{1}, 1000); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the cancellation", err)
	}
}

// BenchmarkSchoolingBranch goes from τ* to 8, with every orbit's multipliers.
func BenchmarkSchoolingBranch(b *testing.B) {
	for b.Loop() {
		solve(b, analyze(b, "schooling", false, values{"tau": 8}), 1)
	}
}
