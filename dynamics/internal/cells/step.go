package cells

import (
	"math"

	"taustar/dynamics/internal/spectral"
	"taustar/dynamics/internal/stepping"
	"taustar/internal/wide"
)

const (
	// firstStepShare of the model's time scale starts a curve, whose first piece is straight.
	firstStepShare = 1e-4
	// The next step aims this far under the limit, within these factors of the last.
	safety, leastGrowth, mostGrowth = 0.85, 0.1, 4
	// longestStep keeps the products of steps finite.
	longestStep = 1e60
)

// Try implements [stepping.Method].
func (m *Method) Try(stop float64) (accepted bool, err error) {
	if m.fitDue {
		m.fitDue = false
		if m.seriesWouldDo() {
			return false, stepping.ErrUnsuited
		}
		m.fitGrid()
	}
	end, err := m.begin(stop)
	if err != nil {
		return false, err
	}
	h := end - m.t
	shortest := h <= 2*m.shortestStep()
	m.attempt(h)
	m.remember(m.next, end)
	ratio, species := m.errorRatio(h)
	if ratio > 1 && (shortest || m.FixedStep > 0) {
		if err := m.force(species, ratio, h); err != nil {
			m.recent.pop()
			return false, err
		}
		ratio = 1
	}
	m.resize(h, ratio, end == stop)
	if ratio > 1 {
		m.recent.pop()
		return false, nil
	}
	m.accept(end)
	return true, nil
}

// begin readies the start of a step, and returns where it will end.
func (m *Method) begin(stop float64) (end float64, err error) {
	if m.stale {
		m.startCurve()
	}
	if m.FixedStep > 0 {
		m.h = m.FixedStep
	}
	m.h = max(m.h, m.shortestStep())
	if !m.prepared {
		if err := m.prepare(); err != nil {
			return 0, err
		}
	}
	species := m.drained(m.h)
	if species >= 0 {
		m.Density[species] = false
		m.classify()
		m.Restart(m.t)
		m.Measure(m.State().Values)
		return m.begin(stop)
	}
	return stepping.StepEnd(m.t, m.h, stop), nil
}

func (m *Method) startCurve() {
	m.recent.nodes = m.recent.nodes[:0]
	m.remember(m.u, m.t)
	m.Past.Push(m.recent.last())
	m.stale, m.measured = false, false
	m.h = min(m.h, max(firstStepShare/m.Rate, firstStepShare*m.h))
}

// resize chooses the next step, given the error ratio of one of length h.
func (m *Method) resize(h, ratio float64, cutShort bool) {
	factor := min(max(safety*math.Pow(ratio, -1.0/order), leastGrowth), mostGrowth)
	if m.rejections > 0 {
		factor = min(factor, 1)
	}
	m.countRejection(ratio > 1)
	if cutShort && factor >= 1 {
		m.h = max(m.h, factor*h)
	} else {
		m.h = min(factor*h, longestStep)
	}
}

func (m *Method) countRejection(rejected bool) {
	// So many rejections in a row, with a motion of under so many tolerances, are
	// taken for a jump in F. That holds for so many steps.
	const jumpRejections, jumpMotion, jumpSteps = 4, 30, 32
	if !rejected {
		m.rejections, m.nearJump = 0, max(m.nearJump-1, 0)
		return
	}
	m.rejections++
	// A step that failed while moving far was only too long.
	if (m.rejections >= jumpRejections || m.nearJump > 0) && m.motion() < jumpMotion*m.Tolerance {
		m.nearJump = jumpSteps
	}
}

func (m *Method) accept(end float64) {
	m.Past.Push(m.recent.last())
	for i := range m.Species {
		m.sinking[i] = wide.Largest(m.of(i, m.next)).Less(wide.Largest(m.of(i, m.u)))
	}
	m.u, m.next = m.next, m.u
	m.t, m.lastStep = end, end-m.t
	m.fitDue, m.continues = true, true
	m.prepared, m.measured = false, false
	if m.lastStep > forcingEnds*m.shortestStep() {
		m.forced = forcing{}
	}
	m.Measure(m.State().Values)
}

// seriesWouldDo reports whether the spectral method, which is faster, would have
// suited for a whole delay, and for long enough to be worth the change.
func (m *Method) seriesWouldDo() bool {
	const (
		margin     = 10 // so that it does not hand back at once
		stiffStep  = 3  // an explicit method's limit on the step, times the fastest rate
		looksEvery = 8
	)
	m.smoothSteps++
	if m.smoothSteps%looksEvery != 0 {
		return false
	}
	if m.fastestRate*m.lastStep > stiffStep || !spectral.Suits(m.Problem, m.State().Values, margin) {
		m.smoothSince, m.smoothSteps = m.t, 0
	}
	return m.smoothSteps > m.Patience && m.t-m.smoothSince > m.Delay
}
