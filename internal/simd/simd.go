// Package simd has the solver's innermost loops, in the vector instructions of
// amd64. The sums and mirrors work on any processor. For all else the caller has plain
// Go of its own, and is tested both ways. The build tag purego leaves the assembly out.
package simd

const (
	// Lanes is how many numbers one instruction takes.
	Lanes = 4
	// Block is how many [Run] takes at once.
	Block = 2 * Lanes
)

// Op is an operation that vector instructions do exactly as Go does.
type Op uint32

// The operations. The assembly relies on their order.
const (
	Mul Op = iota
	Add
	subFrom // B - A
	divInto // B / A
	Sub
	Div
	Sqrt
	Neg
)

// Step is an operation on runs of numbers, each given by the index of its first.
type Step struct {
	Op        Op
	Dst, A, B uint32
}

// reversed has each operation on two runs, for its operands the other way round.
var reversed = [...]Op{Mul: Mul, Add: Add, Sub: subFrom, Div: divInto}

// AppendStep turns a step round if it then begins with the last one's result, which is still in a register.
func AppendStep(steps []Step, s Step) []Step {
	if len(steps) > 0 && steps[len(steps)-1].Dst == s.B && s.Op <= Div {
		s.Op, s.A, s.B = reversed[s.Op], s.B, s.A
	}
	return append(steps, s)
}
