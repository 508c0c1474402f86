package dynamics

import (
	"math"
	"slices"

	"taustar/internal/cosine"
	"taustar/internal/term"
)

// gridSizes are even, for the folded transform, and have small factors, for the FFT.
var gridSizes = []int{8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128, 160, 192, 256, 320, 384, 512, 640, 768, 1024, 1280, 1536, MaxModes}

// grid is all that depends on the number of points. Its vectors hold cosine
// coefficients, one species after another.
type grid struct {
	points    int
	transform *cosine.Transform
	field     *term.Field
	inputs    []fieldInput
	damping   []float64
	weights   map[int][]weights // by rung of the ladder of steps
	oddStep   []weights         // for a step that is not on the ladder

	u, rate, slope            []float64
	next, nextRate, nextSlope []float64
	rateA, rateB, rateC       []float64
	stage, err                []float64
	jerk, nextJerk            []float64 // third derivatives of the last and the new cubic
	recalled, values          []float64 // one species long
}

func (g *grid) of(species int, vector []float64) []float64 {
	return vector[species*g.points : (species+1)*g.points]
}

// regrid moves the state u to a grid of that many points, for the present system.
func (s *Solver) regrid(u []float64, points int) {
	table := s.system.Terms()
	g := grid{
		points: points, transform: s.transform, field: table.RateField(points),
		weights: map[int][]weights{}, oddStep: make([]weights, s.species*points),
		u: resized(u, s.species, points), recalled: make([]float64, points), values: make([]float64, points),
	}
	if points != s.points {
		g.transform = cosine.New(points)
	}
	for _, v := range []*[]float64{&g.damping, &g.rate, &g.slope, &g.next, &g.nextRate, &g.nextSlope,
		&g.rateA, &g.rateB, &g.rateC, &g.stage, &g.err, &g.jerk, &g.nextJerk} {
		*v = make([]float64, s.species*points)
	}
	for i := range s.species {
		for k := range points {
			g.damping[i*points+k] = s.system.Damping(i, k)
		}
	}
	for k, t := range table.Terms {
		if table.UsesTerm(k) {
			g.inputs = append(g.inputs, fieldInput{t, table.Lag(k), table.Series(k, g.transform), g.field.Input(k)})
		}
	}
	s.grid, s.stale, s.quietSteps = g, true, 0
}

// fewestPoints returns a grid that holds every mode the reactions could excite
// near a uniform state. A coarser one could look resolved only because it has
// no room for the pattern that should grow. Beyond it, each species' diffusion
// outweighs its row of the Jacobian.
func (s *Solver) fewestPoints(mean []float64) int {
	if !s.system.model.hasSpace {
		return 1
	}
	r := s.system.Reaction()
	r.At(mean)
	var push [MaxSpecies]float64
	for k, p := range s.system.Partials() {
		if value := r.Partial(k); p.By == Now && p.Row == p.Column {
			push[p.Row] += value
		} else if !p.By.Averaged() {
			push[p.Row] += math.Abs(value)
		}
	}
	modes := 0.0
	for i := range s.species {
		if d := s.system.Damping(i, 1); d > 0 && push[i] > 0 && finite(push[i]) {
			modes = max(modes, math.Sqrt(push[i]/d))
		}
	}
	// The bound is loose where one species barely diffuses, so cap it by the
	// domain: a pattern finer than this shows in the tail and refines the grid.
	modes = min(modes, 32*max(s.system.Length(), 1), MaxModes-2)
	i, _ := slices.BinarySearch(gridSizes, int(modes)+2)
	return gridSizes[i]
}

// tail returns the largest share of any species' size in the modes that would
// be the last few of a grid of that many points, or beyond it.
func (s *Solver) tail(u []float64, points int) (share float64, species int) {
	n := len(u) / s.species
	for i := range s.species {
		if t := largest(u[i*n+points-max(2, points/8):(i+1)*n]) / s.size[i]; t > share {
			share, species = t, i
		}
	}
	return share, species
}

// fitGrid refines when the last modes matter, and coarsens after they have been
// negligible for a while.
func (s *Solver) fitGrid() error {
	if s.points == 1 || s.options.Points > 0 {
		return nil
	}
	at, _ := slices.BinarySearch(gridSizes, s.points)
	share, species := s.tail(s.u, s.points)
	switch {
	case share > s.options.Tolerance && s.points < MaxModes:
		s.patience = min(2*s.patience, 1<<14) // so that a cycle does not change grid in every period
		s.regrid(s.u, gridSizes[at+1])
		return s.checkMemory(0)
	case share > max(1e-3, s.options.Tolerance):
		return s.unresolved(species)
	case share > s.options.Tolerance:
		s.warn(CoarseGrid, species)
	case s.points > s.leastPoints:
		if share, _ = s.tail(s.u, gridSizes[at-1]); share > s.options.Tolerance/8 {
			s.quietSteps = 0
		} else if s.quietSteps++; s.quietSteps > s.patience {
			s.regrid(s.u, gridSizes[at-1])
		}
	}
	return nil
}
