package plot

import (
	"math"
	"slices"
	"strings"

	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

func (r *Run) againstTime(title string) chart.Chart {
	c := chart.Chart{Title: title, X: chart.Axis{Name: "time", Range: r.Strip.Span}, Wide: true, Scrolls: true}
	for _, time := range r.Changes {
		c.Events = append(c.Events, chart.Event{At: time, Ink: chart.Caution, Key: "a change"})
	}
	return c
}

func (r *Run) habitat() chart.Axis {
	length := math.Pi * r.System.Length()
	return chart.Axis{Name: "place", Symbol: "x", Range: chart.Range{High: length}, Landmarks: []chart.Tick{{At: 0, Label: "0"}, {At: length, Label: words.Number(length, 3)}}}
}

// SpaceTime is a species' map. Its colours part at the equilibrium, if there is
// one. Where the cycles are too dense to draw, it shows how far they reach.
func (r *Run) SpaceTime(species int) chart.Chart {
	s, own, strip, habitat := r.species(species), r.scales[species], r.Strip, r.habitat()
	c := r.againstTime(words.Heading(r.Magnification(species), words.Species(s)+"(x, t)"))
	c.Y = habitat
	var standout func(t, x, reach float64) float64
	if strip.Sharp(species) {
		standout = func(t, x, reach float64) float64 {
			return habitat.At(strip.Standout(species, t, habitat.Share(x), habitat.Share(reach)))
		}
	}
	if !strip.Dense {
		offset := r.offset(species)
		at := func(t, x float64) float64 { return strip.At(species, t, habitat.Share(x)) - offset }
		c.Add(chart.Field{At: at, Standout: standout, Scale: r.colourScale(species)})
		return c
	}
	title := words.Species(s) + ": swing"
	if own.onEquilibrium {
		title += " from equilibrium"
	}
	c.Title = words.Heading(r.Magnification(species), title)
	c.Add(chart.Field{
		At: func(t, x float64) float64 {
			low, high := strip.Extremes(species, t, habitat.Share(x))
			if !own.onEquilibrium {
				return (high - low) / 2
			}
			return max(high-own.centre, own.centre-low)
		},
		Standout: standout,
		Scale:    chart.Scale{Name: "swing", Less: "small", More: "large", Range: chart.Range{High: own.radius}},
	})
	return c
}

func (r *Run) colourScale(species int) chart.Scale {
	colours, offset := r.colours(species), r.offset(species)
	scale := chart.Scale{Less: "fewer", More: "more", Range: chart.Range{Low: colours.Low - offset, High: colours.High - offset}}
	scale.Name, _ = r.names(species)
	if !r.species(species).Positive() {
		scale.Less, scale.More = "lower", "higher"
	}
	if r.scales[species].onEquilibrium {
		scale.Centre = &chart.Tick{At: r.scales[species].centre - offset, Label: "equil."}
	}
	return scale
}

// Magnification says that a species' map is magnified, and by how much if that is
// much. It is empty if the map is not.
func (r *Run) Magnification(species int) string {
	s := r.scales[species]
	factor := s.plain / s.radius
	if r.Magnified && s.onEquilibrium && factor >= 2 {
		return r.Titled("") + " ×" + words.Number(factor, 2)
	}
	return r.Titled("")
}

// SeriesPlace says where in the habitat the curves against time are taken, if there is one.
func (r *Run) SeriesPlace() string {
	if r.System.Model().HasSpace() {
		return "at place 0"
	}
	return ""
}

// Series is one or two species at x = 0 against time, each on an axis of its own.
func (r *Run) Series(species ...int) chart.Chart {
	c := r.againstTime(r.Titled(strings.TrimSpace("Over time " + r.SeriesPlace())))
	for i := range species {
		g, second := r.scales[species[i]].edge, i > 0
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
