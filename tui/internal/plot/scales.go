package plot

import (
	"math"
	"slices"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
)

// scale is what one species is drawn against.
type scale struct {
	// Colours reach a radius from the centre.
	centre, radius float64
	onEquilibrium  bool
	// reached is how far the motion gets from the centre, and fitted a round radius that
	// suits it. The colours' radius is more where the motion is small, or beside a larger one.
	reached, fitted float64
	// plain is the radius without magnifying.
	plain float64
	// edge holds the values at x = 0.
	edge gauge
}

// Unless a run is magnified, its colours reach at least this share of a species' usual
// size to each side, and an axis spans as much. So a small motion looks small.
const leastOfSize = 0.5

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
	// finestLabelled is the least that labels can tell apart, when they give u and not u − u*.
	finestLabelled = 2e-3
)

var radii = []float64{1, 1.5, 2, 3, 4, 5, 7}

// Fit gives each species a scale that suits the strips. Runs that are fitted
// together get the same colours for the same distance from equilibrium,
// unless they are magnified.
func Fit(runs ...*Run) {
	dense := slices.ContainsFunc(runs, func(r *Run) bool { return r.Strip.Dense })
	var shared [dynamics.MaxSpecies]float64
	for _, r := range runs {
		if dense {
			r.Strip.MakeDense()
		}
		count := len(r.System.Model().Species)
		for species := range count {
			r.fitColours(species)
		}
		r.departures = r.Magnified && !slices.ContainsFunc(r.scales[:count], func(s scale) bool { return !s.onEquilibrium })
		for species := range count {
			shared[species] = max(shared[species], r.scales[species].fitted, leastOfSize*r.usualSize(species))
		}
	}
	for _, r := range runs {
		for species := range r.System.Model().Species {
			s := &r.scales[species]
			s.radius, s.plain = shared[species], shared[species]
			switch {
			case r.departures:
				s.radius = s.fitted
			case r.Magnified:
				s.radius = max(s.fitted, finestLabelled*math.Abs(s.centre))
			}
			r.fitEdge(species)
		}
	}
}

// Forget drops the scales, so that the next are fitted closely.
func (r *Run) Forget() { clear(r.scales[:]) }

// usualSize is what a species' motion is large or small beside: a density's equilibrium.
// Where there is none, or 0 is a value like any other, the size at which the
// model's terms balance stands in.
func (r *Run) usualSize(species int) float64 {
	size := 0.0
	if r.Equilibrium != nil {
		size = math.Abs(r.Equilibrium[species])
	}
	if size > 0 && r.species(species).Positive() {
		return size
	}
	if r.naturalOf != r.System {
		r.natural, r.naturalOf = r.System.Scales(), r.System
	}
	return max(size, r.natural[species])
}

// Faint reports whether a species moves, but by too little for its colours to show it well.
func (r *Run) Faint(species int) bool {
	const faint = 0.15
	s := r.scales[species]
	return !r.Magnified && s.reached < faint*s.radius && s.reached > finest*s.radius
}

// fitColours centres them on the equilibrium, or on 0 if there is none. Only a
// magnified run may be centred on its own values instead.
func (r *Run) fitColours(species int) {
	const farAway, near = 6, 0.02 // times its own extent, and its size, from where a motion would be all of one colour
	s, extent := &r.scales[species], r.Strip.Extent(species)
	if extent == chart.Empty {
		extent = chart.Range{}
	}
	middle := extent.At(0.5)
	wasOnEquilibrium := s.onEquilibrium
	s.onEquilibrium = r.Equilibrium != nil &&
		(!r.Magnified || math.Abs(middle-r.Equilibrium[species]) <= farAway*extent.Span()+near*math.Abs(middle))
	switch {
	case s.onEquilibrium:
		s.centre = r.Equilibrium[species]
	case !r.Magnified:
		s.centre = 0
	case wasOnEquilibrium || !s.suits(s.reach(extent), leastOfColours) || !extent.Holds(s.centre):
		s.centre = extent.Clamp(extent.Rounded().At(0.5))
	}
	s.reached = s.reach(extent)
	needed, least := s.reached, leastOfColours
	if r.Fading && s.onEquilibrium && !r.Magnified {
		former := max(s.fitted, s.reach(r.Strip.ExtentDuring(species, r.sinceChange())))
		needed = max(needed, min(former, faintest*needed))
		least = leastOfFading
	}
	if !s.suits(needed, least) || s.fitted == 0 {
		s.fitted = chart.Ceiling(max(needed, finest*math.Abs(s.centre)), radii)
	}
}

// reach returns how far some values get from the centre.
func (s *scale) reach(values chart.Range) float64 {
	return max(values.High-s.centre, s.centre-values.Low)
}

// suits reports whether a reach lies within the fitted radius, and fills at least a share of it.
func (s *scale) suits(reach, least float64) bool { return reach <= s.fitted && reach >= least*s.fitted }

func (r *Run) fitEdge(species int) {
	s, values := &r.scales[species], chart.Empty
	low, high := r.edge(species)
	for i := range low {
		values = values.With(low[i].Y, high[i].Y)
	}
	old, offset, wide := s.edge, r.offset(species), r.widened(species, values)
	holds := old.Holds(values.Low-offset) && old.Holds(values.High-offset)
	suits := wide.Span() > leastOfAxis*old.Span() && (wide == values || old.With(wide.Low, wide.High) == old.Range)
	const level = 0.25 // of its axis: such a curve goes back to its own height, clear of the other
	if !holds || !suits || values.Span() < level*wide.Span() || offset != old.offset {
		s.edge = r.gauge(species, wide)
	}
}

// widened returns the least range for an axis that holds some values. Every other
// species has the spare room above it, so that two level curves do not coincide.
func (r *Run) widened(species int, values chart.Range) chart.Range {
	spare := leastOfSize*r.usualSize(species) - values.Span()
	if r.Magnified || spare <= 0 || values == chart.Empty {
		return values
	}
	below := spare * [...]float64{0.85, 0.15}[species%2]
	if len(r.System.Model().Species) == 1 {
		below = spare / 2
	}
	if r.species(species).Positive() {
		below = min(below, max(values.Low, 0))
	}
	return chart.Range{Low: values.Low - below, High: values.High + spare - below}
}

// Scales is equal for two runs only if they are drawn to the same scales. Those
// depend on what was shown before, and so not on the strip alone.
type Scales [dynamics.MaxSpecies]struct {
	centre, radius, plain, offset float64
	onEquilibrium                 bool
	edge                          chart.Range
}

// Scales returns the run's.
func (r *Run) Scales() (all Scales) {
	for i, s := range r.scales {
		each := &all[i]
		each.centre, each.radius, each.onEquilibrium = s.centre, s.radius, s.onEquilibrium
		each.plain, each.offset, each.edge = s.plain, s.edge.offset, s.edge.Range
	}
	return all
}
