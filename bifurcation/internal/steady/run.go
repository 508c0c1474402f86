package steady

import (
	"math"
	"slices"
)

const (
	// runSteps can cross every order of magnitude within bounds, and then settle.
	runSteps = 300
	// The time step halves after a relative change above largeChange, and
	// otherwise doubles.
	largeChange = 0.5
	// historyPlaces find a patch that covers a small part of the habitat.
	historyPlaces = 16
	// A density that a history leaves out starts at this share of its scale.
	seedShare = 1e-3
)

// tryRuns starts from the model's history, and from the ends of short runs
// from that and from the scales.
func (s *search) tryRuns() {
	s.tryRun(slices.Clone(s.scale[:len(s.species)]))
	history, scale := s.historyState(), s.scale
	s.space = s.around(history) // it may know better than the formulas
	s.try(slices.Clone(history))
	s.tryRun(history)
	s.scale = scale
}

func (s *search) tryRun(u []float64) {
	if s.settle(u) {
		s.try(u)
	}
}

// historyState returns each species' largest value at t = 0.
func (s *search) historyState() []float64 {
	u := slices.Clone(s.scale[:len(s.species)])
	history, _ := s.system.History(nil, u) // faulty values make no worse a start than any other
	for i := 0; i < len(u) && history.At != nil; i++ {
		largest := math.Inf(-1)
		for j := range historyPlaces {
			largest = max(largest, history.At(i, 0, math.Pi*s.system.Length()*float64(j)/historyPlaces))
		}
		if s.species[i].Positive() && largest <= 0 {
			largest = seedShare * s.scale[i]
		}
		u[i] = largest
	}
	return u
}

// settle runs the uniform system without delay by the implicit Euler method,
// with steps that grow until it is Newton's method: pseudo-transient
// continuation (Kelley and Keyes, SIAM J. Numer. Anal. 35, 1998). It reports
// whether u stayed within bounds.
func (n *newton) settle(u []float64) bool {
	n.point.At(u)
	rate := 0.0 // one over the time step
	for i := range u {
		rate = max(rate, math.Abs(n.point.Rate(i))/n.unit(i, u[i])/largeChange)
	}
	for range runSteps {
		n.assemble(u, rate)
		n.jacobian.Factor(math.Abs)
		step := n.jacobian.Solve(n.residual)
		length, damping := n.measure(&step)
		if !n.move(u, &step, damping) {
			return false
		}
		if length > largeChange {
			rate *= 2
		} else {
			rate /= 2
		}
	}
	return true
}
