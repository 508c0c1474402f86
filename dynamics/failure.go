package dynamics

import (
	"fmt"
	"math"

	"taustar/dynamics/input"
)

// Failure says why a run had to stop.
type Failure struct {
	Species string
	Time    float64
	reason  string
}

func (f *Failure) Error() string { return fmt.Sprintf("at t = %.6g, %s", f.Time, f.reason) }

func (s *Solver) failure(species int, reason string) error {
	name := s.system.model.Species[species].Name
	return &Failure{name, s.t, fmt.Sprintf(reason, name)}
}

func (s *Solver) grownBy(species int, factor float64) bool {
	return s.size[species] > factor*s.startSize
}

func (s *Solver) blowUp(species int) error {
	return s.failure(species, "%s blows up; check the signs in its equation, or start nearer the equilibrium")
}

// stuck explains why no step, however short, is acceptable.
func (s *Solver) stuck(species int) error {
	for i := range s.species {
		if s.grownBy(i, 1e4) {
			return s.blowUp(i)
		}
	}
	if s.fault != nil && s.fault.cause != "" {
		return s.failure(species, "the equation of %s leaves its domain: it meets "+s.fault.cause+"; check the equation and the history")
	}
	return s.failure(species, "the rate of %s blows up, and no step is short enough; look for a denominator that reaches zero")
}

func (s *Solver) unresolved(species int) error {
	if s.grownBy(species, 100) {
		return s.blowUp(species)
	}
	return s.failure(species, "%s has become too sharp for the limit of 2,000 modes; raise its diffusion, or shorten the domain")
}

// watchInterval is how many steps go into each estimate of the work ahead.
const watchInterval = 1 << 14

// watch stops a run that has blown up, or has no hope of finishing.
func (s *Solver) watch(h float64) error {
	for i := range s.species {
		if s.grownBy(i, 1e15) {
			return s.blowUp(i)
		}
	}
	if s.steps%16 == 0 {
		if rate, species := s.fastestRate(); rate*h > 1 {
			s.stiffSteps, s.stiffSpecies = s.stiffSteps+16, species
		}
	}
	if s.steps%watchInterval != 0 {
		return s.checkMemory(0)
	}
	meanStep, stiff := (s.t-s.watchedAt)/watchInterval, s.stiffSteps > watchInterval/2
	s.watchedAt, s.stiffSteps = s.t, 0
	ahead := max(s.options.End-s.t, 0) / meanStep
	tooLarge := s.checkMemory(min(ahead+float64(s.past.count), 2*s.tau/meanStep))
	tooLong := stiff && ahead*float64(len(s.u)+16) > 2e9
	// A burst of short steps may pass, so the prospect must stay bad for a while.
	if s.badProspects++; tooLarge == nil && !tooLong {
		s.badProspects = 0
	}
	switch {
	case s.badProspects < 4:
		return s.checkMemory(0)
	case tooLarge != nil && (!stiff || meanStep > 1e-3):
		return tooLarge
	}
	return s.failure(s.stiffSpecies, fmt.Sprintf("the reaction of %%s is too stiff for so long a run: it allows steps of %.2g, and %.2g more are needed; "+
		"shorten the run, or replace the fast process by its steady state", meanStep, ahead))
}

// fastestRate estimates the reaction's largest rate from the last step's two
// evaluations at its end. A step near its inverse is held back by stability.
func (s *Solver) fastestRate() (rate float64, species int) {
	var change, distance float64
	for k := range s.u {
		distance = max(distance, math.Abs(s.u[k]-s.stage[k]))
		if d := math.Abs(s.rate[k] - s.rateC[k]); d > change {
			change, species = d, k/s.points
		}
	}
	if distance == 0 {
		return math.Inf(1), species // the state no longer moves at all
	}
	return change / distance, species
}

// checkMemory refuses a run whose past, of at least that many steps, cannot fit.
func (s *Solver) checkMemory(steps float64) error {
	const pieceOverhead = 96
	// The ring that holds the past may be twice as long as it.
	bytes := 2*max(steps, float64(s.past.count))*float64(32*len(s.u)+pieceOverhead) +
		float64(s.field.Bytes())
	if bytes <= float64(s.options.Memory) {
		return nil
	}
	limit := fmt.Sprintf("%d MiB", s.options.Memory>>20)
	if s.options.Memory == defaultMemory {
		limit = "1 GiB"
	}
	return input.Refuse(fmt.Sprintf("at t = %.6g, with steps of %.2g on %d points, remembering a delay of %g is over the limit of %s; "+
		"lower tau or l, or loosen the tolerance", s.t, rungStep(s.rung), s.points, s.tau, limit))
}
