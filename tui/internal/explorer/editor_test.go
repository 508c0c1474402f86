package explorer

import (
	"math/rand/v2"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"taustar/presets"
)

// x' = -k x(t-τ)(1 + x) has τ* = π/2k.
func TestEditingAReaction(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "wright", 80, 24)
		u.keys("E *")
		u.sees("-x(t-tau)*(1 + x)*", "The formula ends where a number or a name should follow.")
		u.keys("enter")
		u.sees("cannot be used yet")
		u.keys("k")
		u.sees("k is new, and Enter makes it a parameter.")
		u.keys("enter")
		u.sees("New parameter k =", "(1 + x)*k")
		u.keys("esc enter two enter") // Esc goes back to the formula, and a bad value is asked for again
		u.sees("New parameter k =")
		u.keys("ctrl+u 2 enter")
		u.sees("(edited)", "τ* 0.78540", "Changed: the equations.")
		u.keys("down enter 4 enter y")
		u.sees("--reaction 'x=-x(t-tau)*(1 + x)*k' --set k=4")
		u.keys("esc u u")
		u.sees("τ* 1.5708")
		u.doesNotSee("edited")
	})
}

func TestAnEditThatChangesNothingOrIsCancelledLeavesTheScene(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "herd-p1", 80, 24)
		u.keys("E enter E +uv")
		u.sees("Or did you mean u*v?")
		u.keys("esc E")
		u.send(tea.PasteMsg{Content: "\uf8ff"})
		u.send(tea.KeyPressMsg{Code: '\uf8ff', Text: "\uf8ff"})
		u.keys("esc u")
		u.sees("nothing to undo")
	})
}

func TestAStudentsFormulaIsBounded(t *testing.T) {
	story(t, func(t *testing.T) {
		for remote, want := range map[bool]string{true: "limit of 400 characters", false: "= u (1 − ⟨u⟩)"} {
			u := start(t, Options{Remote: remote}, 80, 24)
			u.keys("E")
			u.send(tea.PasteMsg{Content: strings.Repeat(" + 0*u", 100)})
			u.sees(want)
		}
	})
}

// Every view must stand a model that has gained or lost parameters, its delay or its mean.
func TestAnyEditCanBeShownInEveryView(t *testing.T) {
	reactions := []string{"u*(k-u)-u*v", "0", "v*(u-m)", "-v", "a*u(t-tau)-b*v*mean(v)", "1/0", "sqrt(-u)", "u^u^u"}
	random := rand.New(rand.NewPCG(1, 15))
	story(t, func(t *testing.T) {
		u := open(t, "herd-p1", 80, 24)
		for range 12 {
			u.keys("up E ctrl+u " + reactions[random.IntN(len(reactions))] + " down ctrl+u " + reactions[random.IntN(len(reactions))] + " enter")
			u.pressUntil("enter", func() bool { return u.w.Dialog == nil })
			for _, view := range presets.Views() {
				u.keys("1 " + keysTo(view))
				u.sees("(edited)")
			}
		}
		u.keys("R")
		u.sees("τ* 1.0823")
	})
}

func TestEditingDefinitions(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "wright", 80, 24)
		u.keys("E *gain")
		u.sees("gain is new", "new definition: name = formula")
		u.keys("down gain=gain")
		u.sees("The definition of gain is circular")
		u.keys("ctrl+u gain=2*k")
		u.doesNotSee("gain is new")
		u.keys("down gain=1")
		u.sees(`"gain" is already a definition`)
		u.keys("ctrl+u enter ctrl+u 2 enter")
		u.sees("(edited)", "τ* 0.39270")
		u.keys("y")
		u.sees("--define 'gain=2*k'", "--set k=2")
		u.keys("esc 6")
		u.sees("where gain = 2 k")
		u.keys("E down *2 enter")
		u.sees("τ* 0.19635")
		u.keys("E down ctrl+u")
		u.sees("Enter removes gain. gain is new, and Enter makes it a parameter.")
		u.keys("enter enter")
		u.sees("τ* 1.5708")
		u.doesNotSee("where gain")
		u.keys("u")
		u.sees("τ* 0.19635", "where gain = 2 k · 2")
	})
}

func TestTheEditorHasRoomForItsLegendInEveryBuiltInModel(t *testing.T) {
	story(t, func(t *testing.T) {
		for _, m := range presets.Builtin().Models() {
			u := open(t, m.Name, 80, 24)
			u.keys("E")
			u.sees("new definition", "Parameters: ", "Terms: ")
		}
	})
}

func TestFollowersGetAnEditedDefinition(t *testing.T) {
	inClass(t, func(_ *testing.T, c *classroom) {
		teacher, ada := c.teacher(), c.student("ada")
		teacher.keys("P E down down *1.1 enter 6")
		c.pass(moment)
		ada.sees("following", "where eaten(u, v) = u v²/(1 + u v) · 1.1")
	})
}
