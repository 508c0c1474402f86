package explorer

import (
	"cmp"
	"fmt"
	"math"

	"taustar/dynamics/input"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

func (p parameterPanel) commands() []widget.Command {
	const group = widget.Parameters
	return []widget.Command{
		widget.BindPair(group, "up down k j", "↑↓", "choose a parameter (also k j)", p.choose),
		widget.BindPair(group, "left right h l", "←→", "change it (also h l)", func(direction int) { p.step(direction, false) }),
		widget.BindPair(group, "shift+left shift+right H L", "H L", "large steps (also Shift ←→)", func(direction int) { p.step(direction, true) }),
		widget.Bind(group, "enter", "enter", "type a value", p.typeValue),
		widget.BindPair(group, "[ ]", "[ ]", "jump τ past a crossing", p.jump),
		widget.Bind(group, "m", "m", "nonlocal mean on or off", p.w.SwitchVariant),
		widget.Bind(group, "e", "e", "next equilibrium", p.w.NextEquilibrium),
		widget.Bind(group, "u", "u", "undo", p.w.UndoLast),
	}
}

// refuseIfEmpty reports whether the model has no parameters, and says so.
func (p parameterPanel) refuseIfEmpty() bool {
	empty := len(p.w.Model().Parameters) == 0
	if empty {
		p.w.Refuse("This model has no parameters.")
	}
	return empty
}

func (p parameterPanel) choose(direction int) {
	if !p.refuseIfEmpty() {
		count := len(p.w.Model().Parameters)
		p.w.Chosen = (p.w.Chosen + direction + count) % count
	}
}

func (p parameterPanel) step(direction int, large bool) {
	if !p.refuseIfEmpty() {
		p.w.Step(direction, large)
	}
}

func (p parameterPanel) typeValue() {
	if p.refuseIfEmpty() {
		return
	}
	w := p.w
	parameter, shown := w.Model().Parameters[w.Chosen], words.Number(w.System().Value(w.Chosen), 10)
	w.Dialog = widget.NewPrompt(parameter.Symbol+" =", shown, func(text string) error {
		value, err := input.Number(text)
		if err != nil || text == shown {
			return err
		}
		// The model may have been reloaded since the prompt opened.
		i, err := w.Model().FindParameter(parameter.Name)
		if err != nil {
			return err
		}
		return w.Set(workspace.Value{Parameter: i, Value: value})
	})
}

// jump takes τ just past a crossing, so that its effect shows in the verdict.
func (p parameterPanel) jump(direction int) {
	w, a := p.w, p.w.Analysis()
	if a == nil || len(a.Crossings) == 0 {
		w.Refuse("No root crosses the axis at these values, so there is nowhere to jump.")
		return
	}
	side, find := "past", a.CrossingAfter
	if direction < 0 {
		side, find = "short of", a.CrossingBefore
	}
	c, ok := find(w.System().Tau())
	if !ok {
		w.Refuse("There is no further crossing that way.")
		return
	}
	if err := w.Set(workspace.Value{Parameter: w.Delay(), Value: justBeyond(c.Tau, direction)}); err != nil {
		w.Report(err)
		return
	}
	way := "out to the right"
	if c.Direction < 0 {
		way = "back to the left"
	}
	w.Say(fmt.Sprintf("Just %s τ = %s, where mode %d crosses %s.", side, words.Delay(c.Tau), c.Mode, way))
}

// justBeyond returns the next delay of four significant digits in a direction.
func justBeyond(τ float64, direction int) float64 {
	const shortest = 1e-9 // stands in for a crossing at τ = 0
	unit := math.Pow10(int(math.Floor(math.Log10(cmp.Or(τ, shortest)))) - 3)
	side := float64(direction)
	return max(chart.Tidy(side*(math.Floor(side*τ/unit)+1)*unit), 0)
}
