package plot

import (
	"math"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/timeline"
	"taustar/tui/internal/words"
)

// Run is a stretch of a simulation, with a scale for each species.
type Run struct {
	System *dynamics.System
	Strip  timeline.Strip
	// Equilibrium is nil if there is none.
	Equilibrium []float64
	// Changes has the times at which something was changed.
	Changes []float64
	// Fading says that the motion may be dying away, and so its colours must too.
	Fading bool
	// Magnified fits the scales to the motion, however small that is beside the equilibrium.
	Magnified bool

	scales [dynamics.MaxSpecies]scale
	// departures says that every chart shows u − u* in place of u.
	departures bool
	// natural has the Scales of the system naturalOf.
	natural   []float64
	naturalOf *dynamics.System
}

// sinceChange returns the times from the last change on, or else the whole run's.
func (r *Run) sinceChange() chart.Range {
	times := r.Strip.Times()
	if len(r.Changes) > 0 {
		times.Low = r.Changes[len(r.Changes)-1]
	}
	return times
}

// edge returns the least and the greatest value at x = 0 against time. They are
// the same unless the strip is dense.
func (r *Run) edge(species int) (low, high []chart.Point) {
	if !r.Strip.Dense {
		points := r.Strip.Edge(species, r.Strip.Span)
		return points, points
	}
	for column := range r.Strip.Columns() {
		t := r.Strip.Time(column)
		least, greatest := r.Strip.Extremes(species, t, 0)
		if !math.IsNaN(least) {
			low, high = append(low, chart.Point{X: t, Y: least}), append(high, chart.Point{X: t, Y: greatest})
		}
	}
	return low, high
}

func (r *Run) species(i int) dynamics.Species { return r.System.Model().Species[i] }

// offset is what is taken from a species' values to plot them.
func (r *Run) offset(species int) float64 {
	if r.departures {
		return r.scales[species].centre
	}
	return 0
}

// names returns what is plotted of a species, as "prey u", and as "u" alone.
func (r *Run) names(species int) (full, brief string) {
	s := r.species(species)
	if r.departures {
		s.Symbol += "−" + s.Symbol + "*"
	}
	return words.Species(s), s.Symbol
}

// Titled says first of all that a chart is magnified, where a narrow box cannot cut it off.
func (r *Run) Titled(title string) string {
	if r.Magnified {
		return words.Heading("magnified", title)
	}
	return title
}

// colours returns the range of a species' colours, which for a density stops at zero.
func (r *Run) colours(species int) chart.Range {
	s := r.scales[species]
	span := chart.Range{Low: s.centre - s.radius, High: s.centre + s.radius}
	if r.species(species).Positive() && s.centre >= 0 {
		span.Low = max(span.Low, 0)
	}
	return span
}

// SpeciesInk keeps clear of the two hues of a map.
func SpeciesInk(species int) chart.Ink { return chart.Hue(species + 2) }
