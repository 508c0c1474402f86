package dynamics

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"taustar/dynamics/internal/past"
)

// signal is one cosine coefficient of one species, through the record.
type signal struct {
	samples       []sample
	species, mode int
}

func (r *record) signal(species, mode int) signal { return signal{r.samples, species, mode} }

func (s signal) at(i int) (value, slope float64) {
	own := &s.samples[i]
	if s.mode >= int(own.modes) {
		return 0, 0
	}
	return own.at(s.species, s.mode)
}

// between returns the value the fraction θ of the way from sample i to the next.
func (s signal) between(i int, θ float64) float64 {
	u0, f0 := s.at(i)
	u1, f1 := s.at(i + 1)
	w0, s0, w1, s1 := past.Hermite(θ, s.samples[i+1].t-s.samples[i].t)
	return w0*u0 + s0*f0 + w1*u1 + s1*f1
}

// arc is a signal from one sample to the next, of degree seven where the solution is
// smooth. Even steps fall differently in each cycle, and a cubic's errors would blur a slow trend.
type arc struct {
	signal signal
	from   int
	// near has the samples that the curve passes through, and known their values and slopes.
	// It is nil if the cubic has to do.
	near  []sample
	known [2 * past.LongCurve]float64
}

func (s signal) arc(from int) arc {
	a := arc{signal: s, from: from}
	first := min(from-1, len(s.samples)-past.LongCurve)
	if first < 0 || !suitLongCurve(s.samples[first:][:past.LongCurve]) {
		return a
	}
	a.near = s.samples[first:][:past.LongCurve]
	for k := range a.near {
		a.known[2*k], a.known[2*k+1] = s.at(first + k)
	}
	return a
}

// timeAt returns the time the fraction θ of the way along.
func (a *arc) timeAt(θ float64) float64 {
	start, end := a.signal.samples[a.from].t, a.signal.samples[a.from+1].t
	return start + θ*(end-start)
}

func (a *arc) at(θ float64) float64 {
	if a.near == nil {
		return a.signal.between(a.from, θ)
	}
	var septic past.Septic
	t := a.timeAt(θ)
	return floats.Dot(septic.Weights(t-a.near[0].t, t-a.near[1].t, t-a.near[2].t, t-a.near[3].t), a.known[:])
}

// atPassage returns the value at the moment of a passage, which may be another signal's.
func (s signal) atPassage(p passage) float64 {
	a := s.arc(p.sample)
	return a.at(p.θ)
}

// suitLongCurve reports whether samples are routine, and so evenly spaced that a polynomial cannot swing between them.
func suitLongCurve(samples []sample) bool {
	const mostUneven = 3
	shortest, longest := math.Inf(1), 0.0
	for k := range samples[1:] {
		gap := samples[k+1].t - samples[k].t
		shortest, longest = min(shortest, gap), max(longest, gap)
	}
	return longest < mostUneven*shortest && !slices.ContainsFunc(samples, func(own sample) bool { return !own.routine })
}

// closeTurn returns the value at a turning point near θ, from a parabola about it.
func (s signal) closeTurn(i int, θ float64) float64 {
	const reach = 0.05
	curve := s.arc(i)
	before, here, after := curve.at(θ-reach), curve.at(θ), curve.at(θ+reach)
	shift := reach * (before - after) / (2 * (before - 2*here + after))
	if !(θ+shift >= 0 && θ+shift <= 1) {
		return here
	}
	return curve.at(θ + shift)
}

// span returns the least and greatest value from one sample to another.
func (s signal) span(from, to int) (low, high float64) { return s.spanBy(signal.between, from, to) }

// spanBy takes the way to find the value at a turning point.
func (s signal) spanBy(turn func(s signal, i int, θ float64) float64, from, to int) (low, high float64) {
	low, before := s.at(from)
	high = low
	for i := from; i < to; i++ {
		value, slope := s.at(i + 1)
		low, high = min(low, value), max(high, value)
		if before*slope < 0 {
			value = turn(s, i, before/(before-slope))
			low, high = min(low, value), max(high, value)
		}
		before = slope
	}
	return low, high
}

func (s signal) amplitude(from, to int) float64 {
	low, high := s.span(from, to)
	return (high - low) / 2
}

// closeAmplitude is slower than amplitude, and closer.
func (s signal) closeAmplitude(from, to int) float64 {
	low, high := s.spanBy(signal.closeTurn, from, to)
	return (high - low) / 2
}

func (s signal) monotonic(from, to int) bool {
	_, first := s.at(from)
	for i := from; i <= to; i++ {
		_, slope := s.at(i)
		if slope*math.Copysign(1, first) <= 0 {
			return false
		}
	}
	return true
}

// passage is a moment at which a signal rises through a level.
type passage struct {
	sample int
	θ, t   float64
}

func (s signal) passages(from int, level float64) []passage {
	const precision = 1e-9 // of the bisection, as a share of the gap between samples
	var list []passage
	for i := from; i+1 < len(s.samples); i++ {
		a, _ := s.at(i)
		b, _ := s.at(i + 1)
		if a >= level || b < level {
			continue
		}
		curve, θ := s.arc(i), 0.5
		for half := 0.25; half > precision; half /= 2 {
			θ -= math.Copysign(half, curve.at(θ)-level)
		}
		list = append(list, passage{i, θ, curve.timeAt(θ)})
	}
	return list
}
