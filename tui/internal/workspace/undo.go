package workspace

import (
	"time"

	"taustar/tui/internal/scene"
)

const (
	undoDepth = 200
	// keyRepeat is longer than the gap between a held key's presses, and shorter
	// than that between taps.
	keyRepeat = 150 * time.Millisecond
)

// Undo holds earlier scenes. The zero value has none.
type Undo struct {
	scenes []scene.Scene
	// The parameter that a key last stepped, and when, so that a held key is undone at once.
	stepped   string
	steppedAt time.Time
}

// Add saves a scene.
func (u *Undo) Add(s scene.Scene) {
	u.scenes = append(u.scenes[max(0, len(u.scenes)-undoDepth):], s)
	u.stepped = ""
}

// pushStep is like Add, but does nothing while one key is held.
func (u *Undo) pushStep(s scene.Scene, parameter string) {
	if parameter != u.stepped || time.Since(u.steppedAt) > keyRepeat {
		u.Add(s)
	}
	u.stepped, u.steppedAt = parameter, time.Now()
}

func (u *Undo) pop() (s scene.Scene, ok bool) {
	last := len(u.scenes) - 1
	if last < 0 {
		return s, false
	}
	s = u.scenes[last]
	*u = Undo{scenes: u.scenes[:last]}
	return s, true
}

// Remember saves the scene for undo, before a change.
func (w *Workspace) Remember() { w.Undo.Add(w.Scene) }

// UndoLast goes back to the last scene saved. Within one preset, the view, the
// run and any question carry on.
func (w *Workspace) UndoLast() {
	s, ok := w.Undo.pop()
	if !ok {
		w.Refuse("There is nothing to undo.")
		return
	}
	now := w.Scene
	s.Speed, s.Paused, s.Cue, s.Run = now.Speed, now.Paused, now.Cue, now.Run
	if s.Origin.Name == now.Origin.Name && s.Origin.Model.Name == now.Origin.Model.Name && s.Step == now.Step {
		s.Preset.View, s.Controls, s.Orbit, s.Asking = now.Preset.View, now.Controls, now.Orbit, now.Asking
		w.ShowVersion(s)
		return
	}
	s.Run = scene.NewSerial()
	if now.HidesVerdict() {
		s.Asking = now.Asking
	}
	w.Show(s)
}
