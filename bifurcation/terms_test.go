package bifurcation_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"taustar/bifurcation"
)

// spatial writes a model from "a = 1, b = 2" and, for each species, "u; diffusion; reaction".
func spatial(parameters string, species ...string) string {
	text := "[parameters]\n" + strings.ReplaceAll(parameters, ", ", "\n") + "\n"
	for _, line := range species {
		parts := strings.Split(line, "; ")
		text += fmt.Sprintf("[species.%s]\ndiffusion = '%s'\nreaction = '%s'\n", parts[0], parts[1], parts[2])
	}
	return text
}

func schoolingWith(kernel string) string {
	return spatial("alpha = 1.2, beta = 0.5, l = 0.8, tau = 12, w = 1.5",
		"u; 0.1; u*(1 - "+kernel+"(u, w)) - alpha*u*v^2/(1 + u*v)", "v; 0.3; beta*(u(t-tau)*v(t-tau)^2/(1 + u(t-tau)*v(t-tau)) - v/4)")
}

var (
	memoryModel = spatial("m = 3.6, l = 2, tau = 6", "u; 0.6; u*(1 - u) - 0.3*u*v/(1 + u)", "v; 0.8; -m*dx(v*dx(u(t-tau))) - v/10 + 0.3*u*v/(1 + u)")
	taxisModel  = spatial("c = 3.8, l = 2", "u; 1; -dx(c*u/(1 + u^2)*dx(v)) + u*(1 - u)", "v; 1; u - v/10")
	tophatModel = spatial("d = 0.002, w = 0.5, l = 0.5", "u; d; u*(1 - tophat(u, w))")
	twoDelays   = spatial("l = 2, tau1 = 3, tau2 = 1", "u; 0.3; 0.8*u*(1 - u(t-tau1)/0.7) - 0.949*u*v", "v; 0.4; v*(1 - v(t-tau2)/(0.73*u(t-tau2)))")
	twoNeurons  = "[parameters]\na = 0.5\ntau = 1.5\n[species.y]\nreaction = '-y/2 - tanh(y(t-tau)) + tanh(z(t-0.2))'\nrange = [-0.2, 0.2]\n" +
		"[species.z]\nreaction = '-z/2 - tanh(z(t-tau)) + a*tanh(y(t-0.2))'\nrange = [-0.2, 0.2]"
)

// confirmed returns an analysis' roots, once two other counts have agreed with it.
func confirmed(t rapid.TB, a *bifurcation.Analysis) []bifurcation.Root {
	t.Helper()
	roots, err := a.Roots(context.Background())
	if err := errors.Join(err, a.Check(context.Background()), a.CheckRoots(roots)); err != nil {
		t.Fatal(err)
	}
	return roots
}

// The values come from a separate program, with symbolic derivatives.
func TestKernelsTransportAndDelaysMatchTheReference(t *testing.T) {
	for name, c := range map[string]struct {
		model     string
		unstable  int
		rightmost bifurcation.Root
		along     bifurcation.Span
		events    []wantedEvent
	}{
		"gauss": {schoolingWith("gauss"), 0, bifurcation.Root{Mode: 0, Lambda: -0.00316215347 + 0.115790203i}, bifurcation.Span{Parameter: "tau", From: 0.5, To: 25},
			[]wantedEvent{{"hopf", 15.6554793, 1, 0.110040726, 1}, {"hopf", 19.7545272, 0, 0.0881091345, 1}}},
		"tophat": {tophatModel, 1, bifurcation.Root{Mode: 4, Lambda: 0.0612006238}, bifurcation.Span{Parameter: "d", From: 0.001, To: 0.005},
			[]wantedEvent{{"turing", 0.00191784855, 5, 0, -1}, {"turing", 0.00295625975, 4, 0, -1}}},
		"memory": {memoryModel, 2, bifurcation.Root{Mode: 1, Lambda: 0.00831436804 + 0.298442471i}, bifurcation.Span{Parameter: "tau", From: 0.5, To: 12},
			[]wantedEvent{{"hopf", 5.10328327, 1, 0.327590579, 1}, {"hopf", 6.64930512, 2, 0.358039588, 1}}},
		"taxis": {taxisModel, 1, bifurcation.Root{Mode: 1, Lambda: 0.0231038817}, bifurcation.Span{Parameter: "c", From: 2, To: 6},
			[]wantedEvent{{"turing", 3.5, 1, 0, 1}, {"turing", 4.4, 2, 0, 1}}},
		"two delays": {twoDelays, 0, bifurcation.Root{Mode: 0, Lambda: -0.00835157699 + 0.714368365i}, bifurcation.Span{Parameter: "tau2", From: 0.1, To: 3},
			[]wantedEvent{{"hopf", 1.24748151, 0, 0.771022801, 1}, {"hopf", 1.43490593, 1, 0.861090071, 1}, {"hopf", 1.71934938, 2, 0.912291681, 1}, {"hopf", 2.34239228, 3, 0.86578235, 1}}},
		"neurons": {twoNeurons, 0, bifurcation.Root{Mode: 0, Lambda: -0.0332771061 + 0.897759159i}, bifurcation.Span{Parameter: "a", From: 0.1, To: 2},
			[]wantedEvent{{"hopf", 0.807123225, 0, 0.781965162, 1}}},
	} {
		t.Run(name, func(t *testing.T) {
			s := system(t, c.model, nil)
			a := analyze(t, s)
			if got := confirmed(t, a)[0]; a.UnstableRoots != c.unstable || got.Mode != c.rightmost.Mode || cmplx.Abs(got.Lambda-c.rightmost.Lambda) > 1e-8 {
				t.Errorf("%d roots are unstable, and the rightmost is %v", a.UnstableRoots, got)
			}
			checkEvents(t, pathAlong(t, s, c.along.Parameter, c.along.From, c.along.To), 1e-7, c.events...)
		})
	}
}

// DDE-BifTool prints this double Hopf point.
func TestTwoFrequenciesCrossTogetherWhereAnotherProgramSays(t *testing.T) {
	a := analyze(t, system(t, twoNeurons, values{"a": 0.20729627}))
	var ωs []float64
	for _, c := range a.CrossingsUpTo(9, 100) {
		if math.Abs(c.Tau-8.6340742) < 1e-5 {
			ωs = append(ωs, c.Omega)
		}
	}
	if len(ωs) != 2 {
		t.Fatalf("%v cross there", ωs)
	}
	near(t, "the lower ω", min(ωs[0], ωs[1]), 0.32871541, 1e-7)
	near(t, "the higher ω", max(ωs[0], ωs[1]), 0.91571159, 1e-7)
}

// The frequencies of x' = -x(t - τ) - 0.8x(t - 30) are where |iω + 0.8e^(-30iω)| = 1.
func TestAModeWithManyFrequenciesIsInNeitherSet(t *testing.T) {
	want, inside := 0, true
	for ω := 0.0; ω < 2; ω += 1e-4 {
		if now := cmplx.Abs(complex(0, ω)+cmplx.Rect(0.8, -30*ω)) < 1; now != inside {
			want, inside = want+1, now
		}
	}
	a := analyze(t, system(t, signed(0, "-x(t-tau) - 0.8*x(t-30)"), nil))
	if a.Modes[0].Frequencies != want || len(a.Set(1))+len(a.Set(2)) != 0 || len(a.Set(3)) != 1 {
		t.Errorf("it has %d frequencies, want %d", a.Modes[0].Frequencies, want)
	}
	if _, err := bifurcation.Analyze(system(t, signed(0, "-x(t-tau) - 0.8*x(t-1e7)"), nil), []float64{0}); err == nil {
		t.Error("millions of frequencies are not refused")
	}
}

func TestAKernelTendsToTheMeanAndToTheLocalModel(t *testing.T) {
	mean := system(t, "schooling", nil)
	for _, kernel := range []string{"tophat", "gauss", "laplace"} {
		for width, limit := range map[float64]*bifurcation.Analysis{1e7: analyze(t, mean), 1e-4: analyze(t, mean.WithLocal(true)), 0: analyze(t, mean.WithLocal(true))} {
			a := analyze(t, system(t, schoolingWith(kernel), values{"w": width}))
			near(t, fmt.Sprint(kernel, " of width ", width, ": τ*"), a.Critical.Tau, limit.Critical.Tau, 1e-4)
			if a.UnstableRoots != limit.UnstableRoots || len(a.Crossings) != len(limit.Crossings) {
				t.Errorf("%s of width %g has %v, want %v", kernel, width, a.Crossings, limit.Crossings)
			}
		}
	}
}

// randomDelays draws a linear model with τ and one to seven other delays, of which the first is s.
func randomDelays(t *rapid.T) string {
	species, held := rapid.IntRange(1, 3).Draw(t, "species"), rapid.SampledFrom([]int{1, 1, 2, 3, 7}).Draw(t, "held")
	lags, rates := []string{"tau", "tau", "s"}, make([]string, species)
	for range held - 1 {
		lags = append(lags, fmt.Sprint(uniform(t, "lag", 0.05, 4)))
	}
	for i := range rates {
		rates[i] = fmt.Sprintf("%g*%c + %g*%c", uniform(t, "own", -1.5, 0.2), 'x'+i, uniform(t, "next", -1, 1), 'x'+(i+1)%species)
	}
	for _, lag := range lags {
		row, column := rapid.IntRange(0, species-1).Draw(t, "row"), rapid.IntRange(0, species-1).Draw(t, "column")
		rates[row] += fmt.Sprintf(" + %g*%c(t-%s)", uniform(t, "gain", -1.5, 1), 'x'+column, lag)
	}
	text := signed(0, rates...)
	return strings.Replace(text, "p = 0\ntau = 1", fmt.Sprintf("s = %g\ntau = %g", uniform(t, "s", 0.05, 6), uniform(t, "τ", 0, 8)), 1)
}

// The verdict sweeps frequencies. The argument principle and Newton's method do not.
func TestSeveralDelaysAreCountedAlikeByThreeRoutes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := system(t, randomDelays(t), nil)
		rest := make([]float64, len(s.Model().Species))
		at := func(set values) *bifurcation.Analysis {
			a, err := bifurcation.Analyze(with(t, s, set), rest)
			if err != nil {
				t.Fatal(err)
			}
			return a
		}
		a := at(nil)
		confirmed(t, a)
		τ := uniform(t, "another τ", 0, 30)
		other, inInterval := at(values{"tau": τ}), false
		for _, interval := range a.StableIntervals {
			inInterval = inInterval || (interval.From <= τ && τ < interval.To)
		}
		if err := other.Check(context.Background()); err != nil || inInterval != other.Stable {
			t.Errorf("at τ = %g: stable is %v, %v, but the intervals are %v", τ, other.Stable, err, a.StableIntervals)
		}
	})
}

func TestEventsAlongASecondDelayAddUpToItsCounts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := system(t, randomDelays(t), nil)
		if len(s.Terms().Terms) > 4 {
			return // the larger ones take too long for a quick test
		}
		count := analyze(t, with(t, s, values{"s": 0})).UnstableRoots
		for _, e := range pathAlong(t, s, "s", 0, 5).Events {
			count += 2 * e.Direction
		}
		if want := analyze(t, with(t, s, values{"s": 5})).UnstableRoots; count != want {
			t.Errorf("the events give %d unstable roots, want %d", count, want)
		}
	})
}

func TestADelayInAFormulaHasItsOwnCrossings(t *testing.T) {
	// x' = -x(t - lag) loses stability at a lag of π/2.
	for lag, want := range map[string]float64{"2*tau": math.Pi / 4, "tau + 0.5": math.Pi/2 - 0.5} {
		a := analyze(t, system(t, signed(0, "-x(t-("+lag+"))"), nil))
		near(t, lag, a.Critical.Tau, want, 1e-9)
		if len(a.Set(1)) != 1 {
			t.Errorf("%s: the mode has %d frequencies", lag, a.Modes[0].Frequencies)
		}
	}
	// x' = -x(t - τ) - x(t - 2τ) has the root i√3 at τ = π/(3√3).
	a := analyze(t, system(t, signed(0, "-x(t-tau) - x(t-2*tau)"), nil))
	near(t, "τ*", a.Critical.Tau, math.Pi/math.Sqrt(27), 1e-9)
	near(t, "ω", a.Critical.Omega, math.Sqrt(3), 1e-9)

	for lag, unstable := range map[string]int{"1.57": 0, "1.58": 2, "7.86": 4} {
		if a := analyze(t, system(t, signed(0, "-x(t-"+lag+")"), nil)); a.UnstableRoots != unstable || len(confirmed(t, a)) < 4 {
			t.Errorf("a fixed delay of %s has %d unstable roots, want %d", lag, a.UnstableRoots, unstable)
		}
	}
}

// Without a delay each mode is a 2×2 matrix, whose trace and determinant give the count.
func TestNoUnstableModeLiesBeyondTheCutOff(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func(name string, size float64) float64 { return uniform(t, name, -size, size) }
		a, b, c, d, hat := draw("a", 1), draw("b", 2), draw("c", 2), draw("d", 1)-1, draw("hat", 5)
		d1, d2, d12, d21, flux := math.Exp(draw("d1", 3)-3), math.Exp(draw("d2", 3)-3), draw("d12", 0.3), draw("d21", 0.3), draw("flux", 0.05)
		if d1*d2 < 1.1*d12*d21 {
			d21 = -d21
		}
		model := spatial("l = 1",
			fmt.Sprintf("u; %g; %g*(u - 1) + %g*(v - 1) + %g*(tophat(u, 0.7) - 1) + %g*dxx(v)", d1, a, b, hat, d12),
			fmt.Sprintf("v; %g; %g*(u - 1) + %g*(v - 1) + %g*dxx(u) + %g*dxx(tophat(u, 2))", d2, c, d, d21, flux))
		want := 0
		for n := range 5000 {
			k := float64(n)
			gain := func(width float64) float64 { return math.Sin(k*width+1e-300) / (k*width + 1e-300) }
			m11, m12, m21, m22 := a+hat*gain(0.7)-d1*k*k, b-d12*k*k, c-(d21+flux*gain(2))*k*k, d-d2*k*k
			if m11*m22 < m12*m21 {
				want++
			} else if m11+m22 > 0 {
				want += 2
			}
		}
		got, err := bifurcation.Analyze(system(t, model, nil), []float64{1, 1})
		if err != nil || got.UnstableRoots != want || got.ModesTruncated {
			t.Fatalf("want %d unstable roots, but: %+v, %v", want, got, err)
		}
	})
}

// Here the gain is sin(0.01n)/(kw), which first falls below 0 at n = 315.
func TestATopHatWithoutDiffusionIsFollowedUntilItsGainTurns(t *testing.T) {
	if a := analyze(t, system(t, tophatModel, values{"d": 0, "l": 1, "w": 2*math.Pi + 0.01})); a.Stable || !a.ModesTruncated {
		t.Errorf("%d modes are examined, and stable is %v", len(a.Modes), a.Stable)
	}
}

func TestInfinitelyManyUnstableModesAreAVerdictOfTheirOwn(t *testing.T) {
	remembering := spatial("m = 0.5, l = 1, tau = 1", "u; 1; m*dxx(u(t-tau)) + u*(1 - u)")
	clumping := spatial("m = 0.5, l = 1", "u; 1; -m*dx(u*dx(u)) + u*(1 - u)")
	for _, c := range []struct {
		model  string
		set    values
		want   bifurcation.Runaway
		stable bool
	}{
		{remembering, values{"m": 0.99}, bifurcation.NoRunaway, true},
		{remembering, values{"m": 1.01, "tau": 1e-3}, bifurcation.DelayedFlux, false},
		{remembering, values{"m": 1.01, "tau": 0}, bifurcation.NoRunaway, true},
		{clumping, values{"m": 0.99}, bifurcation.NoRunaway, true},
		{clumping, values{"m": 1.0001}, bifurcation.BackwardDiffusion, false}, // the first unstable mode is 101
	} {
		s := system(t, c.model, c.set)
		a := analyze(t, s)
		_, err := a.Roots(t.Context())
		if a.Runaway != c.want || a.Stable != c.stable || a.Critical != nil || errors.Is(err, bifurcation.ErrRunaway) == c.stable {
			t.Errorf("at %v: %v, stable %v, %v", c.set, a.Runaway, a.Stable, err)
		}
		if beyond := c.set["m"] > 1; a.RunsAwayWithDelay != beyond || (len(a.StableIntervals) == 0) != beyond {
			t.Errorf("at %v it is stable for %v", c.set, a.StableIntervals)
		}
	}
	for _, model := range []string{remembering, clumping} {
		p := pathAlong(t, system(t, model, nil), "m", 0, 3)
		checkEvents(t, p, 1e-6, wantedEvent{"runaway", 1, 0, 0, 1})
		if !p.Events[0].Turns || p.At(2) != bifurcation.Unstable {
			t.Errorf("the path is %v", p.Stretches)
		}
	}
}

func BenchmarkAnalysisOfOtherTerms(b *testing.B) {
	for name, model := range map[string]string{"gauss": schoolingWith("gauss"), "memory": memoryModel, "two-delays": twoDelays} {
		b.Run(name, func(b *testing.B) {
			s := system(b, model, nil)
			for b.Loop() {
				confirmed(b, analyze(b, s))
			}
		})
	}
}
