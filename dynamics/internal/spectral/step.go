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

// remember adds the step that ends at a point to the past.
func (m *Method) remember(p *point) {
	m.Past.Push(&past.Node{From: p.earlier.t, Time: p.t, Joined: p.curveNodes - 1, Points: m.points, Data: p.motion})
}

// accept moves on to the point that was last concluded, after a step of h.
func (m *Method) accept(next *point, h float64) {
	m.remember(next)
	m.point, m.lastStep = next, h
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
