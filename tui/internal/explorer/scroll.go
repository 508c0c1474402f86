package explorer

import "taustar/tui/internal/workspace"

// keyScroll is how many rows a key scrolls a view by.
const keyScroll = 4

// scrolling is how far the view's text has been scrolled. It starts again from
// the top with each view and each preset.
type scrolling struct {
	rows         int
	view, preset string
}

func (s *scrolling) sync(w *workspace.Workspace) {
	view, preset := w.Scene.Preset.View, w.Scene.Origin.Name
	if view != s.view || preset != s.preset {
		*s = scrolling{view: view, preset: preset}
	}
}

// scrollBy moves the open page, or else the view, no further than its text goes.
func (m *Model) scrollBy(rows int) {
	position := &m.scroll.rows
	if p, reading := m.w.Dialog.(*page); reading {
		position = &p.scroll
	}
	limit := m.survey().ScrollLimit
	*position = min(max(min(*position, limit)+rows, 0), limit)
}
