package presets_test

import (
	"context"
	"math"
	"math/cmplx"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/dynamics"
	"taustar/presets"
)

// The reasons that we give for a difference are claims too. These tests check them.

// presetWith returns a built-in preset with some other values.
func presetWith(t *testing.T, name string, values map[string]float64) presets.Preset {
	t.Helper()
	p, err := presets.Builtin().Preset(name)
	if err != nil {
		t.Fatal(err)
	}
	for parameter, value := range values {
		p.System, err = p.System.With(parameter, value)
		if err != nil {
			t.Fatal(err)
		}
	}
	return p
}

// outcomeOf runs a preset to a time.
func outcomeOf(t *testing.T, p presets.Preset, end float64) dynamics.Outcome {
	t.Helper()
	study, _ := p.Study()
	solver, err := p.Start(study.Centre(), dynamics.Options{End: end})
	if err == nil {
		err = solver.Advance(t.Context(), end)
	}
	if err != nil {
		t.Fatal(err)
	}
	return solver.Outcome(study.Equilibrium())
}

// orbitsOf returns a mode's branches, and their orbits at a delay.
func orbitsOf(t *testing.T, a *bifurcation.Analysis, mode int, τ float64) ([]orbit.Branch, []*orbit.Orbit) {
	t.Helper()
	branches, err := orbit.Trace(t.Context(), a, []int{mode}, τ)
	if err != nil {
		t.Fatal(err)
	}
	orbits, err := orbit.At(t.Context(), branches, τ)
	if err != nil || len(orbits) == 0 {
		t.Fatalf("no orbit of mode %d at τ = %g: %v", mode, τ, err)
	}
	return branches, orbits
}

func TestSchoolingsUniformCycleFallsToATraceOfMode1(t *testing.T) {
	for _, name := range []string{"schooling-fig3", "schooling-fig6"} {
		a := analyze(t, presetWith(t, name, nil))
		if _, orbits := orbitsOf(t, a, 0, a.System.Tau()); orbits[0].Unstable == 0 {
			t.Errorf("%s's uniform cycle has the multipliers %v", name, orbits[0].Multipliers)
		}
	}
	p := presetWith(t, "schooling-fig3", nil)
	p.History = map[string]string{"u": "u_star + 0.03 + 0.01*cos(2*x/l) + 1e-6*cos(x/l)", "v": "v_star"}
	if o := outcomeOf(t, p, 10000); o.Pattern != dynamics.Periodic || o.Mode != 1 {
		t.Errorf("the outcome is %+v", o)
	}
}

func TestFearsMode1OrbitsSlowDownAsTheDelayGrows(t *testing.T) {
	for name, bornStable := range map[string]bool{"fear-fig4": true, "fear-fig7": false, "fear-fig14": false} {
		a := analyze(t, presetWith(t, name, nil))
		hopf := a.Modes[1].Crossings[0]
		_, orbits := orbitsOf(t, a, 1, 1.005*hopf.Tau)
		if o := orbits[0]; o.Period <= 2*math.Pi/hopf.Omega || o.Stable() != bornStable {
			t.Errorf("%s: the period goes from %g to %g, and the orbit is stable: %t", name, 2*math.Pi/hopf.Omega, o.Period, o.Stable())
		}
	}
}

func TestFearsE1IsNegativeInFigure1(t *testing.T) {
	s := presetWith(t, "fear-fig1", nil).System
	const b, p, q = 0.3, 0.8, 0.9
	e1 := (p - 1 - q - math.Sqrt((1-p+q)*(1-p+q)-4*p*(b*q-1))) / (2 * p)
	f := s.Terms().Point()
	f.At([]float64{e1, e1})
	if e1 >= 0 || math.Hypot(f.Rate(0), f.Rate(1)) > 1e-12 {
		t.Errorf("at u = v = %g the rates are %g and %g", e1, f.Rate(0), f.Rate(1))
	}
}

// herdsDelta1 is Re(iω ηᵀξ), with ξ and η written out by hand. One term of η1 is
// multiplied by exp(i·turns·ωτ).
func herdsDelta1(c bifurcation.Crossing, d1, turns float64) float64 {
	const β, r, l = 0.8, 3, 1.5
	mean := float64(1 - c.Mode)
	k := complex(2*d1*float64(c.Mode)/(l*l)-(1-β*β)+2*β*β*mean, 2*c.Omega)
	lag := cmplx.Rect(1, -c.Omega*c.Tau)
	product := 1 - k*k/(2*r*β*(1-β*β)*lag)
	η1 := 1 / (product + complex(c.Tau/2, 0)*k*cmplx.Rect(1, turns*c.Omega*c.Tau))
	return real(complex(0, c.Omega) * η1 * product)
}

func TestAnExtraFactorExplainsHerdsDelta1(t *testing.T) {
	for name, want := range map[string]struct{ d1, printed float64 }{"herd-p1": {1, 0.2249}, "herd-p5": {3, 0.2456}} {
		a := analyze(t, presetWith(t, name, nil))
		f, err := a.Hopf(*a.Critical)
		if err != nil {
			t.Fatal(err)
		}
		near(t, "δ1 without the factor", herdsDelta1(*a.Critical, want.d1, 0), a.Critical.Tau*real(f.DLambda), 1e-9)
		near(t, "δ1 with it", herdsDelta1(*a.Critical, want.d1, 2), want.printed, 0.00005/want.printed)
	}
}

// cooperationsBranch returns the delays at which mode 1's orbits change, and their largest multipliers at τ = 8.
func cooperationsBranch(t *testing.T) (values []float64) {
	branches, orbits := orbitsOf(t, analyze(t, presetWith(t, "cooperation-fig6", nil)), 1, 8)
	var kinds []orbit.Kind
	for _, b := range branches {
		for _, change := range b.Changes {
			kinds, values = append(kinds, change.Kind), append(values, change.Orbit.Tau)
		}
	}
	if want := []orbit.Kind{orbit.SymmetryBreaking, orbit.Fold, orbit.Fold, orbit.PeriodDoubling}; !slices.Equal(kinds, want) {
		t.Errorf("the changes are %v, want %v", kinds, want)
	}
	if len(orbits) != 2 || orbits[0].Stable() || orbits[0].Lopsided || !orbits[1].Lopsided {
		t.Errorf("the orbits at τ = 8 are %v", orbits)
	}
	for _, o := range orbits {
		values = append(values, real(o.Multipliers[0]))
	}
	if _, atFigure4 := orbitsOf(t, analyze(t, presetWith(t, "cooperation-fig4", nil)), 1, 5); !atFigure4[0].Stable() || !atFigure4[0].Lopsided {
		t.Errorf("the first orbit at τ = 5 is %v", atFigure4[0])
	}
	return values
}

var (
	decimal = regexp.MustCompile(`−?\d+\.(\d+)`)
	// notComputed matches citations, and the commands that cmd/taustar's tests run.
	notComputed = regexp.MustCompile("(?s)(§|Lemma |doi )[\\d./s-]+|```.*?```")
)

func decimalsIn(text string) (values []float64) {
	for _, found := range decimal.FindAllString(text, -1) {
		value, _ := strconv.ParseFloat(strings.Replace(found, "−", "-", 1), 64)
		values = append(values, value)
	}
	return values
}

var allComparisons = sync.OnceValues(func() ([]presets.Comparison, error) {
	return presets.CompareAll(context.Background(), presets.AllPrinted())
})

// Each decimal in the page, a reason or a caveat is one that verify has as printed
// or as a setting, or else is a computed value, rounded.
func TestEveryNumberSaidOfThePapersIsPrintedOrComputed(t *testing.T) {
	page, err := os.ReadFile("../docs/papers.md")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := allComparisons()
	if err != nil {
		t.Fatal(err)
	}
	said, given := []string{string(page)}, []float64{}
	atPrintedPoint := analyze(t, presetWith(t, "schooling-fig1", map[string]float64{"beta": 0.2064}))
	computed := append(cooperationsBranch(t), atPrintedPoint.Modes[0].Crossings[0].Tau)
	for _, row := range rows {
		said, computed = append(said, row.Why), append(computed, row.Computed...)
		given = append(given, decimalsIn(row.Quantity+" "+row.PrintedText)...)
	}
	for _, p := range presets.Builtin().Presets() {
		said = append(said, p.Caveat)
	}
	for _, found := range decimal.FindAllStringSubmatch(notComputed.ReplaceAllString(strings.Join(said, "\n"), ""), -1) {
		value, halfUnit := decimalsIn(found[0])[0], math.Pow10(-len(found[1]))/2
		if !slices.Contains(given, value) && !slices.ContainsFunc(computed, func(c float64) bool { return math.Abs(c-value) <= halfUnit }) {
			t.Errorf("%s is neither printed nor computed", found[0])
		}
	}
}
