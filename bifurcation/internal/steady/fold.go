package steady

import "slices"

const (
	// sameRoot is the relative distance below which two roots are one. At a fold,
	// rounding alone spreads them by the square root of machine precision.
	sameRoot = 3e-7
	// foldReach takes in the fold between any two roots that are one.
	foldReach = 0.6 * sameRoot
	// foldHalvings narrow that to rounding.
	foldHalvings = 32
)

// describe returns the equilibrium at a root. If the Jacobian's determinant
// changes sign within the root's own error, it is a fold, and moves to exactly
// where it does.
func (n *newton) describe(root []float64) Equilibrium {
	direction := n.flattest(root)
	e := Equilibrium{System: n.system, State: slices.Clone(root), Saddle: n.isSaddle(), scale: n.scale}
	saddleAt := func(reach float64) bool {
		n.linearize(n.moved(root, &direction, reach))
		return n.isSaddle()
	}
	low, high := -foldReach, foldReach
	atLow := saddleAt(low)
	if atLow == saddleAt(high) {
		return e
	}
	for range foldHalvings {
		middle := (low + high) / 2
		if saddleAt(middle) == atLow {
			low = middle
		} else {
			high = middle
		}
	}
	// Of the two that part here, the one to follow is the one that can be stable.
	e.State, e.Fold, e.Saddle = n.moved(root, &direction, low), true, false
	n.admit(e.State)
	return e
}
