package cells

import "taustar/internal/wide"

// With transport a step is in values, which conserves mass but cannot leap over
// decades. A density in a deep trough has no mass to speak of. So its mean's
// growth rate g is taken out and applied exactly, and the step solves only for
// the change in its shape. Its increments are then relative, as in logarithms.

// inTrough reports whether this step treats a species so.
func (m *Method) inTrough(species int) bool { return m.coupled != nil && m.inLogs[species] }

func meanGrowth(rate, u []wide.Float) float64 { return wide.Mean(rate).Over(wide.Mean(u)) }

// findCoupledIncrement is findIncrement for a problem with transport.
func (m *Method) findCoupledIncrement(field *rates, u []wide.Float, h float64) {
	for i := range m.Species {
		increment := m.of(i, m.increment)
		copy(increment, field.Rate(i))
		switch {
		case m.inTrough(i):
			m.leaps[i] = h * meanGrowth(increment, m.of(i, u))
			wide.AddScaledTo(increment, increment, -m.leaps[i]/h, m.of(i, u))
		case m.implicit && m.Delay > 0:
			wide.AddScaledTo(increment, increment, h, m.of(i, m.drift))
		}
		wide.ScaleTo(increment, h, increment)
	}
	if m.implicit {
		m.coupled.solve(m.increment)
	}
	for i := range m.Species {
		if !m.inTrough(i) {
			continue
		}
		increment, own := m.of(i, m.increment), m.of(i, u)
		for j := range own {
			increment[j] = increment[j].Div(own[j]).Add(wide.New(m.leaps[i]))
		}
	}
}

// leap applies the increment to a species in a trough.
func (m *Method) leap(species int, u []wide.Float) {
	const leastKept = 1e-3 // of a cell, by the change of shape; a step that needs this fails its test
	growth, rest := wide.Exp(m.leaps[species]), wide.New(1-m.leaps[species])
	for j, increment := range m.of(species, m.increment) {
		kept := wide.Max(increment.Add(rest), wide.New(leastKept))
		u[j] = wide.Max(u[j].Mul(kept).Mul(growth), deepest)
	}
}
