package presets_test

import (
	"encoding/json"
	"maps"
	"math"
	"os"
	"slices"
	"testing"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/dynamics"
	"taustar/presets"
)

// reference is one entry of testdata/reference.json, which a separate program
// computed. Its analysis is good to 1e-7, amplitudes to 1% and periods to 0.1%.
type reference struct {
	Preset, Model      string
	Local              bool
	Parameters         map[string]float64
	History            map[string]string
	Equilibrium        struct{ U, V float64 }
	StableWithoutDelay bool `json:"stable_without_delay"`
	W1, W2             []int
	Crossings          []bifurcation.Crossing
	UnstableRoots      int `json:"unstable_roots"`
	Critical           *bifurcation.Crossing
	RightmostRoot      struct {
		Mode   int
		Re, Im float64
	} `json:"rightmost_root"`
	Hopf *struct {
		C1, Dlambda    [2]float64
		Mu2, Beta2, T2 float64
	}
	Outcome struct {
		ByTime            float64 `json:"by_time"`
		Pattern           dynamics.Pattern
		Mode              *int
		Amplitude, Period float64
	}
}

func references(t *testing.T) []reference {
	t.Helper()
	text, err := os.ReadFile("testdata/reference.json")
	if err != nil {
		t.Fatal(err)
	}
	var all []reference
	if err := json.Unmarshal(text, &all); err != nil {
		t.Fatal(err)
	}
	return all
}

// eachReference runs a check on every preset that has one, with its analysis.
func eachReference(t *testing.T, check func(*testing.T, reference, presets.Preset, *bifurcation.Analysis)) {
	t.Helper()
	for _, want := range references(t) {
		t.Run(want.Preset, func(t *testing.T) {
			t.Parallel()
			p := presetWith(t, want.Preset, nil)
			check(t, want, p, analyze(t, p))
		})
	}
}

// A preset that opens on a diagram borrows the values of one that has a reference.
func TestEveryPresetHasAReferenceAndItsWords(t *testing.T) {
	all := references(t)
	for _, p := range presets.Builtin().Presets() {
		covers := func(r reference) bool {
			borrowed, _ := presetWith(t, r.Preset, nil).System.With(dynamics.Delay, p.System.Tau())
			return r.Preset == p.Name || (p.View != "" && borrowed.Equal(p.System))
		}
		if hasOwnTest := p.Name == "herd-bistable"; !slices.ContainsFunc(all, covers) && !hasOwnTest {
			t.Errorf("%s has no reference", p.Name)
		}
		if p.Title == "" || p.Source == "" || p.Note == "" {
			t.Errorf("%s has the title %q, source %q and note %q; want all three", p.Name, p.Title, p.Source, p.Note)
		}
	}
}

func analyze(t testing.TB, p presets.Preset) *bifurcation.Analysis {
	t.Helper()
	study, err := p.Study()
	if study.Analysis == nil {
		t.Fatalf("no analysis: %v", err)
	}
	return study.Analysis
}

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s = %.10g, want %.10g", what, got, want)
	}
}

func TestSettingsMatchReference(t *testing.T) {
	eachReference(t, func(t *testing.T, want reference, p presets.Preset, _ *bifurcation.Analysis) {
		values := map[string]float64{}
		for i, parameter := range p.Model.Parameters {
			values[parameter.Name] = p.System.Value(i)
		}
		if p.Name != want.Preset || p.Model.Name != want.Model || p.System.Local() != want.Local ||
			!maps.Equal(values, want.Parameters) || !maps.Equal(p.History, want.History) {
			t.Errorf("got %s of %s, local %t, %v, %v", p.Name, p.Model.Name, p.System.Local(), values, p.History)
		}
	})
}

func TestAnalysisMatchesReference(t *testing.T) {
	eachReference(t, func(t *testing.T, want reference, _ presets.Preset, a *bifurcation.Analysis) {
		near(t, "u*", a.Equilibrium[0], want.Equilibrium.U, 1e-8)
		near(t, "v*", a.Equilibrium[1], want.Equilibrium.V, 1e-8)
		if a.StableWithoutDelay != want.StableWithoutDelay || !slices.Equal(a.Set(1), want.W1) || !slices.Equal(a.Set(2), want.W2) {
			t.Errorf("H1 %t, W1 %v, W2 %v", a.StableWithoutDelay, a.Set(1), a.Set(2))
		}
		if a.UnstableRoots != want.UnstableRoots || a.Stable != (want.UnstableRoots == 0) {
			t.Errorf("%d unstable roots, stable %t; want %d", a.UnstableRoots, a.Stable, want.UnstableRoots)
		}
		if len(a.Crossings) != len(want.Crossings) || (a.Critical == nil) != (want.Critical == nil) {
			t.Fatalf("crossings %v, critical %v", a.Crossings, a.Critical)
		}
		for i, c := range want.Crossings {
			got := a.Crossings[i]
			near(t, "τ", got.Tau, c.Tau, 1e-7)
			near(t, "ω", got.Omega, c.Omega, 1e-7)
			if got.Mode != c.Mode || got.Direction != c.Direction {
				t.Errorf("crossing %+v, want %+v", got, c)
			}
		}
		if want.Critical != nil {
			near(t, "τ*", a.Critical.Tau, want.Critical.Tau, 1e-7)
		}
	})
}

func TestRootsAndNormalFormMatchReference(t *testing.T) {
	eachReference(t, func(t *testing.T, want reference, _ presets.Preset, a *bifurcation.Analysis) {
		roots, err := a.Roots(t.Context())
		if err != nil || roots[0].Mode != want.RightmostRoot.Mode {
			t.Fatalf("roots %v, %v", roots, err)
		}
		near(t, "Re λ", real(roots[0].Lambda), want.RightmostRoot.Re, 1e-7)
		near(t, "Im λ", imag(roots[0].Lambda), want.RightmostRoot.Im, 1e-7)
		if want.Hopf == nil {
			return
		}
		f, err := a.Hopf(*a.Critical)
		if err != nil || f.Undecided != "" || f.Stable() != (want.Hopf.Beta2 < 0) {
			t.Fatalf("normal form %+v, %v", f, err)
		}
		near(t, "Re c1", real(f.C1), want.Hopf.C1[0], 1e-7)
		near(t, "Im c1", imag(f.C1), want.Hopf.C1[1], 1e-7)
		near(t, "Re λ'", real(f.DLambda), want.Hopf.Dlambda[0], 1e-7)
		near(t, "Im λ'", imag(f.DLambda), want.Hopf.Dlambda[1], 1e-7)
		near(t, "μ2", f.Mu2, want.Hopf.Mu2, 1e-7)
		near(t, "β2", f.Beta2, want.Hopf.Beta2, 1e-7)
		near(t, "T2", f.T2, want.Hopf.T2, 1e-7)
	})
}

func TestOutcomeMatchesReference(t *testing.T) {
	eachReference(t, func(t *testing.T, ref reference, p presets.Preset, a *bifurcation.Analysis) {
		want := ref.Outcome
		solver, err := p.Start(a.Equilibrium, dynamics.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if err := solver.Advance(t.Context(), want.ByTime); err != nil {
			t.Fatal(err)
		}
		got := solver.Outcome(a.Equilibrium)
		steps, points := solver.Work()
		t.Logf("%+v after %d steps, on %d points", got, steps, points)
		// The one periodic reference without an amplitude has not settled by its time.
		settled := want.Pattern != dynamics.Periodic || want.Amplitude > 0
		if got.Pattern != want.Pattern || (want.Mode != nil && got.Mode != *want.Mode) || (settled && !got.Settled) {
			t.Fatalf("want %+v", want)
		}
		if want.Period > 0 {
			near(t, "amplitude", got.Amplitude, want.Amplitude, 0.01)
			near(t, "period", got.Period, want.Period, 0.001)
		}
	})
}

func TestEveryReferencePeriodIsAStableOrbit(t *testing.T) {
	eachReference(t, func(t *testing.T, ref reference, p presets.Preset, a *bifurcation.Analysis) {
		want := ref.Outcome
		if want.Period == 0 {
			t.Skip("the reference has no period")
		}
		branches, err := orbit.Trace(t.Context(), a, []int{*want.Mode}, p.System.Tau())
		if err != nil {
			t.Fatal(err)
		}
		orbits, err := orbit.At(t.Context(), branches, p.System.Tau())
		if err != nil || len(orbits) == 0 || !orbits[0].Stable() || orbits[0].Accuracy > 1e-5 {
			t.Fatalf("orbits %v, %v", orbits, err)
		}
		near(t, "period", orbits[0].Period, want.Period, 0.001)
		near(t, "amplitude", orbits[0].Amplitude, want.Amplitude, 0.01)
	})
}

// BenchmarkAnalysis is what each key costs: all equilibria, one's analysis, and its normal form.
func BenchmarkAnalysis(b *testing.B) {
	library := presets.Builtin()
	for _, name := range []string{"schooling-fig5", "cooperation-fig4", "herd-p1", "fear-fig4", "kernel", "memory", "two-delays"} {
		p, _ := library.Preset(name)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				p.System = p.System.WithLocal(p.System.Local()) // a key makes a new system
				analyze(b, p)
			}
		})
	}
}
