package plot

import (
	"fmt"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/portrait"
	"taustar/tui/internal/words"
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
	c := chart.Chart{X: chart.Axis{Name: words.Species(model.Species[0]), Range: p.Across}}
	if len(model.Species) == 1 {
		c.Title, c.X, c.Y = againstPast(p.System, c.X)
	} else {
		c.Title = "Phase plane: " + words.Called(model.Species[1]) + " against " + words.Called(model.Species[0])
		c.Y = chart.Axis{Name: words.Species(model.Species[1]), Range: p.Up}
	}
	if model.HasSpace() {
		c.Title += ", alike in every place"
	}
	if p.Late != nil {
		c.Add(chart.Curve{Points: p.Paths[0], Ink: chart.Dim, Stroke: chart.Sparse, Key: "at first"},
			chart.Curve{Points: p.Late, Ink: SpeciesInk(0), Key: "later on", OwnKey: true})
	} else {
		for _, path := range p.Paths {
			c.Add(chart.Curve{Points: path, Ink: chart.Dim, Key: "path"})
		}
	}
	for species, stroke := range []chart.Stroke{chart.Thick, chart.Dashed} {
		for _, line := range p.Nullclines[species] {
			c.Add(chart.Curve{Points: line, Ink: SpeciesInk(species), Stroke: stroke, Key: words.Called(model.Species[species]) + " steady", OwnKey: true})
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

// againstPast makes of a lone species' axis the two of u(t) against u(t − τ), and their title.
func againstPast(s *dynamics.System, axis chart.Axis) (title string, past, present chart.Axis) {
	species, ago := s.Model().Species[0], words.DelaySymbol(s)
	if lag := portrait.Lag(s); lag != s.Tau() {
		ago = words.Number(lag, 4)
	}
	past, present = axis, axis
	past.Name, present.Name = axis.Name+" a delay ago", axis.Name+" now"
	past.Symbol, present.Symbol = "past", "now"
	return fmt.Sprintf("Now against a delay ago: %s(t) against %[1]s(t−%s)", species.Symbol, ago), past, present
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
