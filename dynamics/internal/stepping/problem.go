package stepping

import (
	"taustar/dynamics/internal/past"
	"taustar/internal/simd"
	"taustar/internal/term"
)

// MaxModes is the limit on the length of a cosine series.
const MaxModes = 2000

// Problem is the equations and the demands of a run. The solver and its present
// method share it.
type Problem struct {
	Terms    term.Table
	Species  int
	HasSpace bool
	// Damping returns the rate at which diffusion flattens a species' mode.
	Damping func(species, mode int) float64
	// Lags has, in order, those of the terms that are not 0. Delay is the longest.
	Lags  []float64
	Delay float64
	// Transport is nil unless F has derivatives in x.
	Transport *Transport
	// Rate is a typical rate of the model, which gives time a unit.
	Rate float64
	// Density says which species are kept from going negative. A method clears
	// it for one whose own equation takes it below zero.
	Density [term.MaxSpecies]bool

	Tolerance float64
	// FixedPoints and FixedStep are 0 unless they overrule the tolerance.
	FixedPoints int
	FixedStep   float64
	// A grid should hold LeastModes, and may have up to MostPoints.
	LeastModes, MostPoints int
	// Patience is how many steps a method waits before it hands over only to save work.
	Patience int

	// Size is the scale against which a species' errors are judged. Peak is the
	// largest it has been, and Reach the size that other species could drive it to.
	Size, Peak, Reach [term.MaxSpecies]float64

	Past *past.Past
	// Report is told whenever the tolerance is not held.
	Report func(shortfall Shortfall, species int)
}

// Transport is F written as ∂G/∂x + R, in the same terms.
type Transport struct {
	// Flux has G for its rates, and Rest has R. WithRest has each species' F, and then each one's R.
	Flux, Rest, WithRest term.Table
	// Smoothing is what a species' own second derivative in F adds to its Damping
	// in mode 1. The solver keeps it near the present state's.
	Smoothing [term.MaxSpecies]Range
}

// Range is that of a quantity over the habitat.
type Range struct{ Least, Most float64 }

const (
	// SmallestSize stands in for a size of zero, so that it can be divided by.
	SmallestSize = 1e-280
	// LargestSize leaves room to add up a grid of values.
	LargestSize = 1e300
	// HugeSize is beyond any unit, and near enough to overflow for a product to reach it.
	HugeSize = 1e100
	// A signed species passes through zero, where a relative error means nothing.
	// So its size is at least signedPeakShare of its peak.
	signedPeakShare = 0.1
	// reachShare keeps the rounding in a species that should be 0 from counting as motion.
	reachShare = 1e-9
)

// Measure sets each species' size and peak from its cosine coefficients.
func (p *Problem) Measure(coefficients []float64) {
	n := len(coefficients) / p.Species
	for i := range p.Species {
		p.SetSize(i, simd.Largest(coefficients[i*n:][:n]))
	}
}

// SetSize does so for one species, from its largest coefficient.
func (p *Problem) SetSize(species int, largest float64) {
	p.Peak[species] = Greater(largest, p.Peak[species])
	p.Size[species] = Greater(largest, Greater(p.LeastSize(species), SmallestSize))
}

// LeastSize is the size below which a species' errors stop being relative. A
// density that has once risen clear of rounding has none.
func (p *Problem) LeastSize(species int) float64 {
	peak, least := p.Peak[species], reachShare*p.Reach[species]
	switch {
	case !p.Density[species]:
		return Greater(signedPeakShare*peak, least)
	case peak < least:
		return least
	}
	return 0
}

// Rounding is how far a look-up near time t is moved, to land on a chosen side of a jump.
func (p *Problem) Rounding(t float64) float64 {
	const share = 4e-15 // some twenty roundings, as sums of steps and delays gather
	return share * (t + p.Delay)
}

// StepEnd returns where a step of about h from t ends. It is stretched a little
// to land on a stop, rather than leave a sliver before it.
func StepEnd(t, h, stop float64) float64 {
	const stretch = 1.05
	if stop-t < stretch*h {
		return stop
	}
	return t + h
}
