package bifurcation_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/dynamics"
)

// unitModel is a model that can be written in any units. Its species are U, V and
// W, and a is a parameter to sweep, from half its value to twice it.
type unitModel struct {
	name       string
	a, tau     float64
	reactions  []string
	diffusions []float64
	signedTo   float64 // the range of every species, if they are signed
	// oscillates says that its first branch of orbits soon reaches its τ.
	oscillates bool
}

var unitModels = []unitModel{
	{name: "schooling", a: 1.2, tau: 7, diffusions: []float64{0.16, 0.47}, oscillates: true,
		reactions: []string{"U*(1 - mean(U)) - a*U*V^2/(1 + U*V)", "0.5*(U(t-tau)*V(t-tau)^2/(1 + U(t-tau)*V(t-tau)) - V/4)"}},
	{name: "a predator that stays put", a: 3, tau: 1, diffusions: []float64{0.01, 0},
		reactions: []string{"U*(1 - mean(U)/4 - 0.75*U) - sqrt(U)*V", "a*V*(sqrt(U(t-tau)) - 0.8)"}},
	{name: "a food chain", a: 1, tau: 2.5, diffusions: []float64{0.3, 0.2, 0.1},
		reactions: []string{"U*(a - U - V)", "V*(2*U(t-tau) - 0.2 - V/10 - W)", "W*(V(t-tau) - 0.1 - W/2)"}},
	{name: "a cascade", a: 1, tau: 1.8, oscillates: true,
		reactions: []string{"a - U", "U - V", "W*(V - W(t-tau))"}},
	{name: "three equilibria", a: 0.5, tau: 4,
		reactions: []string{"a*U*(1 - U(t-tau)/10) - U^2/(1 + U^2)"}},
	{name: "larvae that die", a: 30, tau: 1.6, oscillates: true,
		reactions: []string{"a*exp(-tau/10)*U(t-tau)*exp(-U(t-tau)) - U"}},
	{name: "a pendulum", a: 1, tau: 0.6, signedTo: 2, oscillates: true,
		reactions: []string{"V", "-V/2 - a*sin(U(t-tau))"}},
	{name: "a sunflower", a: 4.8, tau: 36, signedTo: 1,
		reactions: []string{"V", "-a/tau*V - 0.186/tau*sin(U(t-tau))"}},
}

// units has the factor on each species' numbers, and on those of time.
type units struct {
	species [3]float64
	time    float64
}

var ownUnits = units{[3]float64{1, 1, 1}, 1}

// drawUnits takes exponents from -12 to 12, and often one of those ends.
func drawUnits(draw func() float64) (k units) {
	factor := func() float64 { return math.Pow(10, min(max(30*draw()-15, -12), 12)) }
	return units{[3]float64{factor(), factor(), factor()}, factor()}
}

var unitName = regexp.MustCompile(`mean\([UVW]\)|[UVW](\(t-tau\))?|tau`)

func (m unitModel) in(t rapid.TB, k units) *dynamics.System {
	text := fmt.Sprintf("[parameters]\na = %g\ntau = %g\n", m.a, m.tau*k.time)
	if m.diffusions != nil {
		text += "l = 1\n"
	}
	for i, reaction := range m.reactions {
		reaction = unitName.ReplaceAllStringFunc(reaction, func(name string) string {
			if at := strings.IndexAny(name, "UVW"); at >= 0 {
				return fmt.Sprintf("(%s/%g)", name, k.species[name[at]-'U'])
			}
			return fmt.Sprintf("(tau/%g)", k.time)
		})
		text += fmt.Sprintf("[species.%c]\nreaction = '%g*(%s)'\n", 'U'+i, k.species[i]/k.time, reaction)
		if m.diffusions != nil {
			text += fmt.Sprintf("diffusion = %g\n", m.diffusions[i]/k.time)
		}
		if m.signedTo > 0 {
			text += fmt.Sprintf("range = [%g, %g]\n", -m.signedTo*k.species[i], m.signedTo*k.species[i])
		}
	}
	return system(t, text, nil)
}

// results are numbers by name, each converted back to the model's own units.
type results map[string]float64

func (r results) flag(name string, value bool) {
	r[name] = 0
	if value {
		r[name] = 1
	}
}

func (r results) crossings(name string, list []bifurcation.Crossing, k units) {
	for i, c := range list {
		name := fmt.Sprint(name, " ", i)
		r[name+" τ"], r[name+" ω"], r[name+" direction"] = c.Tau/k.time, c.Omega*k.time, float64(c.Direction)
	}
}

func (r results) match(t rapid.TB, name string, want results, tolerance float64) {
	t.Helper()
	for what, value := range want {
		got, ok := r[what]
		if !ok {
			t.Fatalf("%s: %s is missing", name, what)
		}
		near(t, name+": "+what, got, value, tolerance*(math.Abs(value)+0.01))
	}
	if len(r) != len(want) {
		t.Errorf("%s: %d results, want %d", name, len(r), len(want))
	}
}

func linearResults(t rapid.TB, m unitModel, k units) results {
	r, s := results{}, m.in(t, k)
	for n, u := range equilibria(t, s) {
		for i, value := range u {
			r[fmt.Sprint("equilibrium ", n, i)] = value / k.species[i]
		}
	}
	a := analyze(t, s)
	r.flag("stable", a.Stable)
	r["status"], r["unstable roots"], r["known to"] = float64(a.Status()), float64(a.UnstableRoots), a.KnownTo/k.time
	for n, mode := range a.Modes {
		r[fmt.Sprint("frequencies of mode ", n)] = float64(mode.Frequencies)
	}
	r.crossings("crossing", a.Crossings, k)
	for i, interval := range a.StableIntervals {
		r[fmt.Sprint("start ", i)], r[fmt.Sprint("end ", i)] = interval.From/k.time, interval.To/k.time
	}
	list := roots(t, a)
	if err := errors.Join(a.Check(context.Background()), a.CheckRoots(list)); err != nil {
		t.Error(err)
	}
	for i, root := range list {
		r[fmt.Sprint("Re λ", i)], r[fmt.Sprint("Im λ", i)] = real(root.Lambda)*k.time, math.Abs(imag(root.Lambda))*k.time
	}
	if a.Critical != nil {
		f, err := a.Hopf(*a.Critical)
		if err != nil {
			t.Fatal(err)
		}
		unit := k.species[slices.IndexFunc(f.Shape, func(q complex128) bool { return q != 0 })]
		r["Re c1"], r["μ2"], r["T2"] = real(f.C1)*unit*unit*k.time, f.Mu2*unit*unit/k.time, f.T2*unit*unit
		r["degeneracy"] = float64(f.Degeneracy)
	}
	return r
}

func sweepResults(t *testing.T, m unitModel, k units) results {
	r, s := results{}, m.in(t, k)
	u := analyze(t, s).Equilibrium
	d := sweep(t, s, u, axis("a", m.a/2, 2*m.a, 4))
	for i, p := range d.Points {
		r[fmt.Sprint("status ", i)] = float64(p.Status)
		r.crossings(fmt.Sprint("point ", i), p.Crossings, k)
	}
	for i, e := range d.Edges {
		r[fmt.Sprint("edge ", i)] = e.Value
	}
	for i, corner := range d.DoubleHopf {
		r[fmt.Sprint("double Hopf ", i)] = corner.Tau / k.time
	}
	return r
}

func orbitResults(t *testing.T, m unitModel, k units) results {
	a := analyze(t, m.in(t, k))
	branches, err := orbit.Trace(t.Context(), a, []int{a.Critical.Mode}, a.System.Tau())
	if err != nil {
		t.Fatal(err)
	}
	orbits, err := orbit.At(t.Context(), branches, a.System.Tau())
	if err != nil || len(orbits) != 1 || orbits[0].Unknown != nil {
		t.Fatalf("%s in %v: orbits %v, %v; the branch ends since %s", m.name, k, orbits, err, branches[0].End)
	}
	o := orbits[0]
	return results{
		"period": o.Period / k.time, "amplitude": o.Amplitude / k.species[o.Species], "unstable": float64(o.Unstable),
		"second multiplier": cmplx.Abs(o.Multipliers[1]), "orbits on the branch": float64(len(branches[0].Orbits)),
	}
}

func TestLinearTheoryDoesNotDependOnUnits(t *testing.T) {
	t.Parallel()
	want := map[string]results{}
	for _, m := range unitModels {
		want[m.name] = linearResults(t, m, ownUnits)
	}
	rapid.Check(t, func(t *rapid.T) {
		m := unitModels[int(uniform(t, "model", 0, float64(len(unitModels))))]
		k := drawUnits(func() float64 { return uniform(t, "unit", 0, 1) })
		linearResults(t, m, k).match(t, fmt.Sprint(m.name, " in ", k), want[m.name], 1e-6)
	})
}

// These cost more, and so get only a few draws for each model.
func TestSweepsAndOrbitsDoNotDependOnUnits(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 1))
	check := func(m unitModel, measure func(*testing.T, unitModel, units) results) {
		want := measure(t, m, ownUnits)
		for range 2 {
			k := drawUnits(random.Float64)
			measure(t, m, k).match(t, fmt.Sprint(m.name, " in ", k), want, 1e-5)
		}
	}
	for _, m := range unitModels {
		check(m, sweepResults)
		if m.oscillates {
			check(m, orbitResults)
		}
	}
}
