// Package spectral steps a smooth solution: cosine collocation in space, and a
// fourth-order exponential method in time.
//
// A cosine series errs by a share of a species' largest value, and the reaction
// is explicit. So the method gives way where a density is far below its largest
// value, or the reaction is stiff.
package spectral

import (
	"math"

	"taustar/dynamics/internal/past"
	"taustar/dynamics/internal/stepping"
	"taustar/internal/cosine"
	"taustar/internal/term"
)

// Method is a [stepping.Method].
type Method struct {
	*stepping.Problem
	grid
	state stepping.State

	t        float64 // the end of the last step
	lastStep float64 // 0 until one is taken after a restart
	lastFrom float64
	stale    bool // the rate and slope no longer belong to the state
	moved    bool // a step was accepted, and the grid has not been fitted since

	rung, firstRung  int
	rejections       int
	speed, nextSpeed float64 // of the state, relative to its size

	nextLargest [term.MaxSpecies]float64 // of each species' coefficients in next

	quietSteps, gridPatience, gap int
	steps, stiffSteps             int
}

// New starts at time t from cosine coefficients, one species after another.
func New(p *stepping.Problem, t float64, u []float64) *Method {
	m := &Method{Problem: p, t: t, gridPatience: leastGridPatience}
	m.regrid(u, PointsFor(p, u))
	m.firstRung = firstRung(p.Rate)
	m.rung = m.firstRung
	return m
}

// State implements [stepping.Method].
func (m *Method) State() *stepping.State {
	m.state.Time, m.state.Points = m.t, m.points
	m.state.Values, m.state.Slopes = m.u, m.slope
	return &m.state
}

// Restart implements [stepping.Method].
func (m *Method) Restart(t float64) {
	if t < m.t {
		h := m.t - m.lastFrom
		past.Cubic(m.u, m.next, m.nextSlope, m.u, m.slope, (t-m.lastFrom)/h, h)
		m.t = t
	}
	m.stale, m.stiffSteps = true, 0
	if m.FixedStep == 0 {
		m.rung = max(m.rung-2*rungsPerDoubling, min(m.rung, m.firstRung))
	}
}

// Reload implements [stepping.Method].
func (m *Method) Reload() { m.regrid(m.u, max(m.points, PointsFor(m.Problem, m.u))) }

// Alter implements [stepping.Method].
func (m *Method) Alter(species, modes int, change func(fraction float64) (factor, addend float64)) {
	if m.HasSpace && m.FixedPoints == 0 && modes > m.points {
		m.regrid(m.u, gridOfAtLeast(modes))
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

// Coefficients implements [stepping.Method]. Within a step they lie on the
// cubic through its two ends, whose start is left in next.
func (m *Method) Coefficients(dst []float64, species int, t float64) []float64 {
	dst = append(dst, m.of(species, m.u)...)
	if t < m.t {
		own, h := dst[len(dst)-m.points:], m.t-m.lastFrom
		past.Cubic(own, m.of(species, m.next), m.of(species, m.nextSlope), own, m.of(species, m.slope), (t-m.lastFrom)/h, h)
	}
	return dst
}

// Sample implements [stepping.Method].
func (m *Method) Sample(dst []float64, species int, t float64) {
	series := m.Coefficients(m.values[:0], species, t)
	for j := range dst {
		dst[j] = cosine.Sum(series, math.Pi*(float64(j)/float64(max(len(dst)-1, 1))))
		if m.Density[species] {
			// It is well above 0 at every grid point, but may touch 0 between two.
			dst[j] = max(dst[j], 0)
		}
	}
}
