package dynamics

import (
	"taustar/internal/expr"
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

// lookBack prepares the delayed terms of the equations at time t.
func (s *Solver) lookBack(t float64) {
	if s.tau == 0 {
		return
	}
	for i := range s.species {
		if s.inputs[Past][i] != nil || s.inputs[PastMean][i] != nil {
			s.recall(s.recalled, i, t-s.tau)
			s.load(Past, PastMean, i, s.recalled)
		}
	}
	s.machine.Run(expr.Delayed)
}

func (s *Solver) load(value, mean Argument, species int, coefficients []float64) {
	if dst := s.inputs[value][species]; dst != nil {
		s.transform.Values(dst, coefficients)
	}
	dst := s.inputs[mean][species]
	for j := range dst {
		dst[j] = coefficients[0]
	}
}

// react writes the coefficients of F, given those of the present state.
func (s *Solver) react(dst, u []float64) {
	for i := range s.species {
		s.load(Now, Mean, i, s.of(i, u))
		if s.tau == 0 {
			s.load(Past, PastMean, i, s.of(i, u))
		}
	}
	if s.tau == 0 {
		s.machine.Run(expr.Delayed)
	}
	s.machine.Run(expr.Present)
	if bad := s.transformRates(dst); bad >= 0 && s.fault == nil {
		fault := &fault{bad, s.machine.DomainFault()}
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
		if s.transform.Coefficients(rate, s.machine.Output(i)); !finite(rate[0]) {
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
	for i, species := range s.system.model.Species {
		if !species.Positive() {
			continue
		}
		for a := range arguments {
			for j, value := range s.inputs[a][i] {
				s.inputs[a][i][j] = max(value, 0)
			}
		}
	}
	s.machine.Run(expr.Delayed)
	s.machine.Run(expr.Present)
	for i, species := range s.system.model.Species {
		for j, value := range s.inputs[Now][i] {
			if species.Positive() && value == 0 && s.machine.Output(i)[j] < 0 {
				return false
			}
		}
	}
	return true
}
