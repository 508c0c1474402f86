package spectral

import (
	"math"

	"taustar/dynamics/internal/past"
	"taustar/dynamics/internal/stepping"
	"taustar/internal/simd"
)

// firstRung is short enough for any model whose rates are near 1, and shorter for a faster one.
func firstRung(rate float64) int { return rungBelow(min(1.0/256, 0.1/rate)) }

func (m *Method) setRung(rung int) { m.rung, m.h = rung, rungStep(rung) }

// shortestShare of the time so far is a step that only a jump, a pole or the edge
// of a formula's domain can call for.
const shortestShare = 1e-10

// Try implements [stepping.Method].
func (m *Method) Try(stop float64) (accepted bool, err error) {
	const cruiseStepsPerFit = 4
	fitIsDue := m.moved && (!m.cruising || m.steps%cruiseStepsPerFit == 1)
	m.moved = false
	if fitIsDue && (m.stiff() || !m.fitGrid()) {
		return false, stepping.ErrUnsuited
	}
	if m.Transport != nil {
		m.fitShifts()
	}
	if m.stale && !m.refresh() {
		return false, stepping.ErrUnsuited
	}
	switch {
	case !m.cruising:
		m.considerCruise(stop)
	case m.held > 0 && m.held%reviewInterval == 0:
		m.reviewCruise()
	}
	if m.cruising && stepping.StepEnd(m.t, m.h, stop) == stop {
		m.leaveCruise()
	}
	if m.cruising {
		return m.tryCruise()
	}
	return m.tryAlone(stop)
}

// refresh evaluates the rate and slope at the present state anew, and starts a
// new curve in the past. It returns false if they are not finite.
func (m *Method) refresh() bool {
	m.leaveCruise()
	m.lastStep, m.stale = 0, false
	m.lookBack(m.t + m.Rounding(m.t))
	m.evaluate(m.point)
	if !(simd.Largest(m.slope) < math.Inf(1)) {
		return false
	}
	m.Past.Push(past.Node{From: m.t, Time: m.t, Points: m.points, Data: m.u}, m.slope)
	return true
}

// cubicNodes are the two ends of a step.
const cubicNodes = 2

// tryAlone attempts one of Krogstad's steps.
func (m *Method) tryAlone(stop float64) (accepted bool, err error) {
	h, end, w := m.chooseStep(stop)
	m.attempt(w, h)
	m.addCubicError(h)
	ratio := m.errorRatio(h)
	switch {
	case ratio <= 1 || (m.FixedStep > 0 && ratio < math.Inf(1)):
		m.climb(ratio)
		m.jerk, m.nextJerk = m.nextJerk, m.jerk
		return m.accept(h, end, cubicNodes)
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
	m.pushNext(m.t+h, cubicNodes)
	m.stages(w, h)
	m.Past.Pop()
	const contraction = 0.1 // of what a third run would change, to what the second did
	for k := range first {
		m.err[k] = math.Abs(m.err[k]) + contraction*math.Abs(second[k]-first[k])
	}
}

func (m *Method) readsItself(h float64) bool { return len(m.Lags) > 0 && m.Lags[0] < h }

func (m *Method) pushNext(end float64, curveNodes int) {
	m.Past.Push(past.Node{From: m.t, Time: end, Joined: curveNodes - 1, Points: m.points, Data: m.later.u}, m.later.slope)
}

// accept moves on to the next point, unless a density there is too low for a series.
func (m *Method) accept(h, end float64, curveNodes int) (accepted bool, err error) {
	for i, own := range m.norms.values {
		if m.Density[i] && !m.densityStaysHigh(i, own.Sum) {
			return false, stepping.ErrUnsuited
		}
	}
	m.pushNext(end, curveNodes)
	m.point = m.later
	m.t, m.curveNodes, m.lastStep = end, curveNodes, h
	m.speed, m.rejections, m.moved = m.nextSpeed, 0, true
	m.steps++
	m.taken++
	for i, own := range m.norms.values {
		if own.Largest < stepping.SmallestSize {
			clear(m.of(i, m.u)) // denormal numbers are slow
		}
		m.SetSize(i, own.Largest)
		m.state.Speeds[i] = m.norms.slopes[i].Largest
	}
	return true, nil
}
