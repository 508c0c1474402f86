package steady

import (
	"context"
	"errors"
	"math"
	"slices"

	"taustar/dynamics"
)

// ErrNotIsolated says that the equilibria cannot be listed.
var ErrNotIsolated = errors.New("the equations do not single out an equilibrium: one of them is zero or follows from the others; " +
	"remove a conserved quantity, or a rate of 0")

const (
	// sameRoot is the relative distance below which two roots are one. At a fold,
	// rounding alone spreads them by the square root of machine precision.
	sameRoot = 3e-7
	// A model such as sin(u) has equilibria without end.
	maxStarts, maxPartnerSearches = 4096, 256
	// continuumRoots is how many singular roots show that they form a continuum.
	continuumRoots = 3
	// roundingPivot marks a Jacobian as singular to the last digits.
	roundingPivot = 1e-13
)

// Effort is how hard a search tries.
type Effort bool

// Quick is for most points of a stretch without an equilibrium, where a
// Thorough search at every one would cost more than all the rest.
const (
	Quick    Effort = false
	Thorough Effort = true
)

func (e Effort) starts(species int) int {
	if e == Quick {
		return 4
	}
	return 32 + 16*species
}

// Search runs Newton's method from a hint, which may be nil, and from many
// other starts. It returns the equilibria by rising first species.
func Search(ctx context.Context, system *dynamics.System, effort Effort, hint []float64) ([]Equilibrium, error) {
	s := search{newton: newNewton(system)}
	u, starts := make([]float64, len(s.species)), effort.starts(len(s.species))
	if copy(u, hint) > 0 {
		s.try(u)
	}
	singularStarts := 0
	// Each equilibrium earns more starts, for models that have a great many.
	for k := 0; k < min(starts*(1+len(s.found)/3), maxStarts) && s.goesOn(ctx); k++ {
		s.start(u, k)
		s.linearize(u)
		if k < starts && s.pivot < roundingPivot {
			singularStarts++
		}
		s.try(u)
	}
	for k := 0; k < min(len(s.found), maxPartnerSearches) && s.goesOn(ctx); k++ {
		s.seekPartner(s.found[k].State)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if s.singular >= continuumRoots || (len(s.found) == s.singular && singularStarts > starts*4/5) {
		return nil, ErrNotIsolated
	}
	slices.SortFunc(s.found, func(a, b Equilibrium) int { return slices.Compare(a.State, b.State) })
	return s.found, nil
}

// search collects distinct equilibria.
type search struct {
	*newton
	found    []Equilibrium
	singular int // how many of them are
}

func (s *search) goesOn(ctx context.Context) bool {
	return s.singular < continuumRoots && ctx.Err() == nil
}

func (s *search) try(u []float64) {
	known := func(e Equilibrium) bool { return distance(s.species, e.State, u) < sameRoot }
	if !s.converge(u) || slices.ContainsFunc(s.found, known) {
		return
	}
	s.found = append(s.found, s.equilibrium(u))
	if s.pivot < singularPivot {
		s.singular++
	}
}

// seekPartner looks along the direction in which F is flattest. Near a fold,
// that is where the other equilibrium lies.
func (s *search) seekPartner(root []float64) {
	s.linearize(root)
	flattest := s.jacobian.NullVector(math.Abs)
	u := make([]float64, len(root))
	for _, reach := range []float64{-0.3, -0.003, 0.003, 0.3} {
		copy(u, root)
		s.move(u, &flattest, reach)
		s.try(u)
	}
}

// halton returns a coordinate of the k-th point of a Halton sequence, which
// fills the unit cube evenly.
func halton(k, coordinate int) (h float64) {
	base, weight := [...]int{2, 3, 5, 7, 11, 13}[coordinate], 1.0
	for n := k + 1; n > 0; n /= base {
		weight /= float64(base)
		h += weight * float64(n%base)
	}
	return h
}

// start writes the k-th start. Densities are spread by order of magnitude, most
// of them near 1.
func (s *search) start(u []float64, k int) {
	spread := k * k % 17 % 3 // of squares, since k's own remainders follow the sequence's bases
	decades := [...]float64{2, 5, 18}[spread]
	for i, species := range s.species {
		h := halton(k, i)
		switch {
		case math.IsInf(species.Max, 1):
			u[i] = species.Min + math.Pow(10, decades*(h-0.5))
		case species.Positive() && spread == 2:
			u[i] = species.Min + (species.Max-species.Min)*math.Pow(10, -6*h)
		default:
			u[i] = species.Min + (species.Max-species.Min)*h
		}
	}
}
