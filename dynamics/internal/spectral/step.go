package spectral

import (
	"math"

	"taustar/dynamics/internal/past"
	"taustar/dynamics/internal/stepping"
)

// Steps lie on a ladder, h = 2^(rung/4), so that their weights can be reused.
// One rung doubles the error.
const (
	rungsPerDoubling = 4
	topRung          = 200 * rungsPerDoubling // h⁴ must not overflow
	// rememberedWeights bounds the memory that the ladder takes.
	rememberedWeights = 1 << 15
)

func rungStep(rung int) float64 {
	within := [rungsPerDoubling]float64{1, 1.189207115002721, math.Sqrt2, 1.681792830507429}
	return math.Ldexp(within[rung&(rungsPerDoubling-1)], rung>>2)
}

func rungBelow(h float64) int { return int(math.Floor(rungsPerDoubling * math.Log2(h))) }

// firstRung is short enough for any model whose rates are near 1, and shorter for a faster one.
func firstRung(rate float64) int { return rungBelow(min(1.0/256, 0.1/rate)) }

// shortestShare of the time so far is a step that only a jump, a pole or the edge
// of a formula's domain can call for.
const shortestShare = 1e-10

// Try implements [stepping.Method].
func (m *Method) Try(stop float64) (accepted bool, err error) {
	if m.moved {
		m.moved = false
		if m.stiff() || !m.fitGrid() {
			return false, stepping.ErrUnsuited
		}
	}
	if m.Transport != nil {
		m.fitShifts()
	}
	if m.stale && !m.refresh() {
		return false, stepping.ErrUnsuited
	}
	h, end, w := m.chooseStep(stop)
	m.attempt(w, h)
	ratio := m.errorRatio(h)
	switch {
	case ratio <= 1 || (m.FixedStep > 0 && ratio < math.Inf(1)):
		if !densitiesHigh(m.Problem, m.next, 1, m.transform, m.values) {
			return false, stepping.ErrUnsuited
		}
		m.climb(ratio)
		m.accept(h, end)
		return true, nil
	case h < shortestShare*(m.t+1/m.Rate) || m.FixedStep > 0:
		return false, stepping.ErrUnsuited
	}
	const longestFall = 7 // rungs; a wild error says little about the right step
	m.rung = rungBelow(h) - 1 - int(min(math.Log2(ratio), longestFall))
	m.rejections++
	return false, nil
}

// refresh evaluates the rate and slope at the present state anew, and starts a
// new curve in the past. It returns false if they are not finite.
func (m *Method) refresh() bool {
	m.lastStep, m.stale = 0, false
	m.lookBack(m.t + m.Rounding(m.t))
	m.react(m.rate, m.u)
	for k := range m.u {
		m.slope[k] = m.rate[k] - m.damping[k]*m.u[k]
	}
	if !(stepping.Largest(m.slope) < math.Inf(1)) {
		return false
	}
	m.Past.Push(past.Node{From: m.t, Time: m.t, Points: m.points, Data: m.u}, m.slope)
	return true
}

// chooseStep takes the ladder's step, or else one that lands exactly on the stop.
func (m *Method) chooseStep(stop float64) (h, end float64, w []weights) {
	h = rungStep(m.rung)
	if m.FixedStep > 0 {
		h = m.FixedStep
	}
	end = stepping.StepEnd(m.t, h, stop)
	if end == stop {
		fillWeights(m.oddStep, m.damping, end-m.t)
		return end - m.t, end, m.oddStep
	}
	w = m.weights[m.rung]
	if w == nil {
		if len(m.weights)*len(m.u) > rememberedWeights {
			clear(m.weights)
		}
		w = make([]weights, len(m.u))
		fillWeights(w, m.damping, h)
		m.weights[m.rung] = w
	}
	return h, end, w
}

// climb moves on the ladder so that the next error is between these shares of what is allowed.
func (m *Method) climb(ratio float64) {
	const roomy, tight = 0.6, 0.85
	switch {
	case m.FixedStep > 0:
	case ratio > tight:
		m.rung--
	case m.rejections == 0 && m.lastStep > 0:
		for range rungsPerDoubling {
			ratio *= 2
			if ratio < roomy && m.rung < topRung {
				m.rung++
			}
		}
	}
}

// attempt tries a step. One longer than a delay needs values from inside itself,
// so it runs twice: on the last step's cubic carried forward, and then on its own.
func (m *Method) attempt(w []weights, h float64) {
	m.stages(w, h)
	if !m.readsItself(h) {
		return
	}
	first := m.nextJerk // free until the error is measured
	copy(first, m.next)
	m.pushNext(m.t + h)
	m.stages(w, h)
	m.Past.Pop()
	const contraction = 0.1 // of what a third run would change, to what the second did
	for k := range first {
		m.err[k] = math.Abs(m.err[k]) + contraction*math.Abs(m.next[k]-first[k])
	}
}

func (m *Method) readsItself(h float64) bool { return len(m.Lags) > 0 && m.Lags[0] < h }

func (m *Method) pushNext(end float64) {
	m.Past.Push(past.Node{From: m.t, Time: end, Joined: 1, Points: m.points, Data: m.next}, m.nextSlope)
}

func (m *Method) accept(h, end float64) {
	m.pushNext(end)
	m.lastFrom, m.t, m.lastStep = m.t, end, h
	m.speed, m.rejections, m.moved = m.nextSpeed, 0, true
	m.u, m.next = m.next, m.u
	m.rate, m.nextRate = m.nextRate, m.rate
	m.slope, m.nextSlope = m.nextSlope, m.slope
	m.jerk, m.nextJerk = m.nextJerk, m.jerk
	m.steps++
	for i, largest := range m.nextLargest[:m.Species] {
		if largest < stepping.SmallestSize {
			clear(m.of(i, m.u)) // denormal numbers are slow
		}
		m.SetSize(i, largest)
	}
}
