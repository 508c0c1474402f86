package explorer

import (
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"taustar/presets"
)

// atQuestion opens a question whose answer the step's own title does not hint at,
// with the given values in place of the step's.
func atQuestion(t *testing.T, tau float64, width, height int) *user {
	lesson, _ := presets.Builtin().Lesson("")
	lesson.Steps = lesson.Steps[2:4]
	lesson.Steps[0].System, _ = lesson.Steps[0].System.With("tau", tau)
	return start(t, Options{Lesson: lesson, Remote: true}, width, height)
}

var giveaways = []string{"STABLE", "τ*", "W1", "seen", "roots", "6.097", "▀", "░"}

func (u *user) seesNoAnswer() {
	u.t.Helper()
	for _, word := range giveaways {
		u.doesNotSee(word)
	}
}

// Whatever is pressed or clicked, the question stays hidden, or is left for something else.
func TestNothingGivesAnAnswerAway(t *testing.T) {
	leaving := []string{"n", "g", "G", "/", "?", "A", "q", "ctrl+c"}
	for _, size := range [][2]int{{60, 20}, {80, 24}, {140, 45}} {
		story(t, func(t *testing.T) {
			u := atQuestion(t, 3, size[0], size[1])
			for _, command := range u.commands {
				for _, key := range command.Keys() {
					if !slices.Contains(leaving, key) {
						u.act(key)
						u.wait(0.05)
						u.seesNoAnswer()
						u.w.Dialog, u.fullScreen = nil, false
					}
				}
			}
			for y := range size[1] - 1 {
				u.send(tea.MouseClickMsg{X: 15, Y: y, Button: tea.MouseLeft})
				u.send(tea.MouseWheelMsg{X: 15, Y: y, Button: tea.MouseWheelUp})
			}
			u.send(tea.PasteMsg{Content: "9"})
			u.wait(2)
			u.seesNoAnswer()
			if u.frames > 0 || u.w.Scene.Changed() {
				t.Errorf("the run has made %d frames, and the values have changed: %t", u.frames, u.w.Scene.Changed())
			}
		})
	}
}

// Two scenes that differ only in a value that is not on the sliders' tracks must look alike.
func TestTheSlidersTellNothingWhileAQuestionIsOpen(t *testing.T) {
	story(t, func(t *testing.T) {
		stable, unstable := atQuestion(t, 6.05, 100, 30), atQuestion(t, 6.15, 100, 30)
		stable.wait(1, unstable)
		if got := strings.Replace(unstable.text(), "6.15", "6.05", 1); got != stable.text() {
			t.Errorf("they differ:\n%s\n%s", stable.text(), unstable.text())
		}
	})
}

func TestATeacherCannotChangeWhatAStepAsksAbout(t *testing.T) {
	inClass(t, func(t *testing.T, c *classroom) {
		teacher := c.teacher()
		teacher.keys("P g n n right E")
		for y := range teacher.window.H - 1 {
			teacher.send(tea.MouseClickMsg{X: 16, Y: y, Button: tea.MouseLeft})
			teacher.send(tea.MouseWheelMsg{X: 16, Y: y, Button: tea.MouseWheelUp})
		}
		if teacher.w.Scene.Changed() || teacher.w.Dialog != nil {
			t.Errorf("the question's values have changed:\n%s", teacher.text())
		}
	})
}

func TestAnsweringAlone(t *testing.T) {
	story(t, func(t *testing.T) {
		u := atQuestion(t, 3, 80, 24)
		u.keys("enter")
		u.sees("Choose first", "HIDDEN")
		u.keys("n")
		u.sees("lesson 2/2") // a question does not block
		u.keys("u")
		u.seesNoAnswer()
		u.clickOn("It swings for ever")
		u.keys("up enter")
		u.wait(1)
		u.sees("Right: It swings, and fades.", "Predators that breed late", " STABLE ", "prey u(x, t)")
		u.keys("n p")
		u.sees("Right: ")
		u.keys("A")
		u.sees("what becomes of the ripple?")
		u.keys("3 enter")
		u.sees("You said: It swings for ever.")
	})
}

func TestHidingTheVerdictForAProjector(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "schooling-fig4", 80, 24)
		u.wait(1)
		u.keys("A n u enter 7 enter ]")
		u.sees("stable or unstable", "A reveals")
		u.seesNoAnswer()
		waited := u.w.Simulation.Frame.Time
		u.wait(2)
		if now := u.w.Simulation.Frame.Time; now != waited {
			t.Errorf("the run went on from %v to %v", waited, now)
		}
		u.keys("A")
		u.sees("The answer: Unstable.", "τ  7 ")
		u.keys("left")
		u.doesNotSee("The answer")
		u.keys("/ fear-turing enter A")
		u.doesNotSee("uring")
		u.keys("/ turing")
		u.doesNotSee("stands still")
	})
}
