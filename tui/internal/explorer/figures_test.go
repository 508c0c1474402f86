package explorer

import (
	"strings"
	"testing"
)

func TestEachDiagramOpensOnItsAxesWithThePapersPoints(t *testing.T) {
	for name, want := range map[string][]string{
		"schooling-fig1":         {"Delay τ against β", "◉printed", "100┤"},
		"cooperation-fig1":       {"Delay τ against α", "n=0", "n=1"},
		"cooperation-fig2-local": {"Delay τ against β", "n=0"},
		"brusselator":            {"Turing", "stable"},
		"two-delays":             {"Delay τ1 against τ2", "stable", "◆"},
		"memory":                 {"Delay τ against m", "◆"},
		"fear-turing":            {"Turing", "▲", "◆"},
		"herd-fig1":              {"d2 against d1", "R10", "R01", "R00"},
		"herd-fig2":              {"Delay τ against d2", "P1", "P2", "P3", "1.3┤"},
		"herd-fig4":              {"Delay τ against d2", "P4", "P5", "P6", "n=1"},
		"fear-fig1":              {"Phase plane: v against u", "u'=0", "v'=0", "● stable", "× saddle"},
		"herd-bistable":          {"θ = 2.002, δ = 1.697: both cycles stable"},
		"fear-fig2":              {"Delay τ against b", "b*"},
		"fear-fig9":              {"Delay τ against p", "p*"},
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

func TestAModelWithOneSpeciesSaysWhyItHasNoPhasePlane(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "wright", 80, 24)
		u.keys("7")
		u.wait(1)
		u.sees("needs two species")
	})
}
