package plot

import (
	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/internal/chart"
)

// AskedRange returns the range that a preset gives a parameter's axis, if it gives one.
func AskedRange(p presets.Preset, parameter string) (r chart.Range, ok bool) {
	ends, ok := p.Framing.Ranges[parameter]
	return chart.Range{Low: ends[0], High: ends[1]}, ok
}

// markLayers returns those of some marks that lie on a map of s over two parameters.
func markLayers(marks []presets.Mark, s *dynamics.System, across, up string) (layers []chart.Layer) {
	for _, m := range marks {
		if x, y, ok := m.On(s, across, up); ok {
			layers = append(layers, chart.Marks{Points: []chart.Point{{X: x, Y: y}}, Glyph: chart.Ring, Ink: chart.Accent, Label: m.Label, Insistent: true})
		}
	}
	return layers
}
