package bifurcation_test

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/internal/term"
)

func roots(t rapid.TB, a *bifurcation.Analysis) []bifurcation.Root {
	t.Helper()
	list, err := a.Roots(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return list
}

// determinant builds det Δn(λ) by cofactors, apart from the package's own algebra.
func determinant(a *bifurcation.Analysis, mode int) func(complex128) complex128 {
	n, table := len(a.Equilibrium), a.System.Terms()
	r := table.Point()
	r.At(a.Equilibrium)
	return func(λ complex128) complex128 {
		m := [3][3]complex128{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
		for i := range n {
			m[i][i] = λ + complex(a.System.Damping(i, mode), 0)
		}
		z := cmplx.Exp(-λ * complex(a.System.Tau(), 0))
		for k, p := range table.Partials {
			entry, by := complex(r.Partial(k), 0), table.Terms[p.Term]
			if by.Delayed() {
				entry *= z
			}
			if mode == 0 || by.Filter.Kernel != term.Mean {
				m[p.Row][by.Species] -= entry
			}
		}
		var det complex128
		for j := range 3 {
			det += m[0][j] * (m[1][(j+1)%3]*m[2][(j+2)%3] - m[1][(j+2)%3]*m[2][(j+1)%3])
		}
		return det
	}
}

// winding counts the zeros of f in σ < Re λ < reach, |Im λ| < reach, by the argument principle.
func winding(f func(complex128) complex128, σ, reach, τ float64) int {
	var turn func(a, b, fa, fb complex128) float64
	turn = func(a, b, fa, fb complex128) float64 {
		angle, length := cmplx.Phase(fb/fa), cmplx.Abs(b-a)
		if length < 1e-13 || (cmplx.Abs(fb/fa-1) < 0.3 && (length < 0.5/(τ+1) || min(real(a), real(b))*τ > 30)) {
			return angle
		}
		middle := f((a + b) / 2)
		return turn(a, (a+b)/2, fa, middle) + turn((a+b)/2, b, middle, fb)
	}
	path, total := []complex128{complex(reach, 0), complex(reach, reach), complex(σ, reach), complex(σ, 0)}, 0.0
	for i := 1; i < len(path); i++ {
		total += turn(path[i-1], path[i], f(path[i-1]), f(path[i]))
	}
	return int(math.Round(total / math.Pi))
}

// checkRoots holds the roots to the crossings' count, to the determinant, and
// to the argument principle.
func checkRoots(t rapid.TB, a *bifurcation.Analysis, reach float64) {
	t.Helper()
	unstable, byMode := 0, map[int][]complex128{}
	for _, root := range roots(t, a) {
		byMode[root.Mode] = append(byMode[root.Mode], root.Lambda)
		if real(root.Lambda) > 0 {
			unstable++
		}
	}
	if unstable != a.UnstableRoots {
		t.Errorf("%d roots are unstable, but the crossings count %d", unstable, a.UnstableRoots)
	}
	τ := a.System.Tau()
	for mode := range min(len(byMode), 3) {
		f, list := determinant(a, mode), byMode[mode]
		for _, λ := range list {
			if nudge := complex(1e-6/(τ+1), 0); cmplx.Abs(f(λ)) > 1e-3*cmplx.Abs(f(λ+nudge)) {
				t.Errorf("mode %d: %v is no root", mode, λ)
			}
		}
		σ := real(list[len(list)-1]) - 1e-9
		if want := winding(f, σ, reach*(1+math.Exp(-σ*τ))+a.System.Damping(0, mode), τ); len(list) != want {
			t.Errorf("mode %d: %d roots right of %g, want %d", mode, len(list), σ, want)
		}
	}
}

func TestRootsOfThePapersModels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkRoots(t, analyze(t, randomPaperSystem(t)), 4) })
}

func TestRootsAtLongAndShortDelays(t *testing.T) {
	for _, set := range []values{{"tau": 700}, {"tau": 700, "beta": 0.0256}, {"tau": 3000}, {"tau": 1e-6}, {"tau": 0}, {"l": 80}} {
		checkRoots(t, analyze(t, system(t, "schooling", set)), 1)
	}
}

func TestRootsOfRandomLinearSystems(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		names := []string{"p", "q", "r"}[:rapid.IntRange(1, 3).Draw(t, "species")]
		var model strings.Builder
		fmt.Fprintf(&model, "[parameters]\ntau = %g\n", math.Exp(uniform(t, "tau", -1, 3)))
		for _, row := range names {
			fmt.Fprintf(&model, "[species.%s]\nrange = [-1, 1]\nreaction = '0", row)
			for _, column := range names {
				fmt.Fprintf(&model, " + %g*%s + %g*%[2]s(t-tau)", uniform(t, "a", -1, 1), column, uniform(t, "b", -1, 1))
			}
			model.WriteString("'\n")
		}
		checkRoots(t, analyze(t, system(t, model.String(), nil)), 4)
	})
}

func TestMultipleRootsAreListedAsOftenAsTheyCount(t *testing.T) {
	s := system(t, "[parameters]\ntau = 2\n[species.a]\nreaction = 'a*(1 - a(t-tau))'\n[species.b]\nreaction = 'b*(1 - b(t-tau))'", nil)
	list := roots(t, analyze(t, s))
	if real(list[3].Lambda) <= 0 || real(list[4].Lambda) >= 0 || list[0] != list[1] {
		t.Errorf("roots %v, want one unstable pair twice", list)
	}
}

// Wright's equation has the double real root -e at τ = 1/e.
func TestRootsWhereAPairIsBorn(t *testing.T) {
	for _, τ := range []float64{1 / math.E, 0.36, 0.37} {
		list := roots(t, analyze(t, system(t, "[parameters]\ntau = 1\n[species.a]\nreaction = 'a*(1 - a(t-tau))'", values{dynamics.Delay: τ})))
		near(t, "the mean of the two rightmost roots", real(list[0].Lambda+list[1].Lambda)/2, -math.E, 0.15)
	}
}
