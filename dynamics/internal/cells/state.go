package cells

import (
	"math"

	"taustar/dynamics/internal/past"
	"taustar/dynamics/internal/stepping"
	"taustar/internal/simd"
	"taustar/internal/wide"
)

// State implements [stepping.Method].
func (m *Method) State() *stepping.State {
	if !m.measured || m.stale {
		m.updateState()
	}
	return &m.state
}

// chatterPerTolerance allows for a step across a jump being worse than its estimate.
const chatterPerTolerance = 10

// smallestMean is far enough above underflow that no cell's loss shows in it.
const smallestMean = 1e-250

func (m *Method) updateState() {
	s := &m.state
	*s = stepping.State{Time: m.t, Points: m.cells, Values: m.series, Slopes: m.seriesSlopes, Jitter: m.Tolerance}
	if m.nearJump > 0 {
		s.Chatter = chatterPerTolerance * m.Tolerance
	}
	for i := range m.Species {
		u := m.of(i, m.u)
		for j := range u {
			m.scratch[j] = flushed(u[j])
		}
		s.Capped[i] = m.capLarge(m.scratch, i)
		m.transform.Coefficients(s.Of(i, s.Values), m.scratch)
		if m.Density[i] && (s.Capped[i] || s.Of(i, s.Values)[0] < smallestMean) {
			s.LogMean[i] = wide.Mean(u).Log()
		}
		m.slopes(m.scratch, i)
		m.capLarge(m.scratch, i)
		m.transform.Coefficients(s.Of(i, s.Slopes), m.scratch)
		s.Speeds[i] = simd.Largest(s.Of(i, s.Slopes))
	}
	m.measured = true
}

// flushed narrows a value, and avoids denormal numbers, which are slow.
func flushed(value wide.Float) float64 {
	x := value.Float64()
	if math.Abs(x) >= stepping.SmallestSize {
		return x
	}
	return 0
}

// capLarge holds the values of a species that is kept in logarithms within
// ±LargestSize, and reports whether it had to.
func (m *Method) capLarge(values []float64, species int) (capped bool) {
	if !m.logarithmic(species) || simd.Largest(values) <= stepping.LargestSize {
		return false
	}
	for j, x := range values {
		values[j] = math.Copysign(min(math.Abs(x), stepping.LargestSize), x)
	}
	return true
}

// slopes writes a species' rate of change at the end of the last step, from the
// curve through the steps. The equations would magnify each error by the stiffness.
func (m *Method) slopes(dst []float64, species int) {
	if m.stale {
		clear(dst)
		return
	}
	past.Slope(dst, m.recent.nodes, species)
	form := m.form(species)
	for j, packedValue := range m.recent.last().Row(species) {
		if form.HoldsLog(packedValue) {
			dst[j] = flushed(m.of(species, m.u)[j].Mul(wide.New(dst[j])))
		}
	}
}
