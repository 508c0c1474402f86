package explorer

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"

	"taustar/tui/internal/canvas"
)

func TestAStableRunLooksFainterThanAnUnstableOneBesideIt(t *testing.T) {
	for _, profile := range []colorprofile.Profile{colorprofile.ANSI256, colorprofile.TrueColor} {
		story(t, func(t *testing.T) {
			u := start(t, Options{}, 80, 24)
			u.use(canvas.Terminal{Profile: profile})
			u.keys("G ctrl+u 8 enter 3 enter")
			u.sees("The swing fades")
			u.wait(4)
			if u.maps()[1].depth() == 0 {
				t.Errorf("the swing that fades cannot be seen at all:\n%s", u.text())
			}
			for range 8 {
				u.wait(1)
				maps := u.maps()
				if unstable, stable := maps[0].depth(), maps[1].depth(); stable > unstable/3 {
					t.Fatalf("the stable map has a depth of %.2f, and the unstable one %.2f:\n%s", stable, unstable, u.text())
				}
			}
			u.sees("M magnifies")
			u.doesNotSee("magnified")

			u.keys("M")
			u.sees("magnified ×")
			if depth := u.maps()[1].depth(); depth < 0.4 {
				t.Errorf("magnified, the stable map has a depth of %.2f:\n%s", depth, u.text())
			}
			u.keys("n")
			u.doesNotSee("magnified")
		})
	}
}

func TestTheLessonsFirstRipplesShowAndTheirCurvesKeepApart(t *testing.T) {
	for _, step := range []string{"1", "3"} {
		story(t, func(t *testing.T) {
			u := start(t, Options{}, 80, 24)
			u.use(canvas.Terminal{Profile: colorprofile.TrueColor})
			u.keys("G ctrl+u " + step + " enter")
			if u.w.Scene.Concealed() {
				u.keys("2 enter")
			}
			u.wait(1)
			if depth := u.maps()[0].depth(); depth < 0.5 {
				t.Errorf("the ripple that step %s is about has a depth of %.2f", step, depth)
			}
			for range 8 {
				u.wait(1)
				if m := u.maps()[0]; m.curveLevels(0) == 0 || m.curveLevels(1) == 0 {
					t.Fatalf("one curve hides the other:\n%s", u.text())
				}
			}
		})
	}
}

func TestComparedMapsShareTheirTimesWhenOneComesToRest(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 100, 30)
		u.keys("c f")
		u.wait(10)
		if sides := u.w.Simulation.Frame.Sides; sides[0].Rest != nil || sides[1].Rest == nil {
			t.Fatalf("only the local run should be at rest:\n%s", u.text())
		}
		for _, keys := range []string{"", "z"} {
			u.keys(keys)
			var times []string
			for _, m := range u.maps() {
				u.point(m, 3, 0)
				times = append(times, regexp.MustCompile(`, t = (\S+):`).FindString(u.text()))
			}
			if len(times) != 2 || times[0] == "" || times[0] != times[1] {
				t.Errorf("one column has the times %q:\n%s", times, u.text())
			}
		}
		if count := strings.Count(u.pane(), "large"); count != 2 {
			t.Errorf("%d of the maps of the whole run show the swing:\n%s", count, u.text())
		}
	})
}

func TestTheRunIsNamedInTheModelsWords(t *testing.T) {
	for _, size := range [][2]int{{64, 20}, {80, 24}, {120, 36}} {
		for _, terminal := range []canvas.Terminal{{}, {ASCII: true}, {Profile: colorprofile.TrueColor}} {
			story(t, func(t *testing.T) {
				u := start(t, Options{}, size[0], size[1])
				u.use(terminal)
				u.wait(3)
				pane := u.pane()
				for _, word := range []string{"prey u", "predator", "time", "place", "more", "fewer"} {
					if !strings.Contains(pane, word) {
						t.Errorf("%q is missing:\n%s", word, pane)
					}
				}
				if regexp.MustCompile(`lπ|l pi|u\*`).MatchString(pane) {
					t.Errorf("a symbol stands unexplained:\n%s", pane)
				}
				u.keys("c")
				u.wait(5)
				if !strings.Contains(u.pane(), "prey u") {
					t.Errorf("compare does not say what it shows:\n%s", u.pane())
				}
			})
		}
	}
}

func TestEveryPlotOfAMagnifiedRunSaysSo(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 60, 20)
		u.keys("m r M")
		u.wait(3)
		for _, key := range append(slices.Repeat([]string{"t"}, 6), "c") {
			u.keys(key)
			u.sees("magnified")
		}
		u.keys("c esc")
		u.doesNotSee("magnified")
	})
}

func TestALoneSpeciesIsDrawnAgainstItsPast(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "mackey-glass", 80, 24)
		u.keys("7")
		u.wait(1)
		u.sees("x(t) against x(t−τ)", "cells x now", "cells x a delay ago", "later on")
		u.keys("enter 0 enter")
		u.wait(1)
		u.sees("its own past")
	})
}
