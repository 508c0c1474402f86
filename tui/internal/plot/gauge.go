package plot

import (
	"math"

	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

// gauge is an axis for a species, and what to take from its values to plot them on it.
type gauge struct {
	chart.Axis
	offset float64
}

// gauge returns one that holds some values.
func (r *Run) gauge(species int, values chart.Range) gauge {
	g := gauge{Axis: chart.Axis{Ink: SpeciesInk(species)}, offset: r.offset(species)}
	g.Name, g.Symbol = r.names(species)
	values = chart.Range{Low: values.Low - g.offset, High: values.High - g.offset}
	least := finest * math.Abs(g.offset)
	if values.Span() < least {
		values = values.With(-least, least)
	}
	g.Range = values.Rounded()
	// A motion too slight for the labels to tell apart is drawn as slight.
	for g.Span() > 0 && words.Fit(g.Low, chart.LabelWidth) == words.Fit(g.High, chart.LabelWidth) {
		g.Range = g.With(g.At(-1), g.At(2)).Rounded()
	}
	return g
}

func (g gauge) shifted(points []chart.Point) []chart.Point {
	for i := range points {
		points[i].Y -= g.offset
	}
	return points
}
