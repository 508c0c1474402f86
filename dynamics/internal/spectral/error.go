package spectral

import (
	"math"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/term"
)

const (
	// These turn the tolerance into a limit for one step. They leave the benchmark
	// problem's error about ten times under the tolerance, since a sensitive
	// transient needs that margin to end the right way.
	sizeShare, motionShare = 0.015, 0.4
	// roundingError is the least relative error that a step can be asked for.
	roundingError = 1e-13
	// speedMemory carries the speed over the moments at which the motion turns.
	speedMemory = 0.9
	// After jumpRejections the step is taken to cross a jump in F. No step is
	// then small relative to the motion, so that limit gives way.
	jumpRejections = 6
)

// errorRatio returns the step's error over what is allowed. There are two
// limits: one relative to a species' size, and one relative to how far the
// state moved, which keeps the growth rate of a tiny disturbance right.
func (m *Method) errorRatio(h float64) (ratio float64) {
	m.addCubicError(h)
	var scale [term.MaxSpecies]float64
	m.nextSpeed = speedMemory * m.speed
	for i := range m.Species {
		m.nextLargest[i] = stepping.Largest(m.of(i, m.next))
		scale[i] = max(m.Size[i], m.nextLargest[i])
		m.nextSpeed = max(m.nextSpeed, stepping.Largest(m.of(i, m.nextSlope))/scale[i])
	}
	allowed := m.Tolerance * sizeShare
	if m.rejections < jumpRejections {
		allowed = min(allowed, m.Tolerance*motionShare*m.nextSpeed*h+roundingError)
	}
	for i := range m.Species {
		ratio = max(ratio, stepping.Largest(m.of(i, m.err))/(allowed*scale[i]))
	}
	if math.IsNaN(ratio) {
		return math.Inf(1)
	}
	return ratio
}

// addCubicError adds the error between the step's ends, h⁴u⁗/384, to the embedded
// estimate. That one is blind to it, and to terms that are purely delayed.
//
// u⁗ comes from the change in the cubic's third derivative. After a restart there
// is no earlier cubic, but a mode that decays or moves at the rate κ has |u⁗| near κ|u‴|.
func (m *Method) addCubicError(h float64) {
	n := len(m.u)
	u, f, next, nextSlope := m.u[:n], m.slope[:n], m.next[:n], m.nextSlope[:n]
	jerk, nextJerk, err := m.jerk[:n], m.nextJerk[:n], m.err[:n]
	bySlope, byValue := 6/(h*h), 12/(h*h*h)
	for k := range u {
		nextJerk[k] = bySlope*(f[k]+nextSlope[k]) + byValue*(u[k]-next[k])
	}
	if m.lastStep > 0 {
		weight := h * h * h * h / (192 * (h + m.lastStep))
		for k := range u {
			err[k] = math.Abs(err[k]) + weight*math.Abs(nextJerk[k]-jerk[k])
		}
		return
	}
	const fullDecay = 10 // κh beyond which the cubic can get no worse
	for k := range u {
		κ := max(m.damping[k], math.Abs(f[k])/m.Size[k/m.points])
		err[k] = math.Abs(err[k]) + h*h*h/384*min(κ*h, fullDecay)*math.Abs(nextJerk[k])
	}
}
