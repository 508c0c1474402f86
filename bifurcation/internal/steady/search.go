package steady

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"taustar/bifurcation/internal/conserved"
	"taustar/dynamics"
)

// A model such as sin(u) has equilibria without end.
const maxStarts, maxPartnerSearches = 4096, 256

var errContinuum = fmt.Errorf("%w: they hold all along a line of states, to within rounding; "+
	"look for a rate of 0, or for two species that play the same part", conserved.ErrNotIsolated)

var errUndefined = errors.New("the reactions have no finite value at these parameter values; look for a division by one that is 0")

// Effort is how hard a search tries.
type Effort bool

// Quick is for most points of a stretch without an equilibrium, where a
// Thorough search at every one would cost more than all the rest.
const (
	Quick    Effort = false
	Thorough Effort = true
)

func (e Effort) starts(species int) int {
	const quickStarts, baseStarts, startsPerSpecies = 4, 32, 16
	if e == Quick {
		return quickStarts
	}
	return baseStarts + startsPerSpecies*species
}

// Search runs Newton's method from a hint, which may be nil, and from many
// starts around the model's own scales. It returns the equilibria by rising
// first species.
func Search(ctx context.Context, system *dynamics.System, effort Effort, hint []float64) ([]Equilibrium, error) {
	s := search{newton: newNewton(system, newSpace(system))}
	if s.totalsErr != nil {
		return nil, s.totalsErr
	}
	s.run(ctx, effort, hint)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case s.continuum:
		return nil, errContinuum
	case len(s.found) == 0 && s.undefined():
		return nil, errUndefined
	}
	return s.found, nil
}

// search collects distinct equilibria.
type search struct {
	*newton
	found []Equilibrium
	// continuum says that some roots form a line.
	continuum bool
}

func (s *search) run(ctx context.Context, effort Effort, hint []float64) {
	s.scaleByTotals()
	if len(hint) > 0 {
		s.try(slices.Clone(hint))
	}
	s.tryStarts(ctx, effort.starts(len(s.species)))
	if effort == Thorough && s.goesOn(ctx) && !slices.ContainsFunc(s.found, func(e Equilibrium) bool { return !e.Saddle }) {
		s.tryRuns()
	}
	s.finish(ctx)
}

func (s *search) goesOn(ctx context.Context) bool { return !s.continuum && ctx.Err() == nil }

func (s *search) tryStarts(ctx context.Context, starts int) {
	u := slices.Clone(s.scale[:len(s.species)])
	s.try(u)
	// Each equilibrium earns more starts, for models that have a great many.
	for k := 0; k < min(starts*(1+len(s.found)/3), maxStarts) && s.goesOn(ctx); k++ {
		s.start(u, k)
		s.try(u)
	}
}

// finish adds the partners of those found, and sorts them all.
func (s *search) finish(ctx context.Context) {
	for k := 0; k < min(len(s.found), maxPartnerSearches) && s.goesOn(ctx); k++ {
		s.seekPartner(s.found[k].State)
	}
	slices.SortFunc(s.found, byState)
	// Along a curve saddles alternate with the others, so two of a kind hint at a third between.
	sorted := slices.Clone(s.found)
	for k := 1; k < len(sorted) && s.goesOn(ctx); k++ {
		if a, b := sorted[k-1], sorted[k]; a.Saddle == b.Saddle || a.Multiple || b.Multiple {
			for _, share := range []float64{0.25, 0.5, 0.75} {
				u := make([]float64, len(a.State))
				for i := range u {
					u[i] = a.State[i] + share*(b.State[i]-a.State[i])
				}
				s.try(u)
			}
		}
	}
	slices.SortFunc(s.found, byState)
}

func byState(a, b Equilibrium) int { return slices.Compare(a.State, b.State) }

func (s *search) try(u []float64) {
	if !s.converge(u, s.found...) || slices.ContainsFunc(s.found, func(e Equilibrium) bool { return s.distance(e.State, u) <= e.radius }) {
		return
	}
	e, kind := s.examine(u)
	s.continuum = s.continuum || kind == line
	if kind != isolated || !s.admit(e.State) {
		return
	}
	same := func(known Equilibrium) bool { return s.distance(known.State, e.State) <= known.radius+e.radius }
	if e.Multiple {
		s.found = slices.DeleteFunc(s.found, same)
	}
	if !slices.ContainsFunc(s.found, same) {
		s.found = append(s.found, e)
	}
}

// seekPartner looks along the direction in which F is flattest. Near a fold,
// that is where the other equilibrium lies.
func (s *search) seekPartner(root []float64) {
	direction := s.flattest(root)
	const near, far = 0.003, 0.3 // relative: for a fold that is close by, and for one some way off
	for _, reach := range []float64{-far, -near, near, far} {
		s.try(s.moved(root, &direction, reach))
	}
}

// undefined reports whether F is infinite or NaN wherever a search starts.
func (s *search) undefined() bool {
	u := make([]float64, len(s.species))
	for k := range Thorough.starts(len(u)) {
		s.start(u, k)
		s.point.At(u)
		sum := 0.0
		for i := range u {
			sum += math.Abs(s.point.Rate(i))
		}
		if sum < math.Inf(1) {
			return false
		}
	}
	return true
}
