package spectral

import (
	"math"
	"slices"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/cosine"
	"taustar/internal/simd"
)

const (
	// lowestShare of its mean is the least that a density may be anywhere. The
	// series' error is then still small beside the density itself.
	lowestShare = 3e-3
	// deepestShare of its own peak is the least that its mean may be. Below it,
	// logarithms take fewer steps, and lose less of the depth.
	deepestShare = 1e-9
)

// Suits reports whether the method could start from the coefficients u, with
// every density that many times above the least it may be.
func Suits(p *stepping.Problem, u []float64, margin float64) bool {
	n := len(u) / p.Species
	most := mostModes(p)
	if p.FixedPoints == 0 && n > most && tailExceeds(p, u, n, most, 0, p.Tolerance) {
		return false
	}
	transform, values := cosine.New(n), make([]float64, n)
	for i := range p.Species {
		own := u[i*n:][:n]
		if p.Density[i] && !densityHigh(own, p.Peak[i], margin, transform, values) {
			return false
		}
	}
	return true
}

func densityHigh(series []float64, peak, margin float64, transform *cosine.Transform, values []float64) bool {
	if peak == 0 {
		return simd.Largest(series) == 0 // absent, and staying so
	}
	mean := series[0]
	if !meanSuits(mean, margin*peak) {
		return false
	}
	transform.Values(values, series)
	return min(slices.Min(values), cosine.Sum(series, 0), cosine.Sum(series, math.Pi)) >= margin*lowestShare*mean
}

func meanSuits(mean, peak float64) bool {
	return mean >= deepestShare*peak && mean >= stepping.SmallestSize && mean <= stepping.HugeSize
}

// densitiesHigh looks at the point that was last concluded. Mostly a mean outweighs
// all the other coefficients together, and no values are needed.
func (m *Method) densitiesHigh(next *point) bool {
	p, u, points := m.Problem, next.u, m.points
	for i, own := range m.norms {
		mean, peak := u[i*points], p.Peak[i]
		plainlyHigh := (2-lowestShare)*mean >= own.Sum && peak > 0 && meanSuits(mean, peak)
		if p.Density[i] && !plainlyHigh && !densityHigh(m.of(i, u), peak, 1, m.transform, m.values) {
			return false
		}
	}
	return true
}
