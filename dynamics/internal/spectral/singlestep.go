package spectral

import (
	"math"

	"taustar/dynamics/internal/stepping"
)

// firstRung is short enough for any model whose rates are near 1, and shorter for a faster one.
func firstRung(rate float64) int { return rungBelow(min(1.0/256, 0.1/rate)) }

// shortestShare of the time so far is a step that only a jump, a pole or the edge
// of a formula's domain can call for.
const shortestShare = 1e-10

// cubicNodes are the two ends of a step.
const cubicNodes = 2

// trySingle attempts one of Krogstad's steps, which rests on no earlier one.
func (m *Method) trySingle(stop float64) (accepted bool, err error) {
	h, end, w := m.chooseStep(stop)
	next := m.later
	next.t, next.curveNodes = end, cubicNodes
	m.attempt(w, h)
	m.addCubicError(h)
	m.conclude(next) // again, now that its error is known
	ratio := m.errorRatio(h)
	switch {
	case ratio <= 1 || (m.FixedStep > 0 && ratio < math.Inf(1)):
		if !m.densitiesHigh(next) {
			return false, stepping.ErrUnsuited
		}
		m.climb(ratio)
		m.jerk, m.nextJerk = m.nextJerk, m.jerk
		m.taken++
		m.accept(next, h)
		return true, nil
	case h < shortestShare*(m.t+1/m.Rate) || m.FixedStep > 0:
		return false, stepping.ErrUnsuited
	}
	const longestFall = 7 // rungs; a wild error says little about the right step
	m.setRung(rungBelow(h) - 1 - int(min(math.Log2(ratio), longestFall)))
	m.rejections++
	return false, nil
}

// chooseStep takes the ladder's step, or else one that lands exactly on the stop.
func (m *Method) chooseStep(stop float64) (h, end float64, w []float64) {
	h = m.h
	if m.FixedStep > 0 {
		h = m.FixedStep
	}
	end = stepping.StepEnd(m.t, h, stop)
	if end == stop {
		return end - m.t, end, m.krogstad.weightsOnce(end-m.t, m.damping)
	}
	if m.t < 2*h { // on the first climb, each step is as long as all before it
		return h, end, m.krogstad.weightsOnce(h, m.damping)
	}
	return h, end, m.krogstad.weightsFor(h, m.damping)
}

// climb moves on the ladder so that the next error is between these shares of what
// is allowed. One rung doubles it.
func (m *Method) climb(ratio float64) {
	const roomy, tight = 0.6, 0.85
	rung := m.rung
	switch {
	case m.FixedStep > 0:
	case ratio > tight:
		rung--
	case m.rejections == 0 && m.lastStep > 0:
		for range rungsPerDoubling {
			ratio *= 2
			if ratio < roomy && rung < topRung {
				rung++
			}
		}
	}
	if rung != m.rung {
		m.setRung(rung)
	}
}

// attempt tries a step. One longer than a delay needs values from inside itself,
// so it runs twice: on the last step's cubic carried forward, and then on its own.
func (m *Method) attempt(w []float64, h float64) {
	m.stages(w, h)
	if !m.readsItself(h) {
		return
	}
	first, second := m.nextJerk, m.later.u // the jerk is free until the error is measured
	copy(first, second)
	m.remember(m.later)
	m.stages(w, h)
	m.Past.Pop()
	const contraction = 0.1 // of what a third run would change, to what the second did
	for k := range first {
		m.err[k] = math.Abs(m.err[k]) + contraction*math.Abs(second[k]-first[k])
	}
}

func (m *Method) readsItself(h float64) bool { return len(m.Lags) > 0 && m.Lags[0] < h }

// addCubicError adds the error between the step's ends, h⁴u⁗/384, to the embedded
// estimate. That one is blind to it, and to terms that are purely delayed.
//
// u⁗ comes from the change in the cubic's third derivative. After a restart there
// is no earlier cubic, but a mode that decays or moves at the rate κ has |u⁗| near κ|u‴|.
func (m *Method) addCubicError(h float64) {
	n := len(m.u)
	u, f, next, nextSlope := m.u[:n], m.slope[:n], m.later.u[:n], m.later.slope[:n]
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
