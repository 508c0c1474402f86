package spectrum

import (
	"iter"
	"math"
	"slices"
)

// Families has the first crossing of each, by rising delay.
type Families []Crossing

// InOrder yields every crossing, by rising delay.
func (families Families) InOrder() iter.Seq[Crossing] {
	return func(yield func(Crossing) bool) {
		queue := slices.Clone(families)
		for len(queue) > 0 && !math.IsInf(queue[0].Tau, 1) && yield(queue[0]) {
			next := queue[0].After(1)
			at, _ := slices.BinarySearchFunc(queue[1:], next, byTau)
			copy(queue, queue[1:at+1])
			queue[at] = next
		}
	}
}

// Neighbour returns the first crossing beyond τ if side is 1, and the last short of it if side is -1.
func (families Families) Neighbour(τ, side float64) (best Crossing, ok bool) {
	for _, family := range families {
		lap := family.nearest(τ).lap
		for _, c := range []Crossing{family.After(lap - 1), family.After(lap), family.After(lap + 1)} {
			if side*(c.Tau-τ) > 0 && !math.IsInf(c.Tau, 0) && (!ok || side*(c.Tau-best.Tau) < 0) {
				best, ok = c, true
			}
		}
	}
	return best, ok
}

// At returns the one at exactly a delay, such as an end of a stable interval.
func (families Families) At(τ float64) (_ Crossing, ok bool) {
	for _, family := range families {
		if c := family.nearest(τ); c.Tau == τ {
			return c, true
		}
	}
	return Crossing{}, false
}

// SameFrequency reports whether two are too close to be of different families.
func SameFrequency(ω, other float64) bool {
	const relativeGap = 1e-4
	return math.Abs(ω-other) <= relativeGap*ω
}

// Other returns one of another family within a relative distance of c.
func (families Families) Other(c Crossing, within float64) (Crossing, bool) {
	for _, family := range families {
		same := family.Mode == c.Mode && SameFrequency(family.Omega, c.Omega)
		other := family.nearest(c.Tau)
		if !same && math.Abs(other.Tau-c.Tau) <= within*c.Tau {
			return other, true
		}
	}
	return Crossing{}, false
}
