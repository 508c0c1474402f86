package explorer

import (
	"strings"
	"testing"
)

func TestEachDiagramOpensOnItsAxesWithThePapersPoints(t *testing.T) {
	for name, want := range map[string][]string{
		"schooling-fig1":         {"pace of predator growth β", "◉printed", "100┤"},
		"cooperation-fig1":       {"↑ gestation delay τ", "hunting cooperation α", "mode 0", "mode 1"},
		"cooperation-fig2-local": {"Allee threshold β", "mode 0"},
		"brusselator":            {"a pattern grows", "settles", "supply of u, a"},
		"two-delays":             {"prey's delay τ1", "predators' delay τ2", "settles", "◆"},
		"memory":                 {"remembered prey m", "◆"},
		"fear-turing":            {"a pattern grows (Turing)", "▲", "◆"},
		"herd-fig1":              {"↑ predator diffusion d2", "prey diffusion d1", "R10", "mode 0, then 1 (R01)", "only mode 0 (R00)"},
		"herd-fig2":              {"predator diffusion d2", "P1", "P2", "P3", "1.3┤"},
		"herd-fig4":              {"predator diffusion d2", "P4", "P5", "P6", "mode 1"},
		"fear-fig1":              {" against prey", "prey steady", "● stable", "× saddle"},
		"herd-bistable":          {"either cycle can last (θ 2, δ 1.7)", "2 cycles between"},
		"fear-fig2":              {"weak Allee effect b", "b*"},
		"fear-fig9":              {"fear in the predator p", "p*"},
	} {
		story(t, func(t *testing.T) {
			u := open(t, name, 80, 24)
			if u.w.Scene.Origin.View == "" {
				u.keys("4")
			}
			u.wait(1)
			for _, text := range want {
				if !strings.Contains(u.pane(), text) {
					t.Errorf("%s lacks %q:\n%s", name, text, u.text())
				}
			}
		})
	}
}

func TestMarksGoWithTheirValuesAndARangeGrowsToHoldTheCursor(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "herd-fig2", 80, 24)
		u.keys("enter 2 enter")
		u.wait(1)
		u.sees("◉", "2┤")
		u.keys("up enter 2 enter")
		u.wait(1)
		u.doesNotSee("◉")
	})
}

func TestTheMapOpensZoomedAndKeepsTheEdgeOfStabilityInSight(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "fear-fig11", 80, 24)
		u.keys("4")
		u.wait(1)
		u.sees("3.5┤", "4.5┤", "mode 0", "mode 1")
		u.keys("right right")
		u.wait(1)
		u.sees("3.5┤", "4.5┤")
		u.keys("up up up up enter 0.1 enter") // slower predators bear far more delay
		u.wait(1)
		u.doesNotSee("4.5┤")
		u.sees("STABLE", "swings")
	})
}

func TestTheFigureAfterADiagramIsARun(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "herd-fig2", 80, 24)
		u.keys("n")
		u.wait(1)
		u.sees("point P1", "prey u(x, t)")
	})
}

func TestThePhasePlaneSaysWhenOnlyRipplesGrow(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "cooperation-fig4", 80, 24)
		u.keys("7")
		u.wait(1)
		u.sees("UNSTABLE", "not to ripples")
		u.keys("m")
		u.wait(1)
		u.doesNotSee("not to ripples")
	})
}

func TestAModelWithOneSpeciesAndNoDelaySaysWhyItHasNoPhasePlane(t *testing.T) {
	story(t, func(t *testing.T) {
		u := typed(t, `species.N = { reaction = "N*(1 - N)" }`)
		u.keys("7")
		u.wait(1)
		u.sees("needs two species")
	})
}
