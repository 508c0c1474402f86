package bifurcation_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/dynamics/input"
)

var switches = values{"alpha": 1.6, "beta": 1.3, "d1": 0.17, "d2": 0.03, "l": 0.7}

func TestStabilitySwitches(t *testing.T) {
	s := system(t, "schooling", switches)
	want := [][2]float64{{0, 1.9391}, {3.4485, 25.4291}, {31.7145, 48.9192}, {59.9805, 72.4092}, {88.2464, 95.8992}, {116.5124, 119.3893}}
	got := analyze(t, s).StableIntervals
	if len(got) != len(want) {
		t.Fatalf("intervals %v, want %v", got, want)
	}
	for i, w := range want {
		near(t, "from", got[i].From, w[0], 1e-4)
		near(t, "to", got[i].To, w[1], 1e-4)
		for τ, stable := range map[float64]bool{w[1] - 0.01: true, got[i].To: false, w[1] + 0.01: false} {
			if a := analyze(t, with(t, s, values{"tau": τ})); a.Stable != stable || (a.UnstableRoots > 0) != (τ > got[i].To) {
				t.Errorf("at τ = %g: stable %t, with %d unstable roots", τ, a.Stable, a.UnstableRoots)
			}
		}
	}
}

func TestPredatorThatDoesNotDiffuse(t *testing.T) {
	a := analyze(t, system(t, "herd", values{"d2": 0}))
	near(t, "τ*", a.Critical.Tau, 0.628497, 1e-6)
	if !a.ModesTruncated || len(a.Set(1)) != len(a.Modes) {
		t.Errorf("truncated %t, with %d of %d modes in W1", a.ModesTruncated, len(a.Set(1)), len(a.Modes))
	}
}

// Mode n of a domain ten times as long is mode n/10 of the short one.
func TestLongDomain(t *testing.T) {
	short, long := analyze(t, system(t, "herd", values{"l": 8})), analyze(t, system(t, "herd", values{"l": 80}))
	top := slices.Max(slices.Concat(short.Set(1), short.Set(2)))
	if len(long.Crossings) < 60 || long.ModesTruncated || len(long.Modes) <= 10*top {
		t.Fatalf("%d crossings in %d modes", len(long.Crossings), len(long.Modes))
	}
	for n := 0; n <= top; n++ {
		for i, c := range short.Modes[n].Crossings {
			near(t, fmt.Sprint("τ of mode ", n), long.Modes[10*n].Crossings[i].Tau, c.Tau, 1e-9)
		}
	}
	if long.StableWithoutDelay || long.Critical != nil || long.Modes[1].StableWithoutDelay() || !long.Modes[0].StableWithoutDelay() {
		t.Errorf("want mode 1, and not mode 0, to break H1")
	}
}

func TestTooManyModesIsRefused(t *testing.T) {
	s := system(t, "schooling", values{"l": 1e5})
	if _, err := bifurcation.Analyze(s, equilibria(t, s)[0]); !errors.As(err, new(*input.Error)) || !strings.Contains(err.Error(), "2,000 modes") {
		t.Errorf("got %v", err)
	}
}

// y” = -y - (y - y(t-τ))/2 is neutral without delay. Delaying the other way
// round changes which side it falls on.
func TestRootsOnTheAxisWithoutDelay(t *testing.T) {
	for sign, stable := range map[string]bool{"-": true, "+": false} {
		s := system(t, "[parameters]\ntau = 0.1\n[species.y]\nreaction = 'w'\nrange = [-1, 1]\n[species.w]\nreaction = '-y "+sign+" (y - y(t-tau))/2'\nrange = [-1, 1]", nil)
		a, atZero := analyze(t, s), analyze(t, with(t, s, values{"tau": 0}))
		if a.StableWithoutDelay || a.Stable != stable || atZero.Stable || atZero.UnstableRoots != 0 {
			t.Errorf("%s: H1 %t, stable %t; at τ = 0 stable %t with %d roots", sign, a.StableWithoutDelay, a.Stable, atZero.Stable, atZero.UnstableRoots)
		}
	}
}

// A third species that only listens must not change the crossings, though they
// are then found by another method.
func TestGeneralMethodAgreesWithTheQuadratic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var k [6]float64
		for i := range k {
			k[i] = uniform(t, "k", -2, 2)
		}
		two := fmt.Sprintf("[parameters]\ntau = 1\n[species.p]\nreaction = '%g*p + %g*q'\nrange = [-1, 1]\n"+
			"[species.q]\nreaction = '%g*p + %g*q + %g*p(t-tau) + %g*q(t-tau)'\nrange = [-1, 1]", k[0], k[1], k[2], k[3], k[4], k[5])
		want := analyze(t, system(t, two, nil)).Crossings
		got := analyze(t, system(t, two+"\n[species.r]\nreaction = 'p(t-tau) - r'\nrange = [-1, 1]", nil)).Crossings
		if len(got) != len(want) {
			t.Fatalf("crossings %v, want %v", got, want)
		}
		for i, c := range want {
			near(t, "τ", got[i].Tau, c.Tau, 1e-8*c.Tau)
			near(t, "direction", float64(got[i].Direction), float64(c.Direction), 0)
		}
	})
}

func TestIdenticalSpeciesCrossTogether(t *testing.T) {
	a := analyze(t, system(t, "[parameters]\ntau = 2\n[species.a]\nreaction = 'a*(1 - a(t-tau))'\n[species.b]\nreaction = 'b*(1 - b(t-tau))'", nil))
	if a.Critical == nil || a.UnstableRoots != 4 {
		t.Fatalf("critical %v, %d unstable roots; want two pairs", a.Critical, a.UnstableRoots)
	}
	near(t, "τ*", a.Critical.Tau, math.Pi/2, 1e-9)
}

// The solver knows nothing of the linear theory, so each checks the other.
func TestADisturbanceGrowsExactlyWhenTheVerdictSaysSo(t *testing.T) {
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		a := analyze(t, randomPaperSystem(t))
		const ε, end = 1e-7, 2500
		modes := len(a.Modes) + 1
		solver, err := dynamics.NewSolver(a.System, dynamics.History{Steady: true, At: func(i int, _, x float64) float64 {
			u := a.Equilibrium[i]
			for n := range modes {
				u += ε * float64(1-3*i) * math.Cos(float64(n)*x/a.System.Length())
			}
			return u
		}}, dynamics.Options{Tolerance: 1e-3, Points: 2 * modes})
		if err != nil {
			t.Fatal(err)
		}
		var halves [2]float64 // the largest departure in the last two quarters
		for time := 5.0; time <= end && max(halves[0], halves[1]) < 1e4*ε; time += 5 {
			if err := solver.Advance(t.Context(), time); err != nil {
				t.Fatal(err)
			}
			u := solver.Profile(0, nil)
			u[0] -= a.Equilibrium[0]
			departure := max(slices.Max(u), -slices.Min(u))
			if time > end*3/4 || departure > 1e4*ε {
				halves[1] = max(halves[1], departure)
			} else if time > end/2 {
				halves[0] = max(halves[0], departure)
			}
		}
		grows := halves[1] > 1.2*halves[0] && halves[1] > ε/1e3
		if !grows && halves[1] > halves[0]/1.2 && halves[1] > ε/1e3 {
			t.Skip("too near the boundary to tell")
		}
		verdicts[a.Stable]++
		if grows == a.Stable {
			t.Fatalf("stable is %t, but the departure went from %g to %g", a.Stable, halves[0], halves[1])
		}
	})
	if verdicts[true] < 15 || verdicts[false] < 15 {
		t.Errorf("the draws gave %v, too few of one verdict", verdicts)
	}
}
