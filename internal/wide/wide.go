// Package wide has floating-point numbers with the precision of a float64 and
// a far wider range, so that a density of 1e-300000 is still not zero.
package wide

import "math"

// Float is mantissa·2^(256·block), with 2^-128 ≤ |mantissa| < 2^128. Zero,
// infinities and NaN have block 0. The zero value is 0.
type Float struct {
	mantissa float64
	block    int64
}

const (
	blockBits          = 256
	blockUp, blockDown = 0x1p256, 0x1p-256
	blockLog           = blockBits * math.Ln2
)

// MaxLog bounds the logarithms that [Exp] tells apart. Beyond it a float64
// cannot hold a logarithm to within 1.
const MaxLog = 1e15

// LostLog is near enough to that for a density below exp(-LostLog) to be given up.
const LostLog = MaxLog / 10

// New converts a float64.
func New(x float64) Float { return normal(x, 0) }

// inRange tests the exponent's bits, which takes one comparison: with the sign
// shifted out, an exponent below the range wraps round to above it.
func inRange(mantissa float64) bool {
	const bias, exponentPlace = 1023, 53 // of a float64, after that shift
	return math.Float64bits(mantissa)<<1-(bias-blockBits/2)<<exponentPlace < blockBits<<exponentPlace
}

func normal(mantissa float64, block int64) Float {
	if inRange(mantissa) {
		return Float{mantissa, block}
	}
	return rescaled(mantissa, block)
}

func rescaled(mantissa float64, block int64) Float {
	if mantissa == 0 || !finite(mantissa) {
		return Float{mantissa, 0}
	}
	for math.Abs(mantissa) >= 0x1p128 {
		mantissa *= blockDown
		block++
	}
	for math.Abs(mantissa) < 0x1p-128 {
		mantissa *= blockUp
		block--
	}
	return Float{mantissa, block}
}

// Float64 returns the nearest float64, which may be 0 or infinite.
func (a Float) Float64() float64 {
	if a.block == 0 {
		return a.mantissa
	}
	return a.narrowed()
}

func (a Float) narrowed() float64 {
	const beyond = 6 // blocks, which is past either end of a float64
	return math.Ldexp(a.mantissa, blockBits*int(min(max(a.block, -beyond), beyond)))
}

// Tiny reports whether a is not 0, and yet smaller than about 1e-38.
func (a Float) Tiny() bool { return a.block < 0 }

// Finite reports whether a is neither infinite nor NaN.
func (a Float) Finite() bool { return finite(a.mantissa) }

// finite takes one comparison, which NaN fails.
func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// IsZero reports whether a = 0.
func (a Float) IsZero() bool { return a.mantissa == 0 }

// Negative reports whether a < 0.
func (a Float) Negative() bool { return a.mantissa < 0 }

// Neg returns -a.
func (a Float) Neg() Float { return Float{-a.mantissa, a.block} }

// Abs returns |a|.
func (a Float) Abs() Float { return Float{math.Abs(a.mantissa), a.block} }

// Mul returns a·b.
func (a Float) Mul(b Float) Float {
	product := a.mantissa * b.mantissa
	if inRange(product) {
		return Float{product, a.block + b.block}
	}
	return rescaled(product, a.block+b.block)
}

// Scale returns a·x, for an x within 1e±260.
func (a Float) Scale(x float64) Float { return a.Mul(Float{x, 0}) }

// Div returns a/b.
func (a Float) Div(b Float) Float { return normal(a.mantissa/b.mantissa, a.block-b.block) }

// Over returns a/b as a float64.
func (a Float) Over(b Float) float64 {
	if a.block == b.block {
		return a.mantissa / b.mantissa
	}
	return a.Div(b).Float64()
}

// Add returns a + b.
func (a Float) Add(b Float) Float {
	sum := a.mantissa + b.mantissa
	if a.block == b.block && inRange(sum) {
		return Float{sum, a.block}
	}
	return a.addAcrossBlocks(b)
}

func (a Float) addAcrossBlocks(b Float) Float {
	if a.block < b.block {
		a, b = b, a
	}
	switch {
	case a.block == b.block || !b.Finite():
		return rescaled(a.mantissa+b.mantissa, a.block)
	case a.IsZero():
		return b
	case a.block == b.block+1:
		return normal(a.mantissa+b.mantissa*blockDown, a.block)
	}
	return a
}

// Sub returns a - b.
func (a Float) Sub(b Float) Float { return a.Add(b.Neg()) }

// Less reports whether a < b.
func (a Float) Less(b Float) bool {
	if a.block == b.block {
		return a.mantissa < b.mantissa
	}
	return a.Sub(b).Negative()
}

// Max returns the greater of a and b, or NaN if either is.
func Max(a, b Float) Float {
	if a.Less(b) || math.IsNaN(b.mantissa) {
		return b
	}
	return a
}

// Sqrt returns the square root of a.
func (a Float) Sqrt() Float {
	mantissa := a.mantissa
	if a.block&1 == 1 {
		mantissa *= blockUp
	}
	return normal(math.Sqrt(mantissa), a.block>>1)
}
