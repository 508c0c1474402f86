// Package simd has the solver's innermost loops, in the vector instructions of
// amd64. Each caller has plain Go for other processors, and is tested both ways.
// The build tag purego leaves the assembly out.
package simd

// Lanes is how many numbers one instruction takes.
const Lanes = 4

// Op is an operation that vector instructions do exactly as Go does.
type Op uint32

// The operations. The assembly relies on their order.
const (
	Mul Op = iota
	Add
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

// blockRows is how many rows of a matrix are multiplied at once.
const blockRows = 2 * Lanes

// Matrix is a square one, laid out for [Matrix.Apply]: in blocks of rows, column
// by column. The last block ends at the last row, and so may overlap the one before.
type Matrix struct {
	size    int
	entries []float64
}

// NewMatrix returns nil unless vector instructions are [Available] and suit the size.
func NewMatrix(size int, entry func(row, column int) float64) *Matrix {
	if !Available || size < blockRows || size%2 == 1 {
		return nil
	}
	m := &Matrix{size: size}
	for first := 0; first < size; first += blockRows {
		for i := range size * blockRows {
			m.entries = append(m.entries, entry(min(first, size-blockRows)+i%blockRows, i/blockRows))
		}
	}
	return m
}

// Apply writes the product with x, which must not overlap dst.
func (m *Matrix) Apply(dst, x []float64) {
	multiply(&dst[:m.size][0], &m.entries[0], &x[:m.size][0], m.size)
}
