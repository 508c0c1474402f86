package cells

import (
	"math"
	"slices"

	"taustar/dynamics/internal/packed"
	"taustar/dynamics/internal/past"
	"taustar/dynamics/internal/stepping"
	"taustar/internal/cosine"
	"taustar/internal/term"
	"taustar/internal/wide"
)

// Method is a [stepping.Method].
type Method struct {
	*stepping.Problem
	grid
	kinds [term.MaxSpecies]kind
	moves bool // F has fluxes, or kernels with a width
	// recent holds every species at the ends of the last few steps.
	recent recent
	state  stepping.State

	t, h       float64 // the end of the last step, and the length of the next
	lastStep   float64
	stale      bool // the next step starts a new curve
	fitDue     bool // a step was accepted, and the grid has not been fitted since
	prepared   bool // the start of the step has been evaluated
	rejections int
	// nearJump counts down the steps for which F is taken to have a jump. No step
	// across one is small relative to the motion, so that limit gives way.
	nearJump int

	// inLogs says which species this step takes in logarithms, and sinking whose
	// top fell in the last.
	inLogs, sinking [term.MaxSpecies]bool
	leaps           [term.MaxSpecies]float64 // g·h, for a species in a trough
	fastestRate     float64
	implicit        bool

	roughSince  float64 // when the state was last given from outside
	smoothSince float64
	smoothSteps int
	quietSteps  int
	forced      forcing

	output packed.Resampler
}

func newMethod(p *stepping.Problem, t float64) *Method {
	m := &Method{Problem: p, t: t, h: firstStepShare / p.Rate, stale: true, roughSince: t, smoothSince: t}
	m.classify()
	return m
}

func (m *Method) classify() {
	m.moves = m.Transport != nil || m.Terms.HasWidths()
	for i := range m.Species {
		m.kinds[i] = kindOf(m.Problem, i)
	}
}

func (m *Method) forms() (forms [term.MaxSpecies]packed.Form) {
	for i := range m.Species {
		forms[i] = m.form(i)
	}
	return forms
}

// Restart implements [stepping.Method].
func (m *Method) Restart(t float64) {
	if t < m.t {
		for i := range m.Species {
			values, form := m.packedAt(i, t)
			form.UnpackEach(m.of(i, m.u), values)
		}
		m.t = t
	}
	m.stale, m.prepared, m.continues = true, false, false
}

// Reload implements [stepping.Method].
func (m *Method) Reload() {
	m.classify()
	m.allocate(m.cells, m.u)
	m.h = min(m.h, 1/m.Rate)
}

// Alter implements [stepping.Method].
func (m *Method) Alter(species, modes int, change func(fraction float64) (factor, addend float64)) {
	cells := m.allowedCells(cellsPerMode * modes)
	if cells > m.cells {
		m.regrid(cells)
	}
	u := m.of(species, m.u)
	for j := range u {
		factor, addend := change(cosine.Point(j, m.cells) / math.Pi)
		u[j] = u[j].Scale(factor).Add(wide.New(addend))
	}
	m.roughSince, m.quietSteps = m.t, 0
	m.Measure(m.State().Values)
}

// packedAt returns a species within the last step, in scratch space.
func (m *Method) packedAt(species int, t float64) ([]float64, packed.Form) {
	if t < m.t {
		form := m.recent.last().Forms[species]
		past.Blend(m.scratch, nil, m.recent.nodes, species, form, t)
		if m.keepsMass(species) {
			m.interpolateMean(m.scratch, species, t)
		}
		return m.scratch, form
	}
	form := m.form(species)
	form.PackEach(m.scratch, m.of(species, m.u))
	return m.scratch, form
}

// Coefficients implements [stepping.Method].
func (m *Method) Coefficients(dst []float64, species int, t float64) []float64 {
	values, form := m.packedAt(species, t)
	form.UnpackAll(values)
	m.capLarge(values, species)
	dst = slices.Grow(dst, m.cells)[:len(dst)+m.cells]
	m.transform.Coefficients(dst[len(dst)-m.cells:], values)
	return dst
}

// Sample implements [stepping.Method].
func (m *Method) Sample(dst []float64, species int, t float64) {
	values, form := m.packedAt(species, t)
	m.output.ToPlaces(form, dst, values)
	form.UnpackAll(dst)
	m.capLarge(dst, species)
}
