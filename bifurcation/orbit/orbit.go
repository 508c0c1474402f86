package orbit

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"taustar/dynamics"
)

// Orbit is one converged periodic solution.
type Orbit struct {
	// Mode is that of the Hopf point that it descends from. Lopsided says that it
	// lies on a side branch, and lacks a symmetry of that Hopf point's wave.
	Mode     int
	Lopsided bool

	Tau, Period float64
	// Amplitude is half the range, from Low to High, of the first species' cosine
	// coefficient that moves most.
	Amplitude, Low, High float64

	// Multipliers has the largest Floquet multipliers, by falling modulus. One of
	// them must be 1, and Accuracy is how far it is from that.
	Multipliers []complex128
	Accuracy    float64
	// Unstable counts the others that lie outside the unit circle.
	Unstable int
	// Unknown, if not nil, says why there are no multipliers.
	Unknown error

	problem *problem
	series  series
}

// Stable reports whether the orbit is known to attract all that starts near it.
func (o *Orbit) Stable() bool { return o.Unknown == nil && o.Unstable == 0 }

// At returns a species' value at time t and position x.
func (o *Orbit) At(species int, t, x float64) (value float64) {
	s := o.series
	basis := make([]float64, s.width())
	fourierBasis(basis, s.omega()*t)
	for m := range s.modes {
		value += floats.Dot(s.row(s.x, species, m), basis) * math.Cos(float64(m*s.stride)*x/o.problem.system.Length())
	}
	return value * o.problem.scale[species]
}

// History starts a simulation on the orbit, with the first species off it by a
// relative error in modes 0 to 2. Without one, a symmetric orbit that is unstable
// would last until rounding had grown.
func (o *Orbit) History(off float64) dynamics.History {
	return dynamics.History{At: func(species int, t, x float64) float64 {
		value, y := o.At(species, t, x), x/o.problem.system.Length()
		if species == 0 {
			value *= 1 + off*(1+math.Cos(y)+math.Cos(2*y))
		}
		return value
	}}
}

// others returns the multipliers apart from the trivial one.
func (o *Orbit) others() []complex128 {
	i := trivial(o.Multipliers)
	return slices.Delete(slices.Clone(o.Multipliers), i, i+1)
}

// measure returns the orbit of a series, without its stability.
func (b *Branch) measure(s series) *Orbit {
	o := &Orbit{Mode: b.Mode, Lopsided: b.Side, Tau: s.tau(), Period: 2 * math.Pi / s.omega(), Amplitude: -1, problem: b.problem, series: s}
	const samples = 4096 // finds an extreme to six digits
	basis, low, high := make([]float64, s.width()), make([]float64, s.modes), make([]float64, s.modes)
	for n := range samples {
		fourierBasis(basis, 2*math.Pi*float64(n)/float64(samples))
		for m := range s.modes {
			value := b.problem.scale[0] * floats.Dot(s.row(s.x, 0, m), basis)
			if n == 0 {
				low[m], high[m] = value, value
			}
			low[m], high[m] = min(low[m], value), max(high[m], value)
		}
	}
	for m := range s.modes {
		if amplitude := (high[m] - low[m]) / 2; amplitude > o.Amplitude {
			o.Amplitude, o.Low, o.High = amplitude, low[m], high[m]
		}
	}
	return o
}

// examine returns the orbit of a series, with its multipliers to an accuracy.
func (b *Branch) examine(ctx context.Context, s series, accuracy float64) *Orbit {
	o := b.measure(s)
	if o.Multipliers, o.Unknown = b.problem.multipliers(ctx, s, accuracy); o.Unknown == nil {
		o.Accuracy = offOne(o.Multipliers)
		for _, μ := range o.others() {
			if cmplx.Abs(μ) > 1 {
				o.Unstable++
			}
		}
	}
	return o
}

// leavesDomain reports whether some density is not positive on the orbit.
func (p *problem) leavesDomain(s series) bool {
	e := p.equations(s.shape)
	for i, species := range p.system.Model().Species {
		if e.spread(e.probe[0], e.probe[1], s.x, i, false); species.Positive() && floats.Min(e.probe[0]) <= 0 {
			return true
		}
	}
	return false
}
