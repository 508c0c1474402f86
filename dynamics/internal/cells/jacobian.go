package cells

import (
	"math"

	"taustar/internal/wide"
)

// cancellation is the share of F/u that is rounding, when it is taken from ∂F/∂u.
const cancellation = 1e-13

// linearize sets the Jacobian at the start of the step, in the step's own
// variables: values or logarithms. The method is of order four with any matrix,
// so what is not finite, and every delayed term, is left out.
func (m *Method) linearize() {
	s := &m.linear
	s.local.clear()
	s.byMean.clear()
	s.hasMeans = false
	for i := range m.Species {
		copy(m.of(i, s.weights), m.of(i, m.u))
		if !m.inLogs[i] {
			wide.Fill(m.of(i, s.weights), wide.New(1))
		}
	}
	for k, p := range m.start.Partials() {
		if m.Terms.Lag(p.Term) > 0 || m.Terms.Terms[p.Term].Filter.Order > 0 {
			continue
		}
		column, slopes := m.Terms.Terms[p.Term].Species, s.spare
		wide.DivTo(slopes, m.start.Partial(k), m.of(p.Row, s.weights))
		part := s.byMean
		if m.nearlyLocal(p.Term) {
			wide.MulTo(slopes, slopes, m.of(column, s.weights))
			part = s.local
		} else {
			s.hasMeans = true
		}
		m.dropSingular(slopes, column)
		wide.AddScaledTo(part.at(p.Row, column), part.at(p.Row, column), 1, slopes)
	}
	for i := range m.Species {
		if m.inLogs[i] {
			m.subtractGrowth(s.local.at(i, i), i)
		}
	}
}

// nearlyLocal reports whether a term passes most of each wave that the grid
// resolves. The Jacobian takes any other kernel for the mean.
func (m *Method) nearlyLocal(k int) bool {
	const cellsPerHalfWave, most = 4, 0.5
	return m.Terms.Sharp(k) || real(m.Terms.Spatial(k, 1+m.cells/cellsPerHalfWave)) > most
}

// measureDrift sets the rate at which the delayed terms change F: the Jacobian's
// column for time. Without it, a fast species would trail what it follows by a whole step.
func (m *Method) measureDrift(h float64) {
	const share = 0.01 // of the step, over which the difference is taken
	m.load(m.field, m.u, m.t+m.Rounding(m.t)+share*h, nil)
	m.field.Run()
	for i := range m.Species {
		drift := m.of(i, m.drift)
		wide.AddScaledTo(drift, m.field.Rate(i), -1, m.start.Rate(i))
		wide.DivTo(drift, drift, m.of(i, m.linear.weights))
		wide.ScaleTo(drift, 1/(share*h), drift)
		for j := range drift {
			if !drift[j].Finite() {
				drift[j] = wide.Float{}
			}
		}
	}
}

// dropSingular clears the derivatives by a species that are not finite, and those
// in cells that it is about to leave empty. They are huge only for a moment, and
// would freeze the cell.
func (m *Method) dropSingular(slopes []wide.Float, by int) {
	u, rates := m.of(by, m.u), m.start.Rate(by)
	for j := range slopes {
		if !slopes[j].Finite() || (m.kinds[by] == emptying && !rates[j].Scale(-m.h).Less(u[j])) {
			slopes[j] = wide.Float{}
		}
	}
}

// subtractGrowth turns ∂F/∂u into the derivative of F/u by log u.
func (m *Method) subtractGrowth(diagonal []wide.Float, species int) {
	growth := m.linear.spare
	wide.DivTo(growth, m.start.Rate(species), m.of(species, m.u))
	wide.AddScaledTo(diagonal, diagonal, -1, growth)
	for j := range diagonal {
		if !(math.Abs(diagonal[j].Over(growth[j])) > cancellation) {
			diagonal[j] = wide.Float{}
		}
	}
}
