package term

import (
	"gonum.org/v1/gonum/floats"

	"taustar/internal/wide"
)

// Filter is a linear operator in space that commutes with diffusion. Its values
// must be comparable.
type Filter interface {
	// Symbol returns the factor by which the filter multiplies exp(ikx).
	Symbol(k float64) complex128
	// Apply filters values at the midpoints of equal cells. dst may be values.
	Apply(dst, values []float64)
	// ApplyWide is Apply for values that may be far below 1e-308.
	ApplyWide(dst, values []wide.Float)
	// String is the filter's name in a formula.
	String() string
}

// Local is the filter that changes nothing.
type Local struct{}

// Symbol is 1.
func (Local) Symbol(float64) complex128 { return 1 }

// Apply copies the values.
func (Local) Apply(dst, values []float64) { copy(dst, values) }

// ApplyWide copies the values.
func (Local) ApplyWide(dst, values []wide.Float) { copy(dst, values) }

func (Local) String() string { return "" }

// Mean is the mean over the habitat.
type Mean struct{}

// Symbol is 1 for a constant, and 0 for every other mode.
func (Mean) Symbol(k float64) complex128 {
	if k == 0 {
		return 1
	}
	return 0
}

// Apply gives every cell the mean.
func (Mean) Apply(dst, values []float64) {
	mean := floats.Sum(values) / float64(len(values))
	for j := range dst {
		dst[j] = mean
	}
}

// ApplyWide gives every cell the mean.
func (Mean) ApplyWide(dst, values []wide.Float) { wide.Fill(dst, wide.Mean(values)) }

func (Mean) String() string { return "mean" }
