package view

import (
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
)

// cursorKeys do from the keyboard what the mouse does on a map.
type cursorKeys struct {
	w       *workspace.Workspace
	picture *picture
}

func (c cursorKeys) commands() []widget.Command {
	return []widget.Command{
		widget.BindPair(widget.Simulation, "< >", "< >", "pause; move the cursor in t", c.moveInTime).
			Each("pause, and move the cursor to an earlier time", "pause, and move the cursor to a later time"),
		widget.BindPair(widget.Simulation, "J K shift+down shift+up", "J K", "pause; move the cursor in x", c.moveInSpace).
			Each("pause, and move the cursor down the habitat", "pause, and move the cursor up the habitat"),
		widget.Bind(widget.Simulation, "D", "D", "drop a patch at the cursor's x", c.dropPatch).Also("add release animals"),
	}
}

// pause shows the cursor, and reports whether there is a map for it to be on.
func (c cursorKeys) pause() bool {
	switch {
	case !c.w.Model().HasSpace():
		c.w.Refuse("This model has no space, and so no map to move over.")
	case kinds[c.w.Scene.Preset.View].Tab != liveTab:
		c.w.Refuse("The cursor moves over the Live view's map. Press 1 for that.")
	default:
		c.w.Scene.Paused = true
		return true
	}
	return false
}

func (c cursorKeys) moveInTime(direction int) {
	if !c.pause() {
		return
	}
	cursor := &c.w.Scene.Cursor
	cursor.Back = max(cursor.Back-direction, 0)
	if c.picture.shown {
		cursor.Back = min(cursor.Back, c.picture.lastColumn())
	}
}

func (c cursorKeys) moveInSpace(direction int) {
	if c.pause() {
		c.w.Scene.Cursor = c.w.Scene.Cursor.Raised(direction)
	}
}

func (c cursorKeys) dropPatch() {
	c.w.Cue(scene.Cue{Action: scene.Patch, Species: c.w.Scene.Species, Place: c.w.Scene.Cursor.Place()})
}
