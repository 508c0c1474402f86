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

	scales [dynamics.MaxSpecies]scale
}

// scale is what one species is drawn against.
type scale struct {
	// Colours reach a radius from the centre, which is the equilibrium if that is near.
	centre, radius float64
	onEquilibrium  bool
	// edge holds the values at x = 0.
	edge gauge
}

// A new scale repaints the whole picture, and hides that a motion grows or
// fades. So one is kept for as long as it holds the motion, and the motion
// fills enough of it.
const (
	leastOfColours, leastOfAxis = 1.0 / 3, 0.45
	// A fading motion pales until its scale is faintest times its size, which leaves
	// about one step of colour. The scale then follows it down, in steps too
	// small to look like growth: the widest gap in radii is 1.5.
	faintest, leastOfFading = 6, 0.6
	// finest is the least radius, relative to the centre, that is more than the solver's error.
	finest = 1e-6
	// narrow is the span, relative to its size, below which an axis shows the
	// distance from the equilibrium.
	narrow = 0.02
)

var radii = []float64{1, 1.5, 2, 3, 4, 5, 7}

// Fit gives each species a scale that suits the strip.
func (r *Run) Fit() {
	for species := range r.System.Model().Species {
		r.fitColours(species)
		r.fitEdge(species)
	}
}

// Forget drops the scales, so that the next are fitted closely.
func (r *Run) Forget() { clear(r.scales[:]) }

func (r *Run) fitColours(species int) {
	const farAway = 6 // times its own extent, from where a motion would be all of one colour
	s, extent := &r.scales[species], r.Strip.Extent(species)
	if extent == chart.Empty {
		extent = chart.Range{}
	}
	middle := extent.At(0.5)
	wasOnEquilibrium := s.onEquilibrium
	s.onEquilibrium = r.Equilibrium != nil &&
		math.Abs(middle-r.Equilibrium[species]) <= farAway*extent.Span()+narrow*math.Abs(middle)
	switch {
	case s.onEquilibrium:
		s.centre = r.Equilibrium[species]
	case wasOnEquilibrium || !s.suits(s.reach(extent), leastOfColours) || !extent.Holds(s.centre):
		s.centre = extent.Clamp(extent.Rounded().At(0.5))
	}
	needed, least := s.reach(extent), leastOfColours
	if r.Fading && s.onEquilibrium {
		former := max(s.radius, s.reach(r.Strip.ExtentDuring(species, r.sinceChange())))
		needed = max(needed, min(former, faintest*needed))
		least = leastOfFading
	}
	if !s.suits(needed, least) {
		s.radius = chart.Ceiling(max(needed, finest*math.Abs(s.centre)), radii)
	}
}

// reach returns how far some values get from the centre.
func (s *scale) reach(values chart.Range) float64 {
	return max(values.High-s.centre, s.centre-values.Low)
}

// suits reports whether a reach lies within the radius, and fills at least a share of it.
func (s *scale) suits(reach, least float64) bool { return reach <= s.radius && reach >= least*s.radius }

// sinceChange returns the times from the last change on, or else the whole run's.
func (r *Run) sinceChange() chart.Range {
	times := r.Strip.Times()
	if len(r.Changes) > 0 {
		times.Low = r.Changes[len(r.Changes)-1]
	}
	return times
}

func (r *Run) fitEdge(species int) {
	s, values := &r.scales[species], chart.Empty
	low, high := r.edge(species)
	for i := range low {
		values = values.With(low[i].Y, high[i].Y)
	}
	old, offset := s.edge, s.edge.offset
	holds := old.Holds(values.Low-offset) && old.Holds(values.High-offset)
	if !holds || values.Span() <= leastOfAxis*old.Span() || (offset != 0 && offset != s.centre) {
		s.edge = r.gauge(species, values)
	}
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
		if least, greatest := r.Strip.Extremes(species, t, 0); !math.IsNaN(least) {
			low, high = append(low, chart.Point{X: t, Y: least}), append(high, chart.Point{X: t, Y: greatest})
		}
	}
	return low, high
}

func (r *Run) species(i int) dynamics.Species { return r.System.Model().Species[i] }

// centreName returns the middle of a species' colours: "u*", or a number.
func (r *Run) centreName(species int) string {
	if r.scales[species].onEquilibrium {
		return r.species(species).Symbol + "*"
	}
	return words.Fit(r.scales[species].centre, chart.LabelWidth)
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

// gauge is an axis for a species, and what to take from its values to plot them on it.
type gauge struct {
	chart.Axis
	offset float64
}

// gauge returns one that holds some values. It shows their distance from the
// equilibrium where their own digits would hide it.
func (r *Run) gauge(species int, values chart.Range) gauge {
	s := r.scales[species]
	g := gauge{Axis: chart.Axis{Name: r.species(species).Symbol, Ink: SpeciesInk(species)}}
	if s.onEquilibrium && values.With(s.centre).Span() < narrow*math.Abs(s.centre) {
		g.offset = s.centre
		g.Name += "−" + r.centreName(species)
	}
	values = chart.Range{Low: values.Low - g.offset, High: values.High - g.offset}
	if least := finest * math.Abs(g.offset); values.Span() < least {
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
