package term

import "math"

// Kernel is a weighted average over space. It reflects at the ends, so that the
// cosines stay its eigenfunctions.
type Kernel int

// The kernels. With a width w, TopHat is even within w, Gauss is normal with the
// deviation w, and Laplace falls as exp(-distance/w).
const (
	Local Kernel = iota
	Mean
	TopHat
	Gauss
	Laplace
)

// HasWidth reports whether the kernel takes one.
func (k Kernel) HasWidth() bool { return k > Mean }

// Gain returns the factor by which the kernel of a width multiplies a wave.
func (k Kernel) Gain(wavenumber, width float64) float64 {
	phase := wavenumber * width
	switch {
	case k == Mean && wavenumber != 0:
		return 0
	case phase == 0 || !k.HasWidth():
		return 1
	case k == TopHat:
		return math.Sin(phase) / phase
	case k == Gauss:
		return math.Exp(-phase * phase / 2)
	default:
		return 1 / (1 + phase*phase)
	}
}

// MaxOrder is the highest derivative in x that a term may be.
const MaxOrder = 2

// Filter is a linear operator in space: a kernel, and then a derivative. The zero
// value changes nothing.
type Filter struct {
	Kernel Kernel
	// Width numbers the kernel's among the model's widths.
	Width int
	// Order is that of the derivative in x.
	Order int
}

// Uniform returns the factor by which the filter multiplies a constant.
func (f Filter) Uniform() float64 {
	if f.Order > 0 {
		return 0
	}
	return 1
}
