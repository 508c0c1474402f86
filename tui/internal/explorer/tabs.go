package explorer

import (
	"slices"

	"taustar/tui/internal/canvas"
)

// The views, by the names that presets.Views gives them.
const (
	liveView    = "live"
	compareView = "compare"
	modesView   = "modes"
	rootsView   = "roots"
	mapView     = "map"
	planeView   = "plane"
	orbitView   = "orbit"
	paperView   = "paper"
)

// viewKind is one way to fill the body of the screen.
type viewKind struct {
	name, tab string
	draw      func(*Model, canvas.Canvas)
	hints     []hint
}

var tabs = []string{"Live", "Modes", "Roots", "Map", "Orbit", "Paper"}

// views has each tab's usual view first.
func views() []viewKind {
	return []viewKind{
		{liveView, "Live", (*Model).drawLive, []hint{{"c", "compare"}, {"f", "skip"}, {"t", "plots"}, {"m", "local"}, {"d", "disturb"}, {"space", "pause"}}},
		{compareView, "Live", (*Model).drawComparison, []hint{{"c", "single"}, {"f", "skip"}, {"r", "restart"}, {"s", "species"}}},
		{modesView, "Modes", (*Model).drawModes, []hint{{"]", "next crossing"}, {"m", "local"}}},
		{rootsView, "Roots", (*Model).drawRoots, []hint{{"]", "next crossing"}, {"m", "local"}}},
		{mapView, "Map", (*Model).drawDiagram, []hint{{"a", "axis"}, {"t", "plane"}, {"m", "local"}}},
		{planeView, "Map", (*Model).drawPlane, []hint{{"a", "axis"}, {"t", "diagram"}, {"m", "local"}}},
		{orbitView, "Orbit", (*Model).drawOrbits, []hint{{"o", "start on an orbit"}, {"t", "period"}, {"m", "local"}}},
		{paperView, "Paper", (*Model).drawPaper, []hint{{".", "scroll"}, {"/", "search"}}},
	}
}

func (m *Model) kind() viewKind {
	all := views()
	return all[max(slices.IndexFunc(all, func(v viewKind) bool { return v.name == m.view() }), 0)]
}

func (m *Model) setView(name string) {
	if name != m.view() {
		m.scene.Preset.View, m.scene.Panel, m.scroll = name, 0, 0
	}
}

func (m *Model) openTab(tab int) {
	for _, v := range views() {
		if v.tab == tabs[tab] {
			m.setView(v.name)
			return
		}
	}
}

func (m *Model) nextTab(direction int) {
	m.openTab((slices.Index(tabs, m.kind().tab) + direction + len(tabs)) % len(tabs))
}

func (m *Model) backOut() { m.setView(liveView) }

func (m *Model) compare() {
	switch {
	case m.view() == compareView:
		m.setView(liveView)
	case m.model().HasMean():
		m.setView(compareView)
	default:
		m.refuse("This model has no mean(…), so nonlocal and local are the same.")
	}
}

func (m *Model) turnPanel() {
	switch m.view() {
	case mapView:
		m.setView(planeView)
	case planeView:
		m.setView(mapView)
	case liveView, orbitView:
		m.scene.Panel++
	default:
		m.refuse("This view has no other plot.")
	}
}

func (m *Model) nextSpecies() {
	if n := len(m.model().Species); n > 1 {
		m.scene.Species = (m.scene.Species + 1) % n
	} else {
		m.refuse("This model has only one species.")
	}
}

func (m *Model) showsSimulation() bool {
	_, typing := m.overlay.(*prompt)
	return (m.overlay == nil || typing) && (m.kind().tab == "Live" || m.view() == orbitView)
}
