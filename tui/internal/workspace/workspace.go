// Package workspace is the state that an explorer's views share: the scene, with
// its undo list, and the analysis and the simulation that follow it. It does no
// drawing, and knows no particular view.
package workspace

import (
	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/internal/background"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
)

// Workspace belongs to one explorer, and to its goroutine.
type Workspace struct {
	Queue *background.Queue

	Scene scene.Scene
	// Chosen is the parameter that ← and → change.
	Chosen int
	Undo   Undo
	// Progress is the user's own, whoever's scene is shown.
	Progress scene.Progress
	// Scroll is how many rows of the view's text are passed over.
	Scroll int

	Findings   Findings
	Outlines   Outlines
	Events     Events
	Simulation Simulation

	Notice Notice
	// Dialog is nil unless one is open.
	Dialog widget.Dialog
}

// Sync brings the analysis and the simulation into line with the scene.
// bothVariants asks for the nonlocal and the local one side by side.
func (w *Workspace) Sync(bothVariants bool) {
	w.Findings.sync(w.Queue, w.Scene, bothVariants)
	w.Events.sync(w)
	w.Outlines.sync(w)
	w.Simulation.sync(w.Queue, &w.Findings, w.Scene)
}

// System returns the present values.
func (w *Workspace) System() *dynamics.System { return w.Scene.Preset.System }

// Model returns the present model.
func (w *Workspace) Model() *dynamics.Model { return w.System().Model() }

// Analysis returns the analysis in hand, which is nil if there is none.
func (w *Workspace) Analysis() *bifurcation.Analysis { return w.Findings.Analysis }

// Delay returns the index of τ among the parameters, or 0 if there is none.
func (w *Workspace) Delay() int {
	i, err := w.Model().FindParameter(w.Model().DelayName())
	if err != nil {
		return 0
	}
	return i
}

// Present returns the preset as it is now, with the equilibrium being followed,
// and without any words that are of other values.
func (w *Workspace) Present() presets.Preset {
	p := w.Portable().Preset
	if w.Scene.Changed() {
		p.Title, p.Source, p.Note, p.Caveat = "", "", "", ""
	}
	return p
}

// Caveat says how the result differs from its source, while it is of what is shown.
// A lesson says that in its own time.
func (w *Workspace) Caveat() string {
	if w.Scene.Step > 0 || w.Scene.Preset.Caveat == "" || !w.Scene.AsOpened() {
		return ""
	}
	return w.Scene.Preset.Caveat
}

// Portable returns the scene without what is large, for keeping. It names the
// equilibrium that is being followed.
func (w *Workspace) Portable() scene.Scene {
	s := w.Scene
	if !w.Findings.Stale {
		s.Preset.Equilibrium = w.Findings.Preset.Equilibrium
	}
	s.Anchor, s.Orbit = presets.Study{}, nil
	return s
}

// Show replaces the whole scene.
func (w *Workspace) Show(s scene.Scene) {
	sameModel := w.System() != nil && s.Preset.System.Model() == w.Model()
	w.Scene = s
	if !sameModel {
		w.Chosen = w.Delay()
	}
}

// Open shows a preset, as a step of the lesson unless step is 0.
func (w *Workspace) Open(p presets.Preset, step int) {
	w.Remember()
	w.Show(w.Scene.Opening(p, step))
	w.Chosen = w.Delay()
}

// SetView turns to a view, by its name.
func (w *Workspace) SetView(name string) {
	if name != w.Scene.Preset.View {
		w.Scene.Preset.View, w.Scene.Panel = name, 0
	}
}
