package explorer

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"taustar/bifurcation"
	"taustar/presets"
)

// track returns a parameter's slider, and where it starts on the screen.
func (u *user) track(symbol string) (marks []rune, x, y int) {
	u.t.Helper()
	row := regexp.MustCompile(`^(│. ` + symbol + ` +\S+ +)([━~·─●!:]+)`)
	for y, line := range strings.Split(u.text(), "\n") {
		if found := row.FindStringSubmatch(line); found != nil {
			return []rune(found[2]), len([]rune(found[1])), y
		}
	}
	u.t.Fatalf("%s has no slider:\n%s", symbol, u.text())
	return nil, 0, 0
}

// u' = p + u - u³ jumps from its lower branch at p = 2/√27, and p may take either sign.
func TestASliderShowsWhereTheStateJumps(t *testing.T) {
	story(t, func(t *testing.T) {
		u := typed(t, "parameters.p = 0\nspecies.u = { reaction = 'p + u - u^3', range = [-3, 3] }")
		u.wait(1)
		if marks, _, _ := u.track("p"); !regexp.MustCompile("^━+●━*!━+$").MatchString(string(marks)) {
			t.Errorf("the slider is %s", string(marks))
		}
		u.sees("jumps at 0.3849", "[-10, 10]")
	})
}

func TestAVerdictWithAFixedDelaySaysWhy(t *testing.T) {
	story(t, func(t *testing.T) {
		typed(t, "parameters.r = 2\nspecies.u.reaction = 'r*u*(1 - u(t-1))'").sees("u starts to swing (Hopf)")
	})
}

func TestAClickOnASliderGivesTheVerdictThatItShowed(t *testing.T) {
	verdicts := map[rune]string{'━': " STABLE", '~': "UNSTABLE", '·': "NO EQUILIBRIUM"}
	for _, name := range []string{"schooling-fig5", "enrichment", "brusselator"} {
		story(t, func(t *testing.T) {
			u := open(t, name, 80, 24)
			u.keys("space")
			for _, p := range u.w.Model().Parameters {
				u.wait(0.6)
				marks, x, y := u.track(p.Symbol)
				if strings.ContainsRune(string(marks), '─') {
					t.Errorf("%s: %s is not filled in: %s", name, p.Symbol, string(marks))
				}
				for i, mark := range marks {
					if mark != '●' {
						u.send(tea.MouseClickMsg{X: x + i, Y: y, Button: tea.MouseLeft})
						u.sees(verdicts[mark])
						u.keys("u")
						u.wait(0.6)
					}
				}
			}
		})
	}
}

func TestASliderShowsAStretchNarrowerThanACell(t *testing.T) {
	path := &bifurcation.Path{Span: bifurcation.Span{From: 0, To: 10}, Stretches: []bifurcation.Stretch{
		{From: 0, To: 5.01, Stability: bifurcation.Unstable}, {From: 5.01, To: 5.02, Stability: bifurcation.Stable}, {From: 5.02, To: 10, Stability: bifurcation.Absent},
	}}
	s := newSlider(path.Span, 1e6, 7)
	for _, present := range []float64{0, 5, 5.1, 10} {
		stable := 0
		for cell, n := range s.notches(path, present) {
			if n.verdict == bifurcation.Stable {
				stable++
				if (cell > s.cellOf(present)) != (present < 5.01) || path.At(n.value) != bifurcation.Stable {
					t.Errorf("from %g, it is shown in cell %d, at %g", present, cell, n.value)
				}
			}
		}
		if stable != 1 {
			t.Errorf("from %g, %d cells are stable", present, stable)
		}
	}
}

func TestSlidersFollowTheOtherValuesAndOtherwiseRest(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		u.keys("down down")
		u.sees("stable on", "[0.01, 0.2951)")
		before := u.w.Outlines.Of(1)
		u.keys("2 3 up down 1")
		u.wait(2)
		if u.w.Outlines.Of(1) != before {
			t.Error("an outline was renewed though no value changed")
		}
		u.keys("up up enter 6.0972681 enter down down") // τ* at β = 0.5
		u.wait(1)
		u.sees("[0.01, 0.5)")
	})
}

func TestAModelWithoutADelayHasThresholdsAndJumps(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "enrichment", 80, 24)
		u.wait(0.1)
		u.sees("UNSTABLE  Prey and predators start to swing", "K* 3 (Hopf)", "boundary (0, 0) unstable, (4, 0) unstable")
		u.keys("[")
		u.sees(" STABLE", "K 2.999", "Just short of the Hopf point at K = 3")
		u.keys("[")
		u.sees("NO EQUILIBRIUM", "below K = 1", "the prey settles at 0.9999")
		u.keys("[")
		u.sees("no further crossing")
		u.keys("] ] 3")
		u.sees("K 3.001", "Above K = 3 lies a")
		u.keys("2 down")
		u.sees("Crossings along m", "exchange", "m* 0.5001")
	})
}

func TestJumpsWaitForThePathAndStopBetweenCloseEvents(t *testing.T) {
	story(t, func(t *testing.T) {
		model, err := presets.Builtin().Model("brusselator")
		if err != nil {
			t.Fatal(err)
		}
		// Modes 1 and 2 both cross at b = 4.5 where l = 1, and 6e-5 apart here.
		p := presets.FromModel(model)
		for name, value := range map[string]float64{"a": 2, "b": 2, "d1": 0.5, "d2": 2, "l": 1.00001} {
			if p.System, err = p.System.With(name, value); err != nil {
				t.Fatal(err)
			}
		}
		u := start(t, Options{Start: p}, 80, 24)
		u.keys("down")
		for want := 1; want <= 2; want++ {
			u.send(tea.KeyPressMsg{Code: ']', Text: "]"})
			u.wait(0.1)
			if got := u.w.Analysis().UnstableRoots; got != want {
				t.Fatalf("at b = %v, %d roots are unstable, want %d", u.value("b"), got, want)
			}
		}
		u.keys("3")
		u.sees("cubic")
	})
}

func TestTheLocalModelHasThePapersNames(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 140, 45)
		u.keys("m 2")
		u.sees("W1′", "W2′", "H2")
	})
}

func openText(t *testing.T, text string) *user {
	path := filepath.Join(t.TempDir(), "model.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	model, err := presets.Builtin().Model(path)
	if err != nil {
		t.Fatal(err)
	}
	return start(t, Options{Start: presets.FromModel(model), Remote: true}, 80, 24)
}

func TestEachOfTwoDelaysHasItsOwnCrossings(t *testing.T) {
	story(t, func(t *testing.T) {
		// The two cross together at π/2.
		u := openText(t, "[parameters]\nr = 1\ntau1 = 1.5707963\ntau2 = 1.5\n[species.u]\nreaction = 'r*u*(1 - u(t-tau1)/2 - u(t-tau2)/2)'")
		u.keys("2")
		u.sees(" STABLE", "τ1*", "Crossings along τ1")
		u.keys("down ]")
		u.sees("UNSTABLE", "Crossings along τ2", "Hopf point at τ2 = 1.5708")
	})
}

func TestARunawayIsExplained(t *testing.T) {
	story(t, func(t *testing.T) {
		u := openText(t, "[parameters]\nm = 2\nl = 1\ntau = 1\n[species.u]\ndiffusion = 1\nreaction = 'm*dxx(u(t-tau)) + u*(1 - u)'")
		u.keys("3")
		u.sees("Ever finer ripples grow", "(runaway)", "No normal form")
		u.keys("down [")
		u.sees(" STABLE", "runaway at m = 1")
	})
}
