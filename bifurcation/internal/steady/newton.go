// Package steady finds the uniform steady states of a system.
package steady

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
	"taustar/internal/term"
)

// Steps, residuals and distances are all relative: see [space.unit].
const (
	// Most starts converge well within maxIterations. A multiple root converges
	// only linearly, and gets more once its steps are below closingStep.
	maxIterations, maxSlowIterations, closingStep = 40, 120, 1e-3
	// An iteration whose steps are too long and have turned back so often is in a cycle.
	maxReversals = 4
	// A long step within sameDirection of the last is taken twice.
	sameDirection = 0.1
	// Below quadraticStep, steps that shrink by quadraticRatio are closing in on
	// a simple root. Near a pair of roots they only halve.
	quadraticStep, quadraticRatio = 0.03, 0.2
	// A residual or a step this small is rounding.
	roundingResidual, roundingStep = 2e-16, 1e-14
	// One step takes at most this share off a density, which so stays positive,
	// and moves anything else by at most maxRise.
	maxFall, maxRise = 0.8, 5
	// A Jacobian is singular below singularPivot. Shifted by regularShift, it leads
	// to the nearest point of a line of roots.
	singularPivot, regularShift = 1e-13, 1e-8
)

type vector = [linalg.MaxSize]float64

// newton solves F = 0. A density's equation is divided by the density, which
// removes the pull of equilibria where it is absent.
type newton struct {
	space
	system   *dynamics.System
	reaction *term.Reaction
	point    *term.Point
	jacobian linalg.LU[float64] // at the last state, scaled to rows of size one
	pivot    float64
	// rowScale has the factor on each row, and residual the scaled -F.
	rowScale, residual vector
	// pin, if not nil, puts a species that stays in the place of one equation.
	pin *pin
	// face is nil, unless some species are held at 0. States then list only the others.
	face *face
	// totals is nil, unless some are conserved. totalsErr says why they are of no use.
	totals    *totals
	totalsErr error
}

func newNewton(s *dynamics.System, sp space) *newton {
	n := withoutTotals(s, sp)
	n.findTotals()
	return n
}

func withoutTotals(s *dynamics.System, sp space) *newton {
	table := s.Terms()
	return &newton{space: sp, system: s, reaction: table.Reaction, point: table.Point()}
}

// linearize factors the Jacobian at u, and returns the largest residual.
func (n *newton) linearize(u []float64) (largest float64) {
	largest = n.assemble(u, 0)
	n.pivot = n.jacobian.Factor(math.Abs)
	return largest
}

// assemble is linearize without the factoring, and with a rate of decay taken
// off the Jacobian's diagonal.
func (n *newton) assemble(u []float64, decay float64) (largest float64) {
	j, residual := &n.jacobian, &n.residual
	n.point.At(n.face.whole(u))
	j.N = len(u)
	clear(j.M[:j.N])
	for k, p := range n.reaction.Partials {
		slope, by := n.point.Partial(k), &n.reaction.Terms[p.Term]
		if by.Filter.Order > 0 {
			continue // a uniform state has no gradient
		}
		row, column := n.face.place(p.Row), n.face.place(by.Species)
		if row >= 0 && column >= 0 {
			j.M[row][column] += slope
		}
	}
	var units vector
	for i := range u {
		units[i] = n.unit(i, u[i])
	}
	for i := range u {
		row := j.M[i][:len(u)]
		residual[i] = -n.point.Rate(n.face.species(i))
		row[i] -= decay
		if n.holdsTotal(i) {
			residual[i] = n.totalRow(row, i, u)
		} else if n.species[i].Positive() {
			row[i] += residual[i] / u[i]
		}
		rowSize := 1e-300 // never zero
		for k := range row {
			row[k] *= units[k]
			rowSize += math.Abs(row[k])
		}
		inverse := 1 / rowSize
		for k := range row {
			row[k] *= inverse
		}
		residual[i] *= inverse
		n.rowScale[i] = inverse
		if n.pin != nil && n.pin.row == i {
			clear(row)
			row[n.pin.species], residual[i] = 1, 0
		}
		largest = max(largest, math.Abs(residual[i]))
	}
	return largest
}

// rounding bounds the error of each residual, at the last state that was linearised.
func (n *newton) rounding() (bounds vector) {
	ofRates := n.point.Rounding()
	for i := range n.species {
		bounds[i] = ofRates[n.face.species(i)] * n.rowScale[i]
		if n.holdsTotal(i) {
			bounds[i] = n.totals.rounding[i] * n.rowScale[i]
		}
	}
	return bounds
}

// excess is the largest residual over its own rounding. Up to 1, F may be 0.
func (n *newton) excess() (worst float64) {
	bounds := n.rounding()
	for i := range n.species {
		worst = max(worst, math.Abs(n.residual[i])/bounds[i])
	}
	return worst
}

// shiftJacobian replaces a singular Jacobian at u by a slightly shifted one.
func (n *newton) shiftJacobian(u []float64) {
	n.assemble(u, 0)
	for i := range u {
		n.jacobian.M[i][i] -= regularShift * float64(i+1) // unequal, or a nilpotent one would stay singular
	}
	n.jacobian.Factor(math.Abs)
}

// converge moves u to an equilibrium within the species' ranges, if it can.
// It gives up once it is plainly heading for one of those known.
func (n *newton) converge(u []float64, known ...Equilibrium) bool {
	return n.iterate(u, known) && n.admit(u)
}

// iterate is converge without regard to the ranges.
func (n *newton) iterate(u []float64, known []Equilibrium) bool {
	last, reversals := math.Inf(1), 0
	var previous vector
	for i := 0; i < maxIterations || (last < closingStep && i < maxSlowIterations); i++ {
		largest := n.linearize(u)
		if math.IsNaN(largest) || math.IsNaN(n.pivot) {
			return false
		}
		if largest < roundingResidual && (largest < roundingStep*n.pivot || n.excess() <= 1) {
			return true
		}
		if n.pivot < singularPivot {
			n.shiftJacobian(u)
		}
		step := n.jacobian.Solve(n.residual)
		length, damping := n.measure(&step)
		// Near a multiple root F is lost in its rounding, and the steps stop shrinking.
		if length >= last && last < quadraticStep && n.excess() <= 1 {
			return true
		}
		inBounds := n.move(u, &step, damping)
		if inBounds && length > maxFall && reversals == 0 && sameStep(&step, &previous, length, last) {
			inBounds = n.move(u, &step, damping)
		}
		if !inBounds {
			return false
		}
		if length < roundingStep {
			return true
		}
		if damping < 1 && floats.Dot(step[:], previous[:]) < 0 {
			reversals++
		}
		quadratic := length < quadraticStep && length < quadraticRatio*last
		if reversals > maxReversals || (quadratic && n.countWithin(known, quadraticRatio*length, u) > 0) {
			return false
		}
		last, previous = length, step
	}
	return false
}

// sameStep reports whether two steps, of given lengths, point the same way. Far
// from a root one term of each equation rules, and they do so for decades.
func sameStep(a, b *vector, lengthA, lengthB float64) bool {
	for i := range a {
		if !(math.Abs(a[i]/lengthA-b[i]/lengthB) < sameDirection) {
			return false
		}
	}
	return true
}

// measure returns a step's length, and the share of it that may be taken.
func (n *newton) measure(step *vector) (length, damping float64) {
	damping = 1
	for i := range n.species {
		size, limit := math.Abs(step[i]), float64(maxRise)
		if step[i] < 0 && n.species[i].Positive() {
			limit = maxFall
		}
		length = max(length, size)
		if damping*size > limit {
			damping = limit / size
		}
	}
	return length, damping
}

// isSaddle describes the last state that was linearised.
func (n *newton) isSaddle() bool { return (n.jacobian.Determinant() < 0) != (n.jacobian.N%2 == 1) }

// flattest returns the direction in which F changes least at u.
func (n *newton) flattest(u []float64) vector {
	n.linearize(u)
	return n.jacobian.NullVector(math.Abs)
}
