package bifurcation

import "fmt"

// Degeneracy is a reason why a normal form does not decide.
type Degeneracy uint8

// The degeneracies.
const (
	// Nondegenerate marks a normal form that does decide.
	Nondegenerate Degeneracy = iota
	// ZeroResonance and DoubleResonance mark a root at 0 or 2iω, in a mode that
	// the quadratic terms drive.
	ZeroResonance
	DoubleResonance
	// SecondPair marks another pair of roots on the axis, and MultiplePair one
	// with the same mode and frequency.
	SecondPair
	MultiplePair
	// ZeroCoefficient marks Re c1 ≈ 0, and Tangency Re λ' ≈ 0.
	ZeroCoefficient
	Tangency
	// TuringHopf marks a real root and a pair on the axis together, and
	// SecondRoot two real roots.
	TuringHopf
	SecondRoot
	// ZeroCubic marks a Turing point's cubic coefficient of about 0.
	ZeroCubic
)

// judgeForm returns the first reason why a form of one wave does not decide, and
// its words. isFlat says that the cubic coefficient is about 0, for which each form
// has its own name, and touches that the root's speed across the axis is.
func judgeForm(others otherRoots, flat Degeneracy, isFlat, touches bool) (d Degeneracy, undecided string) {
	switch {
	case others.degeneracy != Nondegenerate:
		d = others.degeneracy
	case isFlat:
		d = flat
	case touches:
		d = Tangency
	}
	return d, d.explain(others.mode)
}

// explain puts a degeneracy in words. mode is that of the other root.
func (d Degeneracy) explain(mode int) string {
	switch d {
	case ZeroResonance:
		return fmt.Sprintf("mode %d has a root at zero (a resonance with a steady pattern or a fold)", mode)
	case DoubleResonance:
		return fmt.Sprintf("mode %d has a root at twice this frequency (a 1:2 resonance)", mode)
	case SecondPair:
		return fmt.Sprintf("a pair of mode %d crosses at the same point (a double Hopf point)", mode)
	case MultiplePair:
		return "two pairs of roots cross as one (a double Hopf point)"
	case ZeroCoefficient:
		return "Re c1 is about zero, so higher terms decide"
	case Tangency:
		return "the roots only touch the axis"
	case TuringHopf:
		return fmt.Sprintf("mode %d sets in at the same point (a Turing-Hopf point)", mode)
	case SecondRoot:
		return fmt.Sprintf("a pattern of mode %d sets in at the same point", mode)
	case ZeroCubic:
		return "the cubic coefficient is about zero, so higher terms decide"
	}
	return ""
}
