package dynamics

import (
	"taustar/internal/cosine"
	"taustar/internal/term"
)

// rounding is how far a look-up is moved to land on a chosen side of a jump.
func (s *Solver) rounding() float64 { return 4e-15 * (s.t + s.tau) }

// recall writes a species' coefficients at an earlier time, or one within the
// step being tried.
func (s *Solver) recall(dst []float64, species int, t float64) {
	switch {
	case t > s.t:
		s.guess.at(dst, species, t)
	case s.past.count > 0 && t >= s.past.at(0).start:
		s.past.find(t).at(dst, species, t)
	case s.past.count > 0 && s.past.at(0).start > 0:
		// τ has grown beyond what was kept, so the oldest state stands in.
		s.past.at(0).at(dst, species, s.past.at(0).start)
	case s.history.Steady:
		clear(dst[copy(dst, s.initial[species]):])
	default:
		s.history.project(dst, s.values, s.transform, species, max(t, -s.first.Tau()), s.first.Length())
	}
}

// fieldInput is a term that F uses.
type fieldInput struct {
	term.Term
	lag    float64
	series *cosine.Filtered
	values []float64
}

// lookBack prepares the delayed terms of the equations at time t.
func (s *Solver) lookBack(t float64) {
	if s.tau == 0 {
		return
	}
	for k := range s.inputs {
		if in := &s.inputs[k]; in.lag > 0 {
			s.recall(s.recalled, in.Species, t-in.lag)
			in.series.Values(in.values, s.recalled)
		}
	}
	s.field.RunDelayed()
}

// react writes the coefficients of F, given those of the present state.
func (s *Solver) react(dst, u []float64) {
	for k := range s.inputs {
		if in := &s.inputs[k]; in.lag == 0 {
			in.series.Values(in.values, s.of(in.Species, u))
		}
	}
	if s.tau == 0 {
		s.field.RunDelayed()
	}
	s.field.RunPresent()
	if bad := s.transformRates(dst); bad >= 0 && s.fault == nil {
		fault := &fault{bad, s.field.DomainFault()}
		if !s.liftToZero() || s.transformRates(dst) >= 0 {
			s.fault = fault
		}
	}
}

// fault is a rate that could not be computed.
type fault struct {
	species int
	cause   string // empty for an overflow
}

// transformRates returns the first species whose rate is not finite, or -1.
func (s *Solver) transformRates(dst []float64) int {
	bad := -1
	for i := s.species - 1; i >= 0; i-- {
		rate := s.of(i, dst)
		if s.transform.Coefficients(rate, s.field.Rate(i)); !finite(rate[0]) {
			bad = i
		}
	}
	return bad
}

// liftToZero evaluates F again with negative densities raised to zero. A term
// such as -v√u takes u to zero in finite time, and the grid's small error then
// dips below it. That is extinction, not a fault, provided that F does not
// itself push the density on below zero.
func (s *Solver) liftToZero() bool {
	species := s.system.model.Species
	for _, in := range s.inputs {
		for j := 0; j < s.points && species[in.Species].Positive(); j++ {
			in.values[j] = max(in.values[j], 0)
		}
	}
	s.field.Run()
	for _, in := range s.inputs {
		if in.Term != term.Plain(in.Species) || !species[in.Species].Positive() {
			continue
		}
		for j, value := range in.values {
			if value == 0 && s.field.Rate(in.Species)[j] < 0 {
				return false
			}
		}
	}
	return true
}
