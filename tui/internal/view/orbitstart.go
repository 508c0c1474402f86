package view

import (
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
)

// chooseOrbit starts the simulation on an orbit, and turns to watch it.
func (v *orbitView) chooseOrbit() {
	w := v.w
	if len(w.Model().Parameters) == 0 {
		w.Refuse(noParameter)
		return
	}
	symbol := v.w.ChosenParameter().Symbol
	switch {
	case w.Scene.Preset.View != orbitName:
		w.SetView(orbitName)
		w.Say("Press o again to choose among the orbits at this " + symbol + ".")
		return
	case v.canSearch() && v.failure() == nil && v.search.pending():
		w.Refuse("The orbits at this " + symbol + " are still being solved for. Try again in a moment.")
		return
	case v.search.barren:
		w.Refuse("No branch starts along " + symbol + ". Choose another parameter with ↑↓.")
		return
	case len(v.search.here) == 0:
		w.Refuse("There is no orbit at this " + symbol + " to start on. Move " + symbol + " under a branch.")
		return
	}
	var choices []widget.Choice
	system := w.System()
	for _, o := range v.search.here {
		name := words.OrbitName(o, w.Model())
		choices = append(choices, widget.Choice{Name: name, About: words.OrbitSize(o, 4), Take: func() {
			if !w.System().Equal(system) { // a teacher or a saved file has moved on
				w.Refuse("The values have changed since. Press o again.")
				return
			}
			w.Restart()
			w.Scene.Orbit, w.Scene.Paused = o, false
			w.SetView(scene.HomeView())
			w.Say("Started a hair off the orbit (" + name + "). r goes back to the history.")
		}})
	}
	w.Dialog = widget.NewPicker("Start on an orbit", choices, 0)
}
