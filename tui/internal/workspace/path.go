package workspace

import (
	"slices"

	"taustar/bifurcation"
	"taustar/tui/internal/scene"
)

type pathKey struct {
	setting scene.Setting
	span    bifurcation.Span
}

func (w *Workspace) pathKey(parameter int) pathKey {
	return pathKey{scene.SettingOf(w.Findings.Preset), w.SliderSpan(parameter)}
}

// heldPath is a path, and the value of its parameter from which it was followed.
type heldPath struct {
	*bifurcation.Path
	key   pathKey
	start float64
}

// serves reports whether a key differs from the path's only in its own parameter.
func (h heldPath) serves(key pathKey) bool {
	name := key.span.Parameter
	return h.Path != nil && h.key.span == key.span && h.key.setting.Without(name) == key.setting.Without(name)
}

// reaches reports whether the path's own equilibrium is sure to be the one at a value.
func (h heldPath) reaches(value float64) bool {
	meetsAnother := func(e bifurcation.Event) bool {
		inMode0 := e.Kind == bifurcation.FoldEvent || e.Kind == bifurcation.ExchangeEvent
		return inMode0 && !e.Aside && (e.Value-h.start)*(e.Value-value) <= 0
	}
	return value == h.start || (h.Holds(value) && !slices.ContainsFunc(h.Events, meetsAnother))
}
