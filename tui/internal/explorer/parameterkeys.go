package explorer

import (
	"taustar/dynamics/input"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

func (p parameterPanel) commands() []widget.Command {
	const group = widget.Parameters
	return []widget.Command{
		widget.BindPair(group, "up down k j", "↑↓", "choose a parameter (also k j)", p.choose).
			Each("choose the parameter above (also k)", "choose the parameter below (also j)").Also("select slider"),
		widget.BindPair(group, "left right h l", "←→", "change it (also h l)", func(direction int) { p.step(direction, false) }).
			Each("lower the chosen parameter (also h)", "raise the chosen parameter (also l)").Also("change value delay"),
		widget.BindPair(group, "shift+left shift+right H L", "H L", "large steps (also Shift ←→)", func(direction int) { p.step(direction, true) }).
			Each("lower it by a large step (also Shift ←)", "raise it by a large step (also Shift →)"),
		widget.Bind(group, "enter", "enter", "type a value", p.typeValue).Also("set exact number parameter delay"),
		widget.BindPair(group, "[ ]", "[ ]", "jump it past a crossing", p.jump).
			Each("jump the parameter past the previous crossing", "jump the parameter past the next crossing").Also("threshold bifurcation"),
		widget.Bind(group, "m", "m", "nonlocal mean on or off", p.w.SwitchVariant).Also("competition variant"),
		widget.Bind(group, "e", "e", "next equilibrium", p.w.NextEquilibrium).Also("steady state"),
		widget.Bind(group, "u", "u", "undo", p.w.UndoLast).Also("go back mistake"),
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
	parameter, shown := w.ChosenParameter(), words.Number(w.ChosenValue(), 10)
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
