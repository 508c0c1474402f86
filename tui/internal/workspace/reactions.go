package workspace

import (
	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/internal/scene"
)

// EditFormulas changes reactions and definitions, as one change to undo. values has
// those of their new names.
func (w *Workspace) EditFormulas(edit []dynamics.Formula, values map[string]float64) error {
	edited, err := w.Scene.Preset.WithEdit(edit, values)
	if err != nil || edited.System.Equal(w.System()) {
		return err
	}
	w.Remember()
	s := w.Scene
	s.Preset, s.Anchor = edited, presets.Study{}
	w.ShowVersion(s)
	return nil
}

// ShowVersion is like [Workspace.Show], for a scene on another version of the
// model. The same parameter stays chosen.
func (w *Workspace) ShowVersion(s scene.Scene) {
	chosen := ""
	if len(w.Model().Parameters) > 0 {
		chosen = w.ChosenParameter().Name
	}
	if s.Preset.System.Model() != w.Model() {
		s.Orbit = nil
	}
	w.Show(s)
	if i, err := w.Model().FindParameter(chosen); err == nil {
		w.Chosen = i
	}
}
