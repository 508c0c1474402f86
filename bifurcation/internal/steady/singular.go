package steady

import (
	"math"
	"slices"

	"taustar/bifurcation/internal/linalg"
)

// A root is a state at which F is 0 to within a bound on its own rounding error.
// That bound follows how a reaction is spelt, and so the answers do not. Round a
// simple root, such states fill a speck in which the Jacobian hardly changes. Round
// any other they stretch along a curve, and its ends tell what it is.

// rootKind says what a state at which F may be 0 is part of.
type rootKind int

const (
	// isolated is a simple root, or a multiple one: F leaves its rounding on both sides.
	isolated rootKind = iota
	// plateau is no root. F leaves its rounding on one side only, and just fades on
	// the other, as u/(1 + u¹⁰) - u does below 0.02.
	plateau
	// line is a curve of roots that has no end, or ends at a corner of F.
	line
)

const (
	// slack allows one equation the rounding of all, which solving the others passes on to it.
	slack = 4.0 * linalg.MaxSize
	// leastRadius is beyond where Newton's method stops short of a multiple root.
	leastRadius = 100 * roundingStep
	// A curve is followed in steps that grow to lineStep. maxLineSteps of them get
	// from one bound of the space to the other, or round a closed curve.
	lineStep, maxLineSteps = 0.25, 400
	// Within cornerReach of a corner, F is cornerExcess times its rounding.
	cornerReach, cornerExcess = 1e-6, 1e6
)

// pin picks out the curve on which all equations but one hold, and the species
// that measures the way along it. This is the reduction of Lyapunov and Schmidt.
type pin struct {
	row, species int
	// direction is the curve's, with 1 for that species.
	direction vector
}

// determinant is the Jacobian's, in a form that does not overflow.
type determinant struct {
	logSize float64
	saddle  bool
}

// determinant describes the last state that was linearised.
func (n *newton) determinant() determinant {
	d := determinant{saddle: n.isSaddle(), logSize: math.Inf(-1)}
	if n.pivot > 0 {
		d.logSize = math.Log(math.Abs(n.jacobian.Determinant()))
		for _, scale := range n.rowScale[:len(n.species)] {
			d.logSize -= math.Log(scale)
		}
	}
	return d
}

// change is 1 if another determinant differs by half or more.
func (d determinant) change(other determinant) float64 {
	if d.saddle != other.saddle {
		return 1
	}
	return min(2*math.Abs(math.Expm1(other.logSize-d.logSize)), 1)
}

// examine describes a root. A multiple one is moved to where the equilibria meet.
func (n *newton) examine(root []float64) (Equilibrium, rootKind) {
	e := Equilibrium{System: n.system, State: slices.Clone(root), scale: n.scale, conserves: n.totals != nil}
	n.linearize(root)
	here, moves := n.determinant(), n.uncertainty()
	e.Saddle = here.saddle
	// The root is simple if no error moves it far enough to change the determinant by half.
	worst, row := 0.0, 0
	for i := range root {
		length, _ := n.measure(&moves[i])
		e.radius += 2 * length
		change := length / lineStep
		for _, side := range [...]float64{-2, 2} {
			if change < 1 {
				n.linearize(n.moved(root, &moves[i], side))
				change = max(change, here.change(n.determinant()))
			}
		}
		if change > worst {
			worst, row = change, i
		}
	}
	if worst < 1 {
		return e, isolated
	}
	return n.examineCurve(e, n.pinOf(row, moves[row]))
}

// uncertainty returns how far the rounding of each equation could move the root
// that was last linearised.
func (n *newton) uncertainty() (moves [linalg.MaxSize]vector) {
	const endless = 1e100 // for a row without any slope
	bounds := n.rounding()
	for i := range n.species {
		moves[i][i] = min(max(bounds[i], leastRadius), endless)
		moves[i] = n.jacobian.Solve(moves[i])
	}
	return moves
}

func (n *newton) pinOf(row int, move vector) pin {
	p := pin{row: row}
	for i := range n.species {
		if math.Abs(move[i]) > math.Abs(move[p.species]) {
			p.species = i
		}
	}
	for i := range n.species {
		p.direction[i] = move[i] / move[p.species]
	}
	return p
}

// along returns the point of a curve at some reach from another, linearised. ok is
// false if there is none.
func (n *newton) along(from []float64, p pin, reach float64) (u []float64, ok bool) {
	u = slices.Clone(from)
	n.pin = &p
	ok = n.move(u, &p.direction, reach) && n.iterate(u, nil)
	n.pin = nil
	return u, ok && !math.IsNaN(n.linearize(u))
}

// curveEnd is where F leaves its rounding, as a curve is followed one way.
type curveEnd struct {
	// found is false if it never does.
	found, corner bool
	// reach leads beyond the end, and is infinite if that is more than one step away.
	reach float64
}

// endOf follows a curve from a root, to the side of a sign.
func (n *newton) endOf(root []float64, p pin, side float64) curveEnd {
	step, inside, far := leastRadius, 0.0, false
	for range maxLineSteps {
		u, ok := n.along(root, p, side*step)
		switch {
		case !ok && step-inside < cornerReach:
			return curveEnd{} // F ends here, or the space does
		case !ok:
			step = (inside + step) / 2
		case n.excess() > slack:
			end := curveEnd{found: true, reach: side * step}
			if far {
				end.reach = math.Inf(1)
			}
			end.corner = !n.reaction.Smooth() && (far || inside > cornerReach) && n.isCorner(root, p, side*inside, side*step)
			return end
		case step < lineStep && !far:
			inside, step = step, min(2*step, lineStep)
		default:
			next := n.loosest()
			side *= math.Copysign(1, next.direction[p.species])
			root, p, inside, step, far = u, next, 0, min(2*step, lineStep), true
		}
	}
	return curveEnd{}
}

// loosest returns the curve along which the root that was last linearised is least certain.
func (n *newton) loosest() pin {
	moves, row, longest := n.uncertainty(), 0, 0.0
	for i := range n.species {
		if length, _ := n.measure(&moves[i]); length > longest {
			row, longest = i, length
		}
	}
	return n.pinOf(row, moves[row])
}

// isCorner reports whether F leaves its rounding abruptly, between two reaches.
func (n *newton) isCorner(root []float64, p pin, inside, outside float64) bool {
	for math.Abs(outside-inside) > cornerReach {
		middle := (inside + outside) / 2
		if _, ok := n.along(root, p, middle); ok && n.excess() <= slack {
			inside = middle
		} else {
			outside = middle
		}
	}
	_, ok := n.along(root, p, outside+math.Copysign(cornerReach, outside))
	return ok && n.excess() > cornerExcess
}

// examineCurve describes a root that is not plainly simple.
func (n *newton) examineCurve(e Equilibrium, p pin) (Equilibrium, rootKind) {
	behind, ahead := n.endOf(e.State, p, -1), n.endOf(e.State, p, 1)
	switch {
	case behind.corner || ahead.corner || (!behind.found && !ahead.found):
		return e, line
	case !behind.found || !ahead.found || math.IsInf(ahead.reach-behind.reach, 0):
		return e, plateau
	}
	root, low, high := e.State, behind.reach, ahead.reach
	e.radius = high - low
	at := func(reach float64) determinant {
		n.along(root, p, reach)
		return n.determinant()
	}
	// The determinant is lost in rounding where it is least, so it is compared on either
	// side: near enough for it to be symmetric.
	half := e.radius / 16
	for high-low > roundingResidual {
		middle := (low + high) / 2
		if at(middle-half).logSize < at(middle+half).logSize {
			high = middle
		} else {
			low = middle
		}
	}
	before, least, after := at(low-e.radius), at(low), at(low+e.radius)
	e.Fold = before.saddle != after.saddle
	e.Multiple = e.Fold || least.logSize < min(before.logSize, after.logSize)-math.Ln2
	if e.Multiple {
		// Of the two that part at a fold, the one to follow is the one that can be stable.
		e.Saddle = before.saddle && after.saddle
		e.State, _ = n.along(root, p, low)
	}
	return e, isolated
}
