package spectral

import (
	"math"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/simd"
)

const (
	// These turn the tolerance into a limit for one step. They leave the benchmark
	// problem's error far under the tolerance, since a sensitive transient
	// needs that margin to end the right way.
	sizeShare, motionShare = 0.015, 0.4
	// roundingError is the least relative error that a step can be asked for.
	roundingError = 1e-13
	// speedMemory carries the speed over the moments at which the motion turns.
	speedMemory = 0.9
	// After jumpRejections the step is taken to cross a jump in F. No step is
	// then small relative to the motion, so that limit gives way.
	jumpRejections = 6
)

// errorRatio returns the error of the step just tried over what is allowed.
func (m *Method) errorRatio(h float64) float64 {
	simd.Measure(m.norms.motion, m.later.motion, m.points)
	simd.Measure(m.norms.errors, m.err, m.points)
	speed, worst, total := speedMemory*m.speed, 0.0, 0.0
	for i, err := range m.norms.errors {
		perSize := 1 / stepping.Greater(m.Size[i], m.norms.values[i].Largest)
		slope := m.norms.slopes[i].Largest
		speed, worst = stepping.Greater(speed, slope*perSize), stepping.Greater(worst, err.Largest*perSize)
		total += slope + err.Largest
	}
	if !(total < math.Inf(1)) {
		return math.Inf(1)
	}
	m.nextSpeed = speed
	return worst / m.allowedError(speed, h)
}

// chatter returns the motion that errors alone could make, if the step just tried
// has no more than that, or else 0. A state that comes to rest within a few steps is
// still allowed the errors of its earlier speed, and its steps grow until they make them.
func (m *Method) chatter(h float64) float64 {
	const perError = 10
	chatter := perError * m.allowedError(m.nextSpeed, h)
	for i, slope := range m.norms.slopes {
		if h*slope.Largest > chatter*m.Size[i] {
			return 0
		}
	}
	return chatter
}

// norms are those of each species at the next point.
type norms struct {
	values, slopes, errors []simd.Norms
	motion                 []simd.Norms // the values' and then the slopes'
}

func newNorms(species int) norms {
	all := make([]simd.Norms, 3*species)
	return norms{all[:species], all[species:][:species], all[2*species:], all[:2*species]}
}

// allowedError is the lesser of two limits: one relative to a species' size, and one
// relative to how far the state moves, which keeps the growth rate of a tiny disturbance right.
func (m *Method) allowedError(speed, h float64) float64 {
	bySize, byMotion := m.Tolerance*sizeShare, m.Tolerance*motionShare*speed*h+roundingError
	if byMotion < bySize && m.rejections < jumpRejections {
		return byMotion
	}
	return bySize
}
