package explorer

import "taustar/tui/internal/workspace"

// keyScroll is how many rows a key scrolls a view by.
const keyScroll = 4

// scrolled says whose text the workspace's Scroll belongs to. It starts again
// from the top with each view and each preset.
type scrolled struct{ view, preset string }

func (s *scrolled) sync(w *workspace.Workspace) {
	now := (scrolled{w.Scene.Preset.View, w.Scene.Origin.Name})
	if now != *s {
		*s, w.Scroll = now, 0
	}
}

// scrollBy moves the open page, or else the view, no further than its text goes.
func (m *Model) scrollBy(rows int) {
	position := &m.w.Scroll
	if p, reading := m.w.Dialog.(*commandPage); reading {
		position = &p.scroll
	}
	limit := m.survey().ScrollLimit
	*position = min(max(min(*position, limit)+rows, 0), limit)
}
