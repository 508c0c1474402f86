package plot

import (
	"math"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
)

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

// Scales is equal for two runs only if they are drawn to the same scales. Those
// depend on what was shown before, and so not on the strip alone.
type Scales [dynamics.MaxSpecies]struct {
	centre, radius, offset float64
	onEquilibrium          bool
	edge                   chart.Range
}

// Scales returns the run's.
func (r *Run) Scales() (all Scales) {
	for i, s := range r.scales {
		each := &all[i]
		each.centre, each.radius, each.onEquilibrium = s.centre, s.radius, s.onEquilibrium
		each.offset, each.edge = s.edge.offset, s.edge.Range
	}
	return all
}
