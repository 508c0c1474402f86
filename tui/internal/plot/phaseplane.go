package plot

import (
	"taustar/tui/internal/chart"
	"taustar/tui/internal/portrait"
)

var equilibriumMarks = [...]chart.Marks{
	portrait.Undecided: {Glyph: chart.Diamond, Ink: chart.Caution, Key: "undecided"},
	portrait.Stable:    {Glyph: chart.Disc, Ink: chart.Stable, Key: "stable"},
	portrait.Saddle:    {Glyph: chart.Cross, Ink: chart.Unstable, Key: "saddle"},
	portrait.Unstable:  {Glyph: chart.Ring, Ink: chart.Unstable, Key: "unstable"},
}

// PhasePlane draws a portrait.
func PhasePlane(p *portrait.Portrait) chart.Chart {
	model := p.System.Model()
	first, second := model.Species[0].Symbol, model.Species[1].Symbol
	c := chart.Chart{
		Title: "Phase plane: " + second + " against " + first,
		X:     chart.Axis{Name: first, Range: p.Across}, Y: chart.Axis{Name: second, Range: p.Up},
	}
	if model.HasSpace() {
		c.Title += ", uniform in x"
	}
	for _, path := range p.Paths {
		c.Add(chart.Curve{Points: path, Ink: chart.Dim, Key: "path"})
	}
	for species, stroke := range []chart.Stroke{chart.Thick, chart.Dashed} {
		for _, line := range p.Nullclines[species] {
			c.Add(chart.Curve{Points: line, Ink: SpeciesInk(species), Stroke: stroke, Key: model.Species[species].Symbol + "'=0", OwnKey: true})
		}
	}
	for _, path := range p.Paths {
		c.Add(arrowOn(path, p.Window)...)
	}
	for _, e := range p.Equilibria {
		mark := equilibriumMarks[e.Kind]
		mark.Points = []chart.Point{e.Point}
		c.Add(mark)
	}
	return c
}

// arrowOn returns one a little way along a path, if it gets that far inside the window.
func arrowOn(path portrait.Line, w portrait.Window) []chart.Layer {
	const along = 0.08
	for i := 1; i < len(path); i++ {
		if w.Holds(path[i]) && w.Distance(path[0], path[i]) > along {
			return []chart.Layer{chart.Arrow{From: path[i-1], To: path[i]}}
		}
	}
	return nil
}
