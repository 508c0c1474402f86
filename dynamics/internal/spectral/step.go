package spectral

import (
	"math"

	"taustar/dynamics/internal/past"
	"taustar/dynamics/internal/stepping"
	"taustar/internal/simd"
)

func (m *Method) setRung(rung int) { m.rung, m.h = rung, rungStep(rung) }

// Try implements [stepping.Method].
func (m *Method) Try(stop float64) (accepted bool, err error) {
	const pairsPerFit = 2
	fitIsDue := m.moved && (!m.cruising || m.steps%pairsPerFit == 1)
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
	if m.cruising && stepping.StepEnd(m.t+m.h, m.h, stop) == stop {
		m.leaveCruise()
	}
	if m.cruising {
		return m.tryCruise()
	}
	return m.trySingle(stop)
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
	m.Past.Push(&past.Node{From: m.t, Time: m.t, Points: m.points, Data: m.motion})
	return true
}

func (m *Method) pushNext(end float64, curveNodes int) {
	m.Past.Push(&past.Node{From: m.t, Time: end, Joined: curveNodes - 1, Points: m.points, Data: m.later.motion})
}

// moveOn makes the next point the present one.
func (m *Method) moveOn(end float64, curveNodes int) {
	m.pushNext(end, curveNodes)
	m.point = m.later
	m.t, m.curveNodes = end, curveNodes
}

// accept does so for good, after a step of h whose norms have been judged.
func (m *Method) accept(h, end float64, curveNodes int) {
	m.moveOn(end, curveNodes)
	m.lastStep = h
	m.speed, m.rejections, m.moved = m.nextSpeed, 0, true
	m.steps++
	for i := range m.norms {
		own := &m.norms[i]
		if own.Value < stepping.SmallestSize {
			clear(m.of(i, m.u)) // denormal numbers are slow
		}
		m.SetSize(i, own.Value)
		m.state.Speeds[i] = own.Slope
	}
}
