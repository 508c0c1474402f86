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
	return own.series(s.species)[s.mode], own.slopes(s.species)[s.mode]
}

// between returns the value the fraction θ of the way from sample i to the next.
func (s signal) between(i int, θ float64) float64 {
	u0, f0 := s.at(i)
	u1, f1 := s.at(i + 1)
	w0, s0, w1, s1 := past.Hermite(θ, s.samples[i+1].t-s.samples[i].t)
	return w0*u0 + s0*f0 + w1*u1 + s1*f1
}

// closely is like between, but of degree seven where the solution is smooth. Even
// steps fall differently in each cycle, and a cubic's errors would blur a slow trend.
func (s signal) closely(i int, θ float64) float64 {
	first := min(i-1, len(s.samples)-past.LongCurve)
	if first < 0 || !suitLongCurve(s.samples[first:][:past.LongCurve]) {
		return s.between(i, θ)
	}
	var known [2 * past.LongCurve]float64
	for k := range past.LongCurve {
		known[2*k], known[2*k+1] = s.at(first + k)
	}
	near, t := s.samples[first:], s.samples[i].t+θ*(s.samples[i+1].t-s.samples[i].t)
	var weights [len(known)]float64
	past.SepticWeights(&weights, t, near[0].t, near[1].t, near[2].t, near[3].t)
	return floats.Dot(weights[:], known[:])
}

// suitLongCurve reports whether samples are routine, and so evenly spaced that a polynomial cannot swing between them.
func suitLongCurve(samples []sample) bool {
	const mostUneven = 6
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
	before, here, after := s.closely(i, θ-reach), s.closely(i, θ), s.closely(i, θ+reach)
	shift := reach * (before - after) / (2 * (before - 2*here + after))
	if !(θ+shift >= 0 && θ+shift <= 1) {
		return here
	}
	return s.closely(i, θ+shift)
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
		θ := 0.5
		for half := 0.25; half > precision; half /= 2 {
			θ -= math.Copysign(half, s.closely(i, θ)-level)
		}
		list = append(list, passage{i, θ, s.samples[i].t + θ*(s.samples[i+1].t-s.samples[i].t)})
	}
	return list
}
