package explorer

import (
	"fmt"
	"math"

	"taustar/dynamics/input"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
)

// runControls are the keys that act on the simulation.
type runControls struct{ w *workspace.Workspace }

func (r runControls) commands() []widget.Command {
	const group = widget.Simulation
	w := r.w
	return []widget.Command{
		widget.Bind(group, "space", "space", "pause", func() { w.Scene.Paused = !w.Scene.Paused }).Also("stop freeze resume play"),
		widget.Bind(group, "r", "r", "restart", w.Restart).Also("start again simulation"),
		widget.BindPair(group, "- + _ =", "- +", "slower, faster", w.ChangeSpeed).Each("run slower", "run faster").Also("speed"),
		widget.Bind(group, "f", "f", "skip ahead until it settles", func() { w.Cue(scene.Cue{Action: scene.Skip}) }).Also("fast forward"),
		widget.Bind(group, "d", "d", "disturb a mode", r.disturb).Also("push perturb kick"),
		widget.Bind(group, "i", "i", "choose the history", r.chooseHistory).Also("initial condition start"),
		widget.Bind(group, "s", "s", "show the next species", r.nextSpecies).Also("prey predators switch"),
		widget.Bind(group, "z", "z", "whole run, or its latest part", func() { w.Scene.WholeRun = !w.Scene.WholeRun }).Also("zoom time"),
	}
}

func (r runControls) disturb() {
	const highestMode = 200
	if !r.w.Model().HasSpace() {
		r.w.Cue(scene.Cue{Action: scene.Disturb})
		return
	}
	r.w.Dialog = widget.NewPrompt("Disturb mode", "1", func(text string) error {
		mode, err := input.Number(text)
		if err != nil || mode != math.Trunc(mode) || mode < 0 || mode > highestMode {
			return fmt.Errorf("a mode is a whole number from 0 to %d", highestMode)
		}
		r.w.Cue(scene.Cue{Action: scene.Disturb, Mode: int(mode)})
		return nil
	})
}

func (r runControls) nextSpecies() {
	count := len(r.w.Model().Species)
	if count == 1 {
		r.w.Refuse("This model has only one species.")
		return
	}
	r.w.Scene.Species = (r.w.Scene.Species + 1) % count
}
