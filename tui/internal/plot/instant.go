package plot

import (
	"math"

	"taustar/tui/internal/chart"
	"taustar/tui/internal/portrait"
	"taustar/tui/internal/words"
)

// Profile is a species across the habitat at the last time, on the range of its colours.
func (r *Run) Profile(species int) chart.Chart {
	habitat := r.habitat()
	g, values := r.gauge(species, r.colours(species)), r.Strip.Latest(species)
	points := make([]chart.Point, len(values))
	for j, value := range values {
		points[j] = chart.Point{X: habitat.At(float64(j) / float64(len(values)-1)), Y: value}
	}
	c := chart.Chart{Title: r.Titled(words.Species(r.species(species)) + " by place"), X: habitat, Y: g.Axis}
	c.Add(chart.Curve{Points: g.shifted(points), Ink: g.Ink, Graph: true})
	return c
}

// ModeSizes is a bar for each of a species' first cosine coefficients. Mode 0 is
// measured from the centre of its colours.
func (r *Run) ModeSizes(species int, coefficients []float64) chart.Chart {
	const negligible = 2e-3 // of the chart's height: every mode has some rounding in it
	s := r.scales[species]
	bars := make(chart.Bars, len(coefficients))
	for n, coefficient := range coefficients {
		if n == 0 {
			coefficient -= s.centre
		}
		size := math.Abs(coefficient)
		if size > negligible*s.radius {
			bars[n] = chart.Bar{Value: size, Ink: chart.Hue(n)}
		}
	}
	return chart.Chart{
		Title: r.Titled("Modes of " + words.Species(r.species(species))),
		X:     modeAxis(len(bars)), Y: chart.Axis{Name: "size", Range: chart.Range{High: s.radius}},
		Layers: []chart.Layer{bars},
	}
}

// Phase is the next species against one at x = 0, or a lone species against its own past.
func (r *Run) Phase(first int) chart.Chart {
	model := r.System.Model()
	second := (first + 1) % len(model.Species)
	across, up := r.scales[first].edge, r.scales[second].edge
	title, lag := words.Called(r.species(second))+" against "+words.Called(r.species(first)), 0.0
	if second == first {
		lag = portrait.Lag(r.System)
		title, across.Axis, up.Axis = againstPast(r.System, across.Axis)
	}
	if model.HasSpace() {
		title += ", " + r.SeriesPlace()
	}
	span := r.phaseSpan()
	partner := r.Strip.Edge(first, chart.Range{Low: span.Low - lag, High: span.High})
	var path []chart.Point
	for _, p := range r.Strip.Edge(second, span) {
		path = append(path, chart.Point{X: chart.ValueAt(partner, p.X-lag, 0) - across.offset, Y: p.Y - up.offset})
	}
	c := chart.Chart{Title: r.Titled(title), X: across.Axis, Y: up.Axis}
	c.Add(chart.Curve{Points: path, Ink: chart.Hue(0)})
	e := r.Equilibrium
	if e != nil {
		c.Add(chart.Marks{Points: []chart.Point{{X: e[first] - across.offset, Y: e[second] - up.offset}}, Glyph: chart.Plus, Key: "equilibrium"})
	}
	c.Add(chart.Marks{Points: path[max(len(path)-1, 0):], Glyph: chart.Disc, Ink: chart.Accent, Key: "latest"})
	return c
}

// phaseSpan leaves out what has been summed up too coarsely to follow.
func (r *Run) phaseSpan() chart.Range {
	span := r.Strip.Span
	if r.Strip.Dense {
		span.High = r.Strip.Times().High
		span.Low = max(span.Low, r.Strip.FineSince())
	}
	return span
}
