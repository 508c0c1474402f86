package explorer

import (
	"os"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/widget"
)

func (u *user) searchesHelp(text string) {
	u.w.Dialog = nil
	u.keys("?")
	u.send(tea.PasteMsg{Content: text})
}

// selection returns the first line of a picker's selected entry.
func (u *user) selection() string {
	_, rest, _ := strings.Cut(u.text(), "▸")
	line, _, _ := strings.Cut(rest, "│")
	return strings.Join(strings.Fields(line), " ")
}

func TestTheFooterOffersTheLesson(t *testing.T) {
	for _, size := range [][2]int{{60, 20}, {64, 20}, {80, 24}, {160, 45}} {
		story(t, func(t *testing.T) {
			u := start(t, Options{Terminal: canvas.Terminal{ASCII: size[0] == 60}}, size[0], size[1])
			for _, keys := range []string{"", "2", "6", "1 space"} {
				u.keys(keys)
				u.sees("g lesson  ? help  q quit")
			}
			u.clickOn("g lesson")
			u.sees("n next step")
		})
	}
}

func TestHelpOpensOnOneScreen(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, minWidth, minHeight)
		u.keys("?")
		for _, first := range firstKeys {
			u.sees(first.label+" ", first.use)
		}
		u.sees("quit", "glossary", "type to find")
		u.doesNotSee("more below")
		u.clickOn("glossary")
		u.sees("Glossary", "amplitude", "more below")
		u.keys("enter esc")
		u.clickOn("go to a view")
		u.clickOn("go to the Roots view")
		u.sees("[3 Roots]")
		u.keys("? ?")
		u.doesNotSee("Find")
		u.keys("? equi")
		if u.quit {
			t.Error("a q within a search has quit")
		}
		u.keys("esc ? q")
		if !u.quit {
			t.Error("q has not quit from the help")
		}
	})
}

func TestAPickerInASCIIDoesNotOfferLettersForArrows(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{Terminal: canvas.Terminal{ASCII: true}}, 80, 24)
		u.keys("/")
		u.sees("up/down choose")
	})
}

func TestEveryKeyIsFoundByWhatItDoesAndRunFromThere(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		var keys []string
		for i, c := range u.commands {
			keys = append(keys, c.Keys()...)
			if strings.ContainsAny(c.Help().Key, " -↑←") && len(c.Help().Key) > 1 && len(c.Meanings) < 2 {
				t.Errorf("the help cannot run each of %s", c.Help().Key)
			}
			if !c.Enabled() {
				continue
			}
			meanings := c.Meanings
			if meanings == nil {
				meanings = []string{c.Help().Desc}
			}
			for which, meaning := range meanings {
				ran := -1
				u.searchesHelp(meaning)
				u.commands[i].Act = func(which int) { ran = which }
				u.pressUntil("down", func() bool { return strings.HasSuffix(u.selection(), " "+meaning) })
				u.keys("enter")
				if ran != which || u.w.Dialog != nil {
					t.Errorf("%q ran key %d of %v, and left %T open", meaning, ran, c.Keys(), u.w.Dialog)
				}
			}
			u.commands[i] = c
		}
		slices.Sort(keys)
		if len(slices.Compact(slices.Clone(keys))) != len(keys) {
			t.Errorf("a key is bound twice: %v", keys)
		}
	})
}

func TestASearchPutsWhatWasMeantFirst(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, 80, 24)
		for typed, want := range map[string]string{
			"faster": "+ run faster", "save a picture": "x export", "how do I undo that?": "u undo", "r": "r restart", "R": "R reset", "/": "/ search",
			"/question": "A hide", "hopf": "Hopf The point", "what is nonlocal?": "nonlocal Animals", "tau*": "τ* The critical", "W1'": "W1 The modes",
			"alpha": "α A parameter here: strength", "eigenvalue": "root A rate", "equilibria": "equilibrium Densities",
		} {
			if u.searchesHelp(typed); !strings.HasPrefix(u.selection(), want) {
				t.Errorf("%q found %q first, want %q", typed, u.selection(), want)
			}
		}
		u.searchesHelp("xyzzy")
		u.keys("enter")
		u.sees("Nothing matches")
	})
}

func TestEveryMeaningCanBeReadInFullInTheSmallestWindow(t *testing.T) {
	story(t, func(t *testing.T) {
		u := start(t, Options{}, minWidth, minHeight)
		u.keys("?")
		u.clickOn("glossary")
		for _, entry := range glossaryOf(u.w.Model()) {
			shown := strings.Join(strings.Fields(strings.ReplaceAll(u.text(), "│", "")), " ")
			if !strings.Contains(shown, "▸ "+entry.Name+" "+entry.About) {
				t.Fatalf("%s is cut:\n%s", entry.Name, u.text())
			}
			u.keys("down")
		}
	})
}

// takeEveryKey runs each that the help lists, but for some.
func (u *user) takeEveryKey(except []string, check func(widget.Choice)) {
	for _, choice := range newHelp(u.Model).keys {
		if !slices.Contains(except, choice.Name) {
			u.searchesHelp(choice.Name)
			u.keys("enter")
			check(choice)
			u.fullScreen = false
		}
	}
}

func TestTheHelpGivesNoAnswerAway(t *testing.T) {
	story(t, func(t *testing.T) {
		u := atQuestion(t, 3, 80, 24)
		u.keys("?")
		u.seesNoAnswer()
		u.takeEveryKey([]string{"n", "p", "g", "G", "/", "A", "q"}, func(widget.Choice) { u.seesNoAnswer() })
		if !u.w.Scene.Concealed() || u.frames > 0 || u.w.Scene.Changed() {
			t.Errorf("the help has got round the question:\n%s", u.text())
		}
	})
}

func TestTheHelpOffersARemoteUserNothingForbidden(t *testing.T) {
	t.Chdir(t.TempDir())
	story(t, func(t *testing.T) {
		u := start(t, Options{Remote: true}, 80, 24)
		u.takeEveryKey([]string{"5", "o", "f", "A", "q"}, func(c widget.Choice) {
			if slices.Contains([]string{"x", "X", "w", "ctrl+z", "P", "C", "W"}, c.Name) {
				t.Errorf("%s is offered", c.Name)
			}
		})
		u.searchesHelp("export")
		u.keys("enter")
		u.sees("Nothing matches")
		u.AwaitFiles()
	})
	if entries, _ := os.ReadDir("."); len(entries) > 0 {
		t.Errorf("the folder holds %v", entries)
	}
}
