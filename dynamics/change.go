package dynamics

import (
	"fmt"
	"math"

	"taustar/dynamics/input"
)

// rewind drops the part of the last step that lies beyond the caller's time,
// and marks a kink there.
func (s *Solver) rewind() {
	if s.now < s.t {
		s.t, s.failed = s.now, nil
	}
	s.uninspected = 0
	s.method.Restart(s.t)
	s.stops.addKink(s.t)
	s.observer.restart(s.t)
}

// Change carries on from the present state with other parameter values, or the
// other variant. The system must be of the same model. If a delay grows beyond what
// was kept, the oldest state stands in for the time before it.
func (s *Solver) Change(system *System) error {
	if system.model != s.system.model {
		return input.Refuse("a run cannot change its model; start a new one")
	}
	s.rewind()
	p := &s.problem
	s.setSystem(system)
	setScales(p, system, s.method.State().Values)
	if s.beginning != nil {
		s.beginning.ownModes = p.LeastModes
	}
	p.Patience = firstPatience
	s.budget.refill()
	s.method.Reload()
	s.takeState()
	return nil
}

// Disturb adds a ripple in one mode to the first species. A density is
// multiplied by 1 + share·cos(nx/l), and so stays positive.
func (s *Solver) Disturb(mode int, share float64) error {
	if mode < 0 || mode >= MaxModes/2 || (mode > 0 && !s.system.model.hasSpace) {
		return input.Refuse(fmt.Sprintf("this model has no mode %d to disturb", mode))
	}
	density := s.problem.Density[0]
	if !finite(share) || (density && mode > 0 && math.Abs(share) > 1) || (density && share < -1) {
		return input.Refuse(fmt.Sprintf("a ripple of %g would make a density negative; use a share from -1 to 1", share))
	}
	size := max(s.problem.Size[0], s.system.model.Species[0].unit())
	s.rewind()
	s.alter(0, 2*mode+2, func(fraction float64) (factor, addend float64) {
		ripple := share * math.Cos(float64(mode)*math.Pi*fraction)
		if density {
			return 1 + ripple, 0
		}
		return 1, size * ripple
	})
	return nil
}

// AddPatch adds a smooth bump of that height to a species, a twelfth of the
// habitat wide at half its height, and centred that fraction of the way across.
// Without space it adds the height.
func (s *Solver) AddPatch(species int, fraction, height float64) error {
	model := s.system.model
	switch {
	case species < 0 || species >= len(model.Species):
		return input.Refuse(fmt.Sprintf("this model has no species number %d; count from 0", species))
	case !(fraction >= 0 && fraction <= 1):
		return input.Refuse(fmt.Sprintf("a patch at %g of the way across is outside the habitat; use a fraction from 0 to 1", fraction))
	case !finite(height) || (height < 0 && model.Species[species].Positive()):
		return input.Refuse(fmt.Sprintf("a patch cannot have the height %g; use a finite one, and for a density 0 or more", height))
	}
	s.rewind()
	if height < 0 {
		s.problem.Density[species] = false // it may go through its floor
		s.method.Reload()
	}
	if model.hasSpace && s.problem.Density[species] && !s.onCells {
		s.changeMethod() // the rounding in a series would seed an empty habitat everywhere
	}
	s.alter(species, patchModes, func(place float64) (factor, addend float64) {
		if !model.hasSpace {
			return 1, height
		}
		return 1, height * bump(place, fraction)
	})
	return nil
}

func (s *Solver) alter(species, modes int, change func(fraction float64) (factor, addend float64)) {
	s.method.Alter(species, modes, change)
	s.takeState()
}

// patchModes hold a bump to rounding.
const patchModes = 80

// bump is a Gaussian with its mirror images in both ends, so that it has no
// flux there. It is 1 at its centre.
func bump(fraction, centre float64) float64 {
	const halfWidth = 1.0 / 24
	mirrored := func(y float64) (sum float64) {
		for _, image := range []float64{-centre, centre, 2 - centre} {
			widths := (y - image) / halfWidth
			sum += math.Exp2(-widths * widths)
		}
		return sum
	}
	return mirrored(fraction) / mirrored(centre)
}
