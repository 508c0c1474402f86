package explorer

import (
	"math"
	"strconv"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"taustar/dynamics"
	"taustar/presets"
)

func TestHoldingLeftStillsTheWave(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		u.wait(12)
		u.sees("Fig. 5", " UNSTABLE ", "τ* 6.0973", "W1 {0, 1}", "W2 ∅", "a cycle in mode 1, period 50.7")
		u.keys(strings.Repeat("left ", 23))
		u.sees(" UNSTABLE  Prey and predators cycle, the two ends taking turns (Hopf, mode 1)", "τ  6.2 ")
		before := u.w.Simulation.Frame.Time
		u.keys("left")
		u.sees(" STABLE  Prey and predators settle again", "τ  6 ")
		u.keys("shift+left shift+left")
		u.wait(0.3)
		u.sees("τ  4.5 ", "▲")
		if u.w.Simulation.Frame.Time <= before {
			t.Error("the change restarted the simulation")
		}
		u.wait(11)
		u.sees("dying away")
		u.keys("f")
		u.wait(1)
		u.sees("at rest in equilibrium")

		// It has settled exactly, and must still be able to grow again.
		u.keys("f f enter 12 enter")
		u.wait(15)
		u.sees("a cycle in mode 1")
	})
}

func TestThePaceFollowsThePeriod(t *testing.T) {
	for name, period := range map[string]float64{"herd-p1": 10.18, "schooling-fig3": 247.1} {
		story(t, func(t *testing.T) {
			u := open(t, name, 80, 24)
			u.wait(4)
			if cycles := u.w.Simulation.Frame.Time / period; cycles < 3 || cycles > 8 {
				t.Errorf("%s shows %.1f cycles in four seconds", name, cycles)
			}
			before := u.w.Simulation.Frame.Time
			u.keys("+ +")
			u.wait(1)
			if u.w.Simulation.Frame.Time < 1.8*before {
				t.Errorf("%s: four times as fast went from %g to %g in a second", name, before, u.w.Simulation.Frame.Time)
			}
		})
	}
}

func TestEveryPresetSettlesAfterASkip(t *testing.T) {
	story(t, func(t *testing.T) {
		all := presets.Builtin().Presets()
		u := open(t, all[0].Name, 80, 24)
		u.send(tea.ColorProfileMsg{Profile: colorprofile.ANSI256})
		for _, p := range all {
			if p.View != "" {
				u.keys("1")
			}
			u.wait(0.1)
			u.sees(p.Note)
			u.keys("f")
			u.wait(0.5)
			if o := u.w.Simulation.Frame.Sides[0].Outcome; !o.Settled || (o.Pattern == "equilibrium") != u.w.Analysis().Stable {
				t.Errorf("%s: stable is %t, and at t = %g it shows %+v", p.Name, u.w.Analysis().Stable, u.w.Simulation.Frame.Time, o)
			}
			u.keys("n")
		}
		u.sees(" 1/" + strconv.Itoa(len(all)))
		u.keys("p")
		u.sees(strconv.Itoa(len(all)) + "/")
	})
}

func TestPauseAndRestartShowNothingStale(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		u.wait(3)
		u.keys("space")
		paused, old, frames := u.text(), u.w.Simulation.Frame, u.frames
		u.wait(5)
		if u.text() != paused || u.frames > frames+1 {
			t.Errorf("the screen moved, or the solver ran on:\n%s", u.text())
		}
		u.keys("r")
		u.send(old)
		u.sees("paused", "t = 0 ")
		u.keys("space")
		u.wait(12)
		u.sees("period 50.7")
		u.send(namedKeys["left"])
		u.doesNotSee("period 50.7")
	})
}

func TestTypingPastingUndoAndReset(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		u.keys("enter -1 enter")
		u.sees("cannot be negative", "τ = -1")
		u.keys("backspace backspace ctrl+v 1/4 enter")
		u.sees("τ  0.25 ", "changed")
		u.send(tea.PasteMsg{Content: "q\x1b[2Jn"})
		u.sees("not a number")
		u.send(tea.PasteMsg{Content: "0,5\n"})
		u.keys("enter right right right")
		u.sees("τ  0.56 ")
		u.keys("u")
		u.sees("τ  0.5 ")
		u.keys("m R")
		u.sees("τ  12 ", "nonlocal")
		u.keys("u")
		u.sees("τ  0.5 ", "τ* 19.755", "· local")
		u.keys("enter ctrl+c")
		if !u.quit {
			t.Error("Ctrl-C did not quit from a prompt")
		}
	})
}

func TestTheEquilibriumIsFollowedThroughAFold(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		u.keys("e")
		u.sees("(saddle)", "equilibrium 2 of 2: (0.867, 0.384)")
		u.keys("down right right")
		u.sees("2 of 2")
		u.keys("enter 2 enter")
		u.sees("NO EQUILIBRIUM")
		u.keys("f")
		u.wait(1)
		u.sees("extinction: predators v")
		for _, view := range "23" {
			u.keys(string(view))
			u.sees("nothing to linearise")
		}
		u.keys("enter 1.5 enter")
		u.sees("2 of 2")
	})
}

func TestMouse(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "herd-p1", 120, 40)
		u.clickOn("d2 0.38")
		u.sees("▸ d2")
		u.send(tea.MouseWheelMsg{X: 3, Y: 5, Button: tea.MouseWheelUp})
		u.sees("d2 0.39")
		u.clickOn("4 Map")
		u.clickOn("◆")
		if math.Abs(u.value("d2")-0.4306) > 0.02 || math.Abs(u.value("tau")-1.1485) > 0.1 {
			t.Errorf("a click on the double Hopf point gave d2 = %g, τ = %g", u.value("d2"), u.value("tau"))
		}
		u.keys("u")
		u.sees("d2 0.39", "τ  1.1 ")
	})
}

func TestSearchHistoryAndCommandLine(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 100, 30)
		u.keys("/ herd space p3 enter")
		u.sees("point P3")
		u.keys("i uniform enter f")
		u.wait(1)
		u.sees("a cycle in mode")
		u.keys("m up right 4 a y")
		u.sees("taustar --preset herd-p3 --set l=1.55 --local --history 'u=u_star*(1 + 0.05)'", "--view map --axes l,d2")
	})
}

func TestAFailedRunIsExplainedAndRecovers(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "linear", 80, 24)
		u.wait(20)
		u.sees("stopped: at t = ", "y blows up")
		u.keys("f")
		u.sees("Press r")
		u.keys("left")
		u.doesNotSee("stopped: at")
	})
}

func TestThePushThatTheNoteNamesKillsAStablePopulation(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "cooperation-subcritical", 80, 24)
		u.sees("Press d and Enter")
		u.keys("f")
		u.wait(1)
		if o := u.w.Simulation.Frame.Sides[0].Outcome; o.Pattern != dynamics.Equilibrium {
			t.Fatalf("left alone, the run ends in %v", o.Pattern)
		}
		u.keys("d enter f")
		u.wait(1)
		if o := u.w.Simulation.Frame.Sides[0].Outcome; o.Pattern != dynamics.Extinct || !u.w.Analysis().Stable {
			t.Errorf("pushed, the run ends in %v", o.Pattern)
		}
	})
}
