package bifurcation

import (
	"math"

	"taustar/dynamics"
)

// steadyState solves F = 0 by Newton's method. A density's equation is divided
// by the density, which removes the pull of equilibria where it is absent.
type steadyState struct {
	species  []dynamics.Species
	partials []dynamics.Partial
	reaction *dynamics.Reaction
	jacobian lu[float64] // at the last point, scaled to rows of size one
	pivot    float64
}

func newSteadyState(s *dynamics.System) *steadyState {
	return &steadyState{species: s.Model().Species, partials: s.Partials(), reaction: s.Reaction()}
}

// unit is the length against which a change in a species is judged.
func unit(species dynamics.Species, value float64) float64 {
	if species.Positive() {
		return value
	}
	return (species.Max - species.Min) / 20
}

// distance compares two states, relative to their size.
func distance(species []dynamics.Species, a, b []float64) (d float64) {
	for i := range species {
		d = max(d, math.Abs(a[i]-b[i])/unit(species[i], min(a[i], b[i])))
	}
	return d
}

// linearize factors the Jacobian at u, and returns the scaled residual.
func (s *steadyState) linearize(u []float64) (residual [most]float64, largest float64) {
	n, j := len(u), &s.jacobian
	s.reaction.At(u)
	j.n = n
	clear(j.m[:n])
	for k, p := range s.partials {
		j.m[p.Row][p.Column] += s.reaction.Partial(k)
	}
	for i := range n {
		residual[i] = -s.reaction.Rate(i)
		if s.species[i].Positive() {
			j.m[i][i] += residual[i] / u[i]
		}
		row := 1e-300
		for k := range n {
			j.m[i][k] *= unit(s.species[k], u[k])
			row += math.Abs(j.m[i][k])
		}
		for k := range n {
			j.m[i][k] /= row
		}
		residual[i] /= row
		largest = max(largest, math.Abs(residual[i]))
	}
	s.pivot = j.factor(math.Abs)
	return residual, largest
}

// converge moves u to an equilibrium within the species' ranges, if it can.
func (s *steadyState) converge(u []float64) bool {
	last := math.Inf(1)
	// The extra iterations are for a double root, where convergence is linear.
	for iteration := 0; iteration < 40 || (last < 1e-3 && iteration < 120); iteration++ {
		residual, largest := s.linearize(u)
		if math.IsNaN(largest) || math.IsNaN(s.pivot) {
			return false
		}
		if largest < 2e-16 {
			return s.inRange(u)
		}
		step, length, damping := s.jacobian.solve(residual), 0.0, 1.0
		for i := range u {
			length = max(length, math.Abs(step[i]))
			if step[i] < 0 && s.species[i].Positive() {
				damping = min(damping, 0.8/-step[i])
			} else {
				damping = min(damping, 5/math.Abs(step[i]))
			}
		}
		if length < 1e-7 && length >= last {
			return s.inRange(u) // rounding allows no better
		}
		for i, species := range s.species {
			u[i] += damping * step[i] * unit(species, u[i])
			if !(math.Abs(u[i]) < 1e15) || (species.Positive() && u[i] < 1e-13) {
				return false
			}
		}
		if last = length; length < 1e-14 {
			return s.inRange(u)
		}
	}
	return false
}

func (s *steadyState) inRange(u []float64) bool {
	for i, species := range s.species {
		slack := 1e-12 * unit(species, u[i])
		if !species.Positive() && math.Abs(u[i]) < slack/10 {
			u[i] = 0
		}
		if u[i] < species.Min-slack || u[i] > species.Max+slack {
			return false
		}
	}
	return true
}

// isSaddle reports whether an odd number of real roots of mode 0 is positive at
// u, for every τ. It changes only where two equilibria meet.
func (s *steadyState) isSaddle(u []float64) bool {
	s.linearize(u)
	return (s.jacobian.determinant() < 0) != (len(u)%2 == 1)
}
