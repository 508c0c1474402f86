package dynamics

import "math"

// Time returns how far the run has come.
func (s *Solver) Time() float64 { return s.now }

// Work returns the number of steps taken, and the present number of grid points.
func (s *Solver) Work() (steps, points int) { return s.steps, s.points }

// Profile returns a species at the present time, reusing dst if it has room.
// Where a density is far below its largest value, only [Solver.Sample] has it right.
func (s *Solver) Profile(species int, dst Profile) Profile {
	dst = s.method.Coefficients(dst[:0], species, s.now)
	dst[0] += s.floors.level[species]
	return dst
}

// Sample writes a species' present values at len(dst) evenly spaced places,
// both ends included. A single one is x = 0. A density is never negative, unless
// its own equation makes it so.
func (s *Solver) Sample(species int, dst []float64) {
	if s.now == 0 && s.beginning != nil && !s.stops.changed() {
		s.sampleHistory(species, dst)
	} else {
		s.method.Sample(dst, species, s.now)
	}
	for j := range dst {
		dst[j] += s.floors.level[species]
	}
}

// sampleHistory is exact at corners and jumps, as no grid is.
func (s *Solver) sampleHistory(species int, dst []float64) {
	least := math.Inf(-1)
	if s.problem.Density[species] {
		least = 0 // a history may miss 0 by its rounding
	}
	for j := range dst {
		dst[j] = max(s.beginning.at(species, 0, float64(j)/float64(max(len(dst)-1, 1))), least)
	}
}

// Outcome measures the later half of the run since its last change, or the last
// few dozen cycles if those are fewer. equilibrium, which may be nil, serves
// only to measure a stationary pattern, and to doubt a slowing that leads elsewhere.
func (s *Solver) Outcome(equilibrium []float64) Outcome {
	var centre []float64
	for i, value := range equilibrium {
		centre = append(centre, value-s.floors.level[i])
	}
	o := s.observer.outcome(centre)
	if s.warnings.has(Rounding) {
		o.Settled = false
	}
	return o
}
