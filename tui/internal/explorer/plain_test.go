package explorer

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"taustar/dynamics"
	"taustar/presets"
)

func TestEachKindOfVerdictHasItsOwnPlainSentence(t *testing.T) {
	const (
		hopf     = "[parameters]\ntau = %g\n[species.u]\nabout = 'flies'\nreaction = 'u*(1 - u(t-tau))'"
		oneWay   = "parameters.tau = 2\nspecies.u.reaction = '1 - u'\nspecies.v.reaction = 'v*(u - v(t-tau))'"
		repeller = "species.u.reaction = 'u - 1'"
		centre   = "species.u = { about = 'hares', reaction = 'u*(1 - v)' }\nspecies.v = { about = 'lynx', reaction = 'v*(u - 1)' }"
	)
	for _, c := range []struct{ preset, file, keys, want string }{
		{preset: "schooling-fig5", want: "Prey and predators start to swing, the two ends taking turns (Hopf, mode 1) ▇▄▁"},
		{preset: "schooling-fig5", keys: "enter 6.2 enter", want: "Prey and predators cycle, the two ends taking turns (Hopf, mode 1) ▇▄▁"},
		{preset: "schooling-fig5", keys: "enter 300 enter", want: "leave the equilibrium: the delay is far past τ*"},
		{preset: "schooling-fig5", keys: "e", want: "leave the equilibrium at the least push (saddle)"},
		{preset: "schooling-fig4", want: "Prey and predators settle again after a small push (delay below τ*)"},
		{preset: "schooling-switches", want: "even at this delay (stable again until τ = 25.429)"},
		{preset: "cooperation-subcritical", want: "but may not after a large one (subcritical)"},
		{preset: "cooperation-subcritical", keys: "]", want: "swing ever wider, with no small cycle to settle on (subcritical Hopf"},
		{preset: "herd-p2", want: "cycle, all places rising and falling together (Hopf, mode 0) ▄▄▄"},
		{preset: "herd-p3", want: "start to swing, in more than one shape (Hopf, modes 0, 1)"},
		{preset: "fear-turing", want: "start to form a pattern, crowded in some places and sparse in others (Turing, mode 2) ▇▄▁▄▇"},
		{preset: "enrichment", keys: "enter 0.8 enter", want: "NO EQUILIBRIUM  The predators die out, and the prey settles at 0.8"},
		{file: fmt.Sprintf(hopf, 1.58), want: "The flies cycle (Hopf)"},
		{file: fmt.Sprintf(hopf, 3.0), want: "The flies start to swing (Hopf)"},
		{file: oneWay, want: "At least one species starts to swing"},
		{file: repeller, want: "u leaves the equilibrium at the least push, without swinging"},
		{file: centre, want: "CRITICAL  On the edge: a small push may fade, last or grow"},
		{file: "parameters.tau = 1\nspecies.u.reaction = '3 - 2*u - u(t-tau)'", want: "u settles again after a small push, at any delay τ"},
	} {
		story(t, func(t *testing.T) {
			var u *user
			if c.file != "" {
				u = openText(t, c.file)
			} else {
				u = open(t, c.preset, 80, 24)
			}
			u.send(tea.WindowSizeMsg{Width: 140, Height: 45})
			u.keys(c.keys)
			u.sees(c.want)
		})
	}
}

func TestTheOpeningScreenExplainsItselfAndSaysEachThingOnce(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {120, 36}, {160, 45}} {
		story(t, func(t *testing.T) {
			u := start(t, Options{}, size[0], size[1])
			u.wait(1)
			u.sees("swings start at", "long delays upset modes", "W1 {0, 1}", "W2 ∅", "prey 0.4126", "Paper†")
			for _, jargon := range []string{"E*", "1 of 2", "supercritical", "H1", "ω", "roots", "The paper prints", "▀█▀"} {
				u.doesNotSee(jargon)
			}
			for _, once := range []string{"UNSTABLE", "6.0973", "gestation delay"} {
				if n := strings.Count(u.text(), once); n != 1 {
					t.Errorf("%q stands %d times:\n%s", once, n, u.text())
				}
			}
			u.keys("2")
			u.sees("H1 holds · 2 unstable roots")
			u.keys("6")
			u.reads("† The paper prints τ* = 10.3066 here")
		})
	}
}

var figures = regexp.MustCompile(`(: |, period|, height).*?(, still \w+)?$`)

// watchSeen takes so many steps, and returns what the seen line has said, without its
// figures. It fails if words come back within a few seconds of having gone.
func (u *user) watchSeen(steps int, step func(i int)) (said []string) {
	u.t.Helper()
	const soon = 40 // steps, of a tenth of a second
	lastSaid := map[string]int{}
	for i := range steps {
		step(i)
		text := figures.ReplaceAllString(u.w.Seen(0).Text, "$2")
		if len(said) == 0 || text != said[len(said)-1] {
			said = append(said, text)
			if at, ok := lastSaid[text]; ok && i-at < soon {
				u.t.Errorf("%s flickers: %q", u.w.Scene.Preset.Name, said)
			}
		}
		lastSaid[text] = i
	}
	return said
}

func TestEveryPresetSoonSaysWhatIsSeenAndKeepsToIt(t *testing.T) {
	for _, p := range presets.Builtin().Presets() {
		story(t, func(t *testing.T) {
			u := open(t, p.Name, 80, 24)
			u.wait(3)
			said := u.watchSeen(170, func(int) { u.wait(0.1) })
			if all := strings.Join(said, "; "); strings.Contains(all, "too early") || strings.Contains(all, "just started") {
				t.Errorf("%s: %s", p.Name, all)
			}
			if !strings.Contains(u.w.Findings.Said.Wordings[0], " cycle, ") {
				return
			}
			u.skipAhead()
			if o := u.w.Simulation.Frame.Sides[0].Outcome; o.Pattern != dynamics.Periodic || o.Mode != u.w.Findings.Said.Mode {
				t.Errorf("%s promises a cycle in mode %d, and shows %+v", p.Name, u.w.Findings.Said.Mode, o)
			}
		})
	}
}

func TestWhatIsSeenIsSteadyWhileAKeyIsPressed(t *testing.T) {
	for _, every := range []int{1, 8, 25} { // tenths of a second
		story(t, func(t *testing.T) {
			u := start(t, Options{}, 80, 24)
			u.wait(12)
			said := u.watchSeen(900, func(i int) {
				if i%every == 0 && u.value("tau") > 4 {
					u.keys("left")
				}
				u.wait(0.1)
			})
			if all := strings.Join(said, "; "); strings.Contains(all, "just started") || !strings.Contains(all, "swings shrinking so far") {
				t.Errorf("with a key every %d tenths: %s", every, all)
			}
		})
	}
}

func TestAStillPatternIsCalledOneAfterAChange(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "fear-turing", 80, 24)
		u.wait(1)
		u.skipAhead()
		u.keys("right")
		for range 100 {
			if seen := u.w.Seen(0).Text; !strings.Contains(seen, "pattern") {
				t.Fatal(seen)
			}
			u.wait(0.1)
		}
	})
}

func TestALessonIsWholeInTheSmallestWindows(t *testing.T) {
	lesson, _ := builtinLesson()
	for _, width := range []int{minWidth, 64} {
		for i, step := range lesson.Steps {
			story(t, func(t *testing.T) {
				u := start(t, Options{Lesson: lesson, Step: i + 1}, width, minHeight)
				u.wait(0.2)
				u.reads(step.Note)
				if q := step.Question; q != nil {
					u.reads(append([]string{q.Text}, q.Choices...)...)
					u.keys(strconv.Itoa(q.Answer%len(q.Choices)+1) + " enter") // a wrong answer takes more room
					u.reads("The answer: "+q.Choices[q.Answer-1], q.Because)
				}
				u.reads(step.Try)
				u.sees("STABLE ")
				if step.Goal.Set() {
					u.sees("τ* ")
				}
			})
		}
	}
}

func TestNoVerdictIsCutShort(t *testing.T) {
	var names []string
	for _, p := range presets.Builtin().Presets() {
		names = append(names, p.Name)
	}
	for _, m := range presets.Builtin().Models() {
		names = append(names, m.Name)
	}
	for _, name := range names {
		story(t, func(t *testing.T) {
			u := open(t, name, minWidth, minHeight)
			u.keys("space")
			for _, width := range []int{minWidth, usualWidth, roomyWidth} {
				u.send(tea.WindowSizeMsg{Width: width, Height: minHeight})
				if verdict := plainText(u.layOut(u.Draw()).verdict); strings.Contains(verdict, "…") || strings.Contains(verdict, " Both ") {
					t.Errorf("%s at %d columns: %s", name, width, verdict)
				}
			}
		})
	}
}

func TestALongListOfModesKeepsItsLegend(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 160, 45)
		u.keys("2 up enter 40 enter")
		u.wait(1)
		u.sees("+ crosses out, − back", "more below: PgDn")
	})
}
