// Package packed keeps a species' value in one float64, and interpolates such
// values so that a density stays positive and keeps its relative accuracy.
package packed

import (
	"math"

	"taustar/internal/wide"
)

// Form says how a species' values are packed.
type Form uint8

// The forms.
const (
	// Signed is the value itself.
	Signed Form = iota
	// Density is the value itself, or its logarithm if it is near underflow.
	// The sign tells the two apart. Interpolation keeps a conserved sum.
	Density
	// Logarithm is the logarithm. Interpolation is exact for exponential growth.
	Logarithm
)

// smallestPlain leaves room to multiply by a weight without underflow.
const smallestPlain = 1e-200

// Pack returns the packed form of a value.
func (f Form) Pack(value wide.Float) float64 {
	plain := value.Float64()
	if f == Logarithm || (f == Density && plain < smallestPlain && !value.IsZero()) {
		return value.Log()
	}
	return plain
}

// PackEach writes the packed form of each value.
func (f Form) PackEach(dst []float64, values []wide.Float) {
	for j, value := range values {
		dst[j] = f.Pack(value)
	}
}

// HoldsLog reports whether a packed value is a logarithm.
func (f Form) HoldsLog(x float64) bool { return f == Logarithm || (f == Density && x < 0) }

// Unpack is the inverse of Pack.
func (f Form) Unpack(x float64) wide.Float {
	if f.HoldsLog(x) {
		return wide.Exp(x)
	}
	return wide.New(x)
}

// UnpackEach is the inverse of PackEach.
func (f Form) UnpackEach(dst []wide.Float, values []float64) {
	for j, x := range values {
		dst[j] = f.Unpack(x)
	}
}

func (f Form) log(x float64) float64 {
	if f.HoldsLog(x) {
		return x
	}
	return math.Log(x)
}

func (f Form) fromLog(logarithm float64) float64 {
	if f == Logarithm {
		return logarithm
	}
	return f.Pack(wide.Exp(logarithm))
}

// UnpackAll replaces packed values by plain ones, which may underflow.
func (f Form) UnpackAll(values []float64) {
	for j, x := range values {
		values[j] = f.Unpack(x).Float64()
	}
}
