package plot

import (
	"math"
	"slices"

	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

func (r *Run) againstTime(title string) chart.Chart {
	c := chart.Chart{Title: title, X: chart.Axis{Name: "t", Range: r.Strip.Span}, Wide: true, Scrolls: true}
	for _, time := range r.Changes {
		c.Events = append(c.Events, chart.Event{At: time, Ink: chart.Caution, Key: "a change"})
	}
	return c
}

func (r *Run) habitat() chart.Axis {
	length := math.Pi * r.System.Length()
	return chart.Axis{Name: "x", Range: chart.Range{High: length}, Landmarks: []chart.Tick{{At: 0, Label: "0"}, {At: length, Label: "lπ"}}}
}

// SpaceTime is a species' map. Its colours part at the equilibrium, if one is
// near. Where the cycles are too dense to draw, it shows how far they reach.
func (r *Run) SpaceTime(species int) chart.Chart {
	s, strip, habitat := r.species(species), r.Strip, r.habitat()
	centre := chart.Tick{At: r.scales[species].centre, Label: r.centreName(species)}
	c := r.againstTime(words.Species(s) + "(x, t)")
	c.Y = habitat
	var standout func(t, x, reach float64) float64
	if strip.Sharp(species) {
		standout = func(t, x, reach float64) float64 {
			return habitat.At(strip.Standout(species, t, habitat.Share(x), habitat.Share(reach)))
		}
	}
	if !strip.Dense {
		scale := chart.Scale{Name: s.Symbol, Range: r.colours(species)}
		if r.scales[species].onEquilibrium {
			scale.Centre = &centre
		}
		c.Add(chart.Field{At: func(t, x float64) float64 { return strip.At(species, t, habitat.Share(x)) }, Standout: standout, Scale: scale})
		return c
	}
	c.Title = words.Species(s) + ": swing from " + centre.Label
	c.Add(chart.Field{
		At: func(t, x float64) float64 {
			low, high := strip.Extremes(species, t, habitat.Share(x))
			return max(high-centre.At, centre.At-low)
		},
		Standout: standout,
		Scale:    chart.Scale{Name: "swing", Range: chart.Range{High: r.scales[species].radius}},
	})
	return c
}

// Series is one or two species at x = 0 against time, each on an axis of its own.
func (r *Run) Series(species ...int) chart.Chart {
	c := r.againstTime(words.SeriesTitle(r.System.Model()))
	for i := range species {
		g, second := r.edgeGauge(species[i]), i > 0
		stroke := chart.Thin
		if second {
			c.Right, stroke = &g.Axis, chart.Second
		} else {
			c.Y = g.Axis
		}
		low, high := r.edge(species[i])
		if r.Strip.Dense {
			c.Add(chart.Band{Low: g.shifted(low), High: g.shifted(high), Ink: g.Ink, Stroke: stroke, OnRight: second})
		} else {
			c.Add(chart.Curve{Points: g.shifted(low), Ink: g.Ink, Stroke: stroke, Graph: true, OnRight: second})
		}
	}
	if !r.Strip.Dense {
		slices.Reverse(c.Layers) // the first curve goes on top, but a band would hide the second
	}
	return c
}

func (r *Run) edgeGauge(species int) gauge {
	g := r.scales[species].edge
	if r.System.Model().HasSpace() && g.offset == 0 {
		g.Name += "(0,t)"
	}
	return g
}

// Pairs returns every species, two at a time, from one of them on.
func (r *Run) Pairs(first int) (pairs [][]int) {
	count := len(r.System.Model().Species)
	for i := range count {
		if i%2 == 0 {
			pairs = append(pairs, nil)
		}
		pairs[i/2] = append(pairs[i/2], (first+i)%count)
	}
	return pairs
}
