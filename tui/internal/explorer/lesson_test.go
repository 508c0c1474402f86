package explorer

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"taustar/presets"
)

func (u *user) skipAhead() {
	u.keys("f")
	u.wait(1)
}

// lessonScripts do as each step says, after any question has been answered, and
// check what its sentences claim.
var lessonScripts = map[string]func(u *user){
	"Prey and predators": func(u *user) {
		u.wait(8)
		u.keys("s d enter")
		u.wait(0.2)
		u.sees(" STABLE ", "predators v(x, t)", "▲")
		u.wait(20)
		u.sees("at rest in equilibrium")
	},
	"The equations": func(u *user) {
		u.sees("u (1 − ⟨u⟩)", "u(t−τ)")
		u.keys("m")
		u.sees("u (1 − u)")
	},
	"A short delay": func(u *user) {
		u.wait(2)
		const above, below = "[░▒▓█]", "[-·=≡]"
		if m := u.maps()[0]; !regexp.MustCompile(below + ".*" + above + ".*" + below).MatchString(plainText(m.Sub(0, m.H-1, m.W, 1))) {
			u.t.Errorf("it is not seen to swing:\n%s", u.text())
		}
		u.wait(5)
		u.sees(" STABLE ", "dying away")
	},
	"The critical delay": func(u *user) {
		u.pressUntil("right", func() bool { return strings.Contains(u.text(), "Goal met") })
		u.sees(" UNSTABLE ", "τ  6.2 ")
	},
	"The shape of the swing": func(u *user) {
		u.wait(0.5)
		if modes := u.w.Simulation.Frame.Sides[0].Modes[0]; math.Abs(modes[1]) > 0.001 {
			u.t.Errorf("the tilt is not too small to see: %v", modes)
		}
		u.skipAhead()
		u.sees("a cycle in mode 1", "(mode 1)")
	},
	"Roots": func(u *user) {
		u.sees("0● ●1")
		u.keys(strings.Repeat("right ", 9))
		if !regexp.MustCompile("[⠁-⣿]│?●1").MatchString(u.text()) {
			u.t.Errorf("mode 1 has left no trail across the axis:\n%s", u.text())
		}
	},
	"Mode by mode": func(u *user) {
		u.sees("W1", "W3", "6.0973 +", "19.755 +")
		u.keys("]")
		u.sees("modes 0, 1)")
	},
	"Who competes with whom": func(u *user) {
		u.skipAhead()
		u.sees(" UNSTABLE  τ* = 6.0973", " STABLE  τ* = 19.755", "a cycle in mode 1", "at rest")
		u.keys("enter 22 enter")
		u.skipAhead()
		u.sees("a cycle in mode 1", "a cycle in mode 0")
	},
	"A cycle you cannot see": func(u *user) {
		u.sees("mode 0: unstable, period 76.43", "mode 1: stable")
		u.keys("o down enter")
		u.wait(1)
		if modes := u.w.Simulation.Frame.Sides[0].Modes[0]; math.Abs(modes[1]) > 1e-3 {
			u.t.Errorf("it does not start uniform: %v", modes)
		}
		u.wait(15)
		u.sees("a cycle in mode 1")
	},
	"Two modes at once": func(u *user) {
		u.sees("◆", "(mode 1)")
		u.keys("up up")
		u.pressUntil("right", func() bool { return u.value("d2") >= 0.6 })
		u.keys("1")
		u.skipAhead()
		u.sees(" UNSTABLE ", "τ* 1.1485 (mode 0)", "a cycle in mode 0")
	},
	"Stable again": func(u *user) {
		u.keys("]")
		u.sees(" UNSTABLE ", "W2 {1}", "The goal:")
		u.keys("]")
		u.sees(" STABLE ")
	},
	"No delay at all": func(u *user) {
		u.skipAhead()
		u.sees("form a pattern (Turing, mode 2)", "a stationary pattern in mode 2")
		u.keys("2")
		u.sees("0.01057")
		u.keys("up up enter 0 enter up enter 0 enter")
		u.sees(" STABLE ")
	},
	"A printed number fails": func(u *user) {
		u.keys("pgdown")
		u.sees("10.3066", "6.09727", "differs")
		u.keys("1")
		u.wait(25)
		u.sees("a cycle in mode 1")
	},
	"Your own model": func(u *user) {
		u.keys("E ctrl+u u*(1-mean(u))-u/(h+u)*v down ctrl+u r*v*(u(t-tau)/(h+u(t-tau))-beta) enter 0.2 enter")
		u.sees("τ* 7.5817", "The goal:")
		u.keys("enter 7.6 enter")
	},
}

// A step without a script fails the test.
func TestTheLessonKeepsItsWord(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		u.keys("g")
		for _, step := range u.w.Scene.Lesson.Steps {
			u.wait(0.2)
			u.sees(step.Title)
			u.reads(step.Note)
			if q := step.Question; q != nil {
				u.reads(append([]string{q.Text}, q.Choices...)...)
				u.keys(strconv.Itoa(q.Answer) + " enter")
				u.reads("Right: ", q.Because)
			}
			u.reads(step.Try)
			u.doesNotSee("Goal met")
			lessonScripts[step.Title](u)
			if step.Goal.Set() {
				u.sees("Goal met: ")
			}
			u.keys("n")
		}
		u.sees("the last step")
	})
}

// reads looks for whole sentences, over however many rows of the view or the notes.
func (u *user) reads(sentences ...string) {
	u.t.Helper()
	shown := strings.Join(strings.Fields(strings.ReplaceAll(u.pane()+u.text(), "│", " ")), " ")
	for _, sentence := range sentences {
		if !strings.Contains(shown, sentence) {
			u.t.Fatalf("%q is not on the screen:\n%s", sentence, u.text())
		}
	}
}

func TestTheLessonUsesNoWordBeforeItIsTaught(t *testing.T) {
	taughtBy := map[string]string{
		`equilibrium|E\*|\bstable`: "steady numbers: a stable equilibrium", `delay|τ`: "a time τ ago: the delay",
		`τ\*|critical|unstable`: "Past the critical delay τ*", `\b[Mm]odes?\b`: "called modes", `\broots?\b|λ|Hopf|cross(es|ed|ing)?\b`: "a root",
		`W1|W3|ω`: "Modes in the set W1", `W2`: "the set W2", `nonlocal|[Ll]ocal\b`: "called nonlocal", `orbit`: "cycles, or orbits", `Turing`: "This is Turing",
	}
	lesson, _ := builtinLesson()
	texts := make([]string, len(lesson.Steps))
	for i, step := range lesson.Steps {
		texts[i] = step.Note + " " + step.Try
		if q := step.Question; q != nil {
			texts[i] += strings.Join(append([]string{q.Text, q.Because}, q.Choices...), " ")
		}
	}
	for word, definition := range taughtBy {
		used := slices.IndexFunc(texts, regexp.MustCompile(`(?:^|[^a])(?:`+word+`)`).MatchString)
		if used < 0 || !strings.Contains(texts[used], definition) {
			t.Errorf("%s is first used in step %d, which does not say %q", word, used+1, definition)
		}
	}
}

func TestTheLessonRemembersItsStep(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		u.keys("g n n 1 enter g")
		u.doesNotSee("lesson 3")
		u.keys("g")
		u.sees("lesson 3/", "You said: It fades without swinging. The answer: It swings")
		u.keys("G")
		u.sees("answered", "a goal", "a question")
		u.keys("again enter")
		u.sees("lesson 11/")
	})
}

func TestALessonOpensAtAnyStep(t *testing.T) {
	story(t, func(t *testing.T) {
		lesson, _ := presets.Builtin().Lesson("")
		for i := range lesson.Steps {
			start(t, Options{Lesson: lesson, Step: i + 1}, 80, 24).sees("lesson " + strconv.Itoa(i+1) + "/")
		}
		changed := lesson.Steps[4].Preset
		changed.System, _ = changed.System.With("tau", 2)
		u := start(t, Options{Lesson: lesson, Step: 5, Start: changed}, 80, 24)
		u.sees("changed  lesson 5/", " STABLE ")
		if got := u.Farewell(); !strings.HasSuffix(got, "taustar --lesson --step 5 --set tau=2") {
			t.Error(got)
		}
	})
}
