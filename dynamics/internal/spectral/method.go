// Package spectral steps a smooth solution: cosine collocation in space, and
// exponential methods in time, of order eight where that pays and otherwise four.
//
// A cosine series errs by a share of a species' largest value, and the reaction
// is explicit. So the method gives way where a density is far below its largest
// value, or the reaction is stiff.
package spectral

import (
	"math"
	"slices"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/cosine"
	"taustar/internal/simd"
)

// Method is a [stepping.Method].
type Method struct {
	*stepping.Problem
	grid
	cruise

	h        float64 // the step on the present rung
	lastStep float64 // 0 until one is taken after a restart
	stale    bool    // the rate and slope no longer belong to the state
	moved    bool    // a step was accepted, and the grid has not been fitted since

	rung, firstRung  int
	rejections       int
	speed, nextSpeed float64 // of the state, relative to its size

	norms []simd.Norms // of each species at the next point

	quietSteps, gridPatience, gap int
	steps, stiffSteps             int // a cruise's pair counts as one
}

// New starts at time t from cosine coefficients, one species after another.
func New(p *stepping.Problem, t float64, u []float64) *Method {
	m := &Method{Problem: p, cruise: cruise{wait: leastCruiseWait}, norms: make([]simd.Norms, p.Species), gridPatience: leastGridPatience, firstRung: firstRung(p.Rate)}
	m.regrid(t, u, PointsFor(p, u))
	m.setRung(m.firstRung)
	return m
}

// State implements [stepping.Method].
func (m *Method) State() *stepping.State {
	m.state.Time, m.state.Routine = m.t, m.cruising
	return &m.state
}

// Restart implements [stepping.Method].
func (m *Method) Restart(t float64) {
	if t < m.t {
		m.interpolate(m.u, 0, t)
		if t < m.earlier.t {
			m.Past.Pop() // the whole of a pair's second step
		}
		m.t = t
	}
	m.leaveCruise()
	m.stale, m.stiffSteps = true, 0
	if m.FixedStep == 0 {
		m.setRung(max(m.rung-2*rungsPerDoubling, min(m.rung, m.firstRung)))
	}
}

// Reload implements [stepping.Method].
func (m *Method) Reload() { m.regrid(m.t, m.u, max(m.points, PointsFor(m.Problem, m.u))) }

// Alter implements [stepping.Method].
func (m *Method) Alter(species, modes int, change func(fraction float64) (factor, addend float64)) {
	if m.HasSpace && m.FixedPoints == 0 && modes > m.points {
		m.regrid(m.t, m.u, gridOfAtLeast(modes))
	}
	u := m.of(species, m.u)
	m.transform.Values(m.values, u)
	for j, value := range m.values {
		factor, addend := change(cosine.Point(j, m.points) / math.Pi)
		m.values[j] = factor*value + addend
	}
	m.transform.Coefficients(u, m.values)
	m.Measure(m.u)
}

// Coefficients implements [stepping.Method].
func (m *Method) Coefficients(dst []float64, species int, t float64) []float64 {
	if t >= m.t {
		return append(dst, m.of(species, m.u)...)
	}
	dst = slices.Grow(dst, m.points)[:len(dst)+m.points]
	m.interpolate(dst[len(dst)-m.points:], species*m.points, t)
	return dst
}

// Sample implements [stepping.Method].
func (m *Method) Sample(dst []float64, species int, t float64) {
	cosine.SumEvenly(dst, m.Coefficients(m.values[:0], species, t))
	if !m.Density[species] {
		return
	}
	// It is well above 0 at every grid point, but may touch 0 between two.
	for j, value := range dst {
		dst[j] = stepping.Greater(value, 0)
	}
}
