package spectral

import "math"

const (
	// These turn the tolerance into a limit for one step. They leave the benchmark
	// problem's error far under the tolerance, since a sensitive transient
	// needs that margin to end the right way.
	sizeShare, motionShare = 0.015, 0.4
	// roundingError is the least relative error that a step can be asked for.
	roundingError = 1e-13
	// speedMemory carries the speed over the moments at which the motion turns.
	speedMemory = 0.9
	// The tolerance times that speed is at most restingShare of the present one. A state that has
	// come to rest would otherwise take ever longer steps, until their errors stirred it again.
	restingShare = 0.1
	// After jumpRejections the step is taken to cross a jump in F. No step is
	// then small relative to the motion, so that limit gives way.
	jumpRejections = 6
)

// errorRatio returns the error of the step just concluded over what is allowed.
func (m *Method) errorRatio(h float64) float64 {
	var speed, worst, total float64
	sizes := m.Size[:len(m.norms)]
	for i := range m.norms {
		own := &m.norms[i]
		perSize := 1 / max(sizes[i], own.Value)
		speed, worst = max(speed, own.Slope*perSize), max(worst, own.Error*perSize)
		total += own.Sum
	}
	if !(total < math.Inf(1)) {
		return math.Inf(1)
	}
	remembered := max(speed, speedMemory*m.speed)
	m.nextSpeed = min(remembered, restingShare/m.Tolerance*speed)
	return worst / m.allowedError(remembered, h)
}

// allowedError is the lesser of two limits: one relative to a species' size, and one
// relative to how far the state moves, which keeps the growth rate of a tiny disturbance right.
func (m *Method) allowedError(speed, h float64) float64 {
	bySize, byMotion := m.Tolerance*sizeShare, m.Tolerance*motionShare*speed*h+roundingError
	if m.rejections >= jumpRejections {
		return bySize
	}
	return min(bySize, byMotion)
}
