// Package steady finds the uniform steady states of a system, and follows one
// along a parameter.
package steady

import (
	"math"
	"slices"

	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
	"taustar/internal/term"
)

// Steps, residuals and distances are all relative: see [newton.unit].
const (
	// Most starts converge well within maxIterations. A multiple root converges
	// only linearly, and gets more once its steps are below closingStep.
	maxIterations, maxSlowIterations, closingStep = 40, 120, 1e-3
	// A residual or a step this small is rounding.
	roundingResidual, roundingStep = 2e-16, 1e-14
	// At a double root, rounding keeps the steps near the square root of
	// machine precision.
	stalledStep = 1e-7
	// One step takes at most this share off a density, which so stays positive,
	// and moves anything else by at most maxRise.
	maxFall, maxRise = 0.8, 5
	// An iteration that passes these is heading for an absent species, or infinity.
	leastDensity, greatestValue = 1e-13, 1e15
	// rangeSlack admits a root that rounding has put just outside its range.
	rangeSlack = 1e-12
	// singularPivot marks a Jacobian as singular. At a fold it is still about stalledStep.
	singularPivot = 1e-9
)

type vector = [linalg.MaxSize]float64

// newton solves F = 0. A density's equation is divided by the density, which
// removes the pull of equilibria where it is absent.
type newton struct {
	system   *dynamics.System
	species  []dynamics.Species
	reaction *term.Reaction
	point    *term.Point
	jacobian linalg.LU[float64] // at the last state, scaled to rows of size one
	pivot    float64
}

func newNewton(s *dynamics.System) *newton {
	table := s.Terms()
	return &newton{system: s, species: s.Model().Species, reaction: table.Reaction, point: table.Point()}
}

// unit is the length against which a change in a species is judged: a
// density's own value, or else a twentieth of the range.
func unit(species *dynamics.Species, value float64) float64 {
	if species.Positive() {
		return value
	}
	return (species.Max - species.Min) / 20
}

func distance(species []dynamics.Species, a, b []float64) (d float64) {
	for i := range species {
		d = max(d, math.Abs(a[i]-b[i])/unit(&species[i], min(a[i], b[i])))
	}
	return d
}

// linearize factors the Jacobian at u. It returns -F, scaled as the Jacobian's
// rows are, and its largest entry.
func (n *newton) linearize(u []float64) (residual vector, largest float64) {
	j := &n.jacobian
	n.point.At(u)
	j.N = len(u)
	clear(j.M[:j.N])
	for k, p := range n.reaction.Partials {
		by := &n.reaction.Terms[p.Term]
		j.M[p.Row][by.Species] += n.point.Partial(k) * real(by.Filter.Symbol(0))
	}
	for i := range u {
		residual[i] = -n.point.Rate(i)
		if n.species[i].Positive() {
			j.M[i][i] += residual[i] / u[i]
		}
		rowSize := 1e-300 // never zero
		for k := range u {
			j.M[i][k] *= unit(&n.species[k], u[k])
			rowSize += math.Abs(j.M[i][k])
		}
		for k := range u {
			j.M[i][k] /= rowSize
		}
		residual[i] /= rowSize
		largest = max(largest, math.Abs(residual[i]))
	}
	n.pivot = j.Factor(math.Abs)
	return residual, largest
}

// converge moves u to an equilibrium within the species' ranges, if it can.
func (n *newton) converge(u []float64) bool {
	last := math.Inf(1)
	for i := 0; i < maxIterations || (last < closingStep && i < maxSlowIterations); i++ {
		residual, largest := n.linearize(u)
		if math.IsNaN(largest) || math.IsNaN(n.pivot) {
			return false
		}
		if largest < roundingResidual {
			return n.admit(u)
		}
		step := n.jacobian.Solve(residual)
		length, damping := n.measure(&step)
		if length < stalledStep && length >= last {
			return n.admit(u)
		}
		if !n.move(u, &step, damping) {
			return false
		}
		if length < roundingStep {
			return n.admit(u)
		}
		last = length
	}
	return false
}

// measure returns a step's length, and the share of it that may be taken.
func (n *newton) measure(step *vector) (length, damping float64) {
	damping = 1
	for i := range n.species {
		size, limit := math.Abs(step[i]), float64(maxRise)
		if step[i] < 0 && n.species[i].Positive() {
			limit = maxFall
		}
		length, damping = max(length, size), min(damping, limit/size)
	}
	return length, damping
}

// move takes a share of a step, and reports whether u is still within bounds.
func (n *newton) move(u []float64, step *vector, share float64) bool {
	for i := range u {
		species := &n.species[i]
		u[i] += share * step[i] * unit(species, u[i])
		if !(math.Abs(u[i]) < greatestValue) || (species.Positive() && u[i] < leastDensity) {
			return false
		}
	}
	return true
}

// admit reports whether a root lies in range, and rounds to 0 what should be 0.
func (n *newton) admit(u []float64) bool {
	for i := range u {
		species := &n.species[i]
		slack := rangeSlack * unit(species, u[i])
		if !species.Positive() && math.Abs(u[i]) < slack/10 {
			u[i] = 0
		}
		if u[i] < species.Min-slack || u[i] > species.Max+slack {
			return false
		}
	}
	return true
}

// equilibrium describes u, the last state linearised or within rounding of it.
func (n *newton) equilibrium(u []float64) Equilibrium {
	saddle := (n.jacobian.Determinant() < 0) != (len(u)%2 == 1)
	return Equilibrium{n.system, slices.Clone(u), saddle}
}
