package orbit

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"taustar/dynamics"
	"taustar/internal/cosine"
)

// Orbit is one converged periodic solution.
type Orbit struct {
	// Mode is that of the Hopf point that it descends from. Lopsided says that it
	// lies on a side branch, and lacks a symmetry of that Hopf point's wave.
	Mode     int
	Lopsided bool

	// Value is that of the branch's parameter.
	Value, Tau, Period float64
	// Species is the first that takes part. Amplitude is half the range, from Low
	// to High, of its cosine coefficient that moves most.
	Species              int
	Amplitude, Low, High float64

	// Multipliers has the largest Floquet multipliers, by falling modulus. One of
	// them must be 1, and Accuracy is how far it is from that.
	Multipliers []complex128
	Accuracy    float64
	// Unstable counts the others that lie outside the unit circle.
	Unstable int
	// Unknown, if not nil, says why there are no multipliers: [ErrTooManyModes],
	// [ErrTooStiff], [ErrNoTrivialMultiplier], [ErrClustered], [ErrBackwardFlux],
	// [ErrDelayedFlux], [ErrTooMuchWork], or that they are over a limit on memory.
	Unknown error

	problem *problem
	series  series
	system  *dynamics.System
}

// Stable reports whether the orbit is known to attract all that starts near it.
func (o *Orbit) Stable() bool { return o.Unknown == nil && o.Unstable == 0 }

// At returns a species' value at time t and position x.
func (o *Orbit) At(species int, t, x float64) (value float64) {
	s := o.series
	basis, modes := make([]float64, s.width()), make([]float64, s.modes)
	fourierBasis(basis, s.omega()*t)
	multiplyVector(modes, s.block(s.x, species), basis)
	return o.problem.scale[species] * cosine.Sum(modes, float64(s.stride)*x/o.system.Length())
}

// History starts a simulation on the orbit, with its Species off it by a
// relative error in modes 0 to 2. Without one, a symmetric orbit that is unstable
// would last until rounding had grown.
func (o *Orbit) History(off float64) dynamics.History {
	return dynamics.History{At: func(species int, t, x float64) float64 {
		value, y := o.At(species, t, x), x/o.system.Length()
		if !o.system.Model().HasSpace() {
			y = 0 // at its one point, in the middle, the three modes would cancel
		}
		if species == o.Species {
			value *= 1 + off*(1+math.Cos(y)+math.Cos(2*y))
		}
		return value
	}}
}

// hasWave reports whether a small orbit could belong to a Hopf point.
func (o *Orbit) hasWave(mode int, ω float64) bool {
	return mode == o.Mode && math.Abs(ω/o.series.omega()-1) < samePeriod
}

func (o *Orbit) solution() solution { return solution{o.problem, o.series} }

// others returns the multipliers apart from the trivial one.
func (o *Orbit) others() []complex128 {
	i := trivial(o.Multipliers)
	return slices.Delete(slices.Clone(o.Multipliers), i, i+1)
}

// atRest is the share of an orbit's swing below which a species takes no part.
// Newton's method leaves less than that on one that rests.
const atRest = 1e-7

// firstMoving returns the first species that oscillates or, at a Hopf point, is about to.
func (b *Branch) firstMoving(s series) int {
	swing := s.only(oscillating)
	for i := range s.species {
		if floats.Norm(s.block(swing.x, i), 2) > atRest*swing.norm() || b.Hopf.Shape[i] != 0 {
			return i
		}
	}
	return 0
}

// extremeSamples of a period find an extreme to six digits.
const extremeSamples = 4096

// measure returns the orbit of a series, without its stability.
func (b *Branch) measure(s series, system *dynamics.System) *Orbit {
	o := &Orbit{
		Mode: b.Mode, Lopsided: b.Side, Value: b.problem.along.In(system), Tau: system.Tau(), Period: s.period(),
		Species: b.firstMoving(s), Amplitude: -1, problem: b.problem, series: s, system: system,
	}
	basis, modes := make([]float64, s.width()), make([]float64, s.modes)
	low, high := slices.Repeat([]float64{math.Inf(1)}, s.modes), slices.Repeat([]float64{math.Inf(-1)}, s.modes)
	for n := range extremeSamples {
		fourierBasis(basis, 2*math.Pi*float64(n)/extremeSamples)
		multiplyVector(modes, s.block(s.x, o.Species), basis)
		for m, value := range modes {
			low[m], high[m] = min(low[m], value), max(high[m], value)
		}
	}
	scale := b.problem.scale[o.Species]
	for m := range s.modes {
		amplitude := scale * (high[m] - low[m]) / 2
		if amplitude > o.Amplitude {
			o.Amplitude, o.Low, o.High = amplitude, scale*low[m], scale*high[m]
		}
	}
	return o
}

// examine returns the orbit of a series on the branch, with its multipliers.
func (b *Branch) examine(ctx context.Context, s series) (*Orbit, error) {
	system, err := b.problem.systemAt(s)
	if err != nil {
		return nil, errDiverged // it has left the parameter's values
	}
	o := b.measure(s, system)
	spend(ctx, extremeSamples*loops(s.modes+basisCost, s.width()))
	o.findMultipliers(ctx, branchAccuracy)
	return o, ctx.Err()
}

func (o *Orbit) findMultipliers(ctx context.Context, accuracy float64) {
	o.Multipliers, o.Unknown = o.problem.multipliers(ctx, o.system, o.series, accuracy)
	if o.Unknown != nil {
		return
	}
	o.Accuracy = trivialError(o.Multipliers)
	for _, μ := range o.others() {
		if cmplx.Abs(μ) > 1 {
			o.Unstable++
		}
	}
}
