package cells

import "taustar/internal/wide"

// Extrapolation is blind to a sudden change at either end of a step. So the
// finest run also looks at the end, and half the highest difference of its
// increments is an error too. A stiff run's first increment always stands
// apart, since it alone starts on the slow curve, and is left out.
var (
	explicitSurprise = [order + 1]float64{0.5, -2, 3, -2, 0.5}
	implicitSurprise = [order + 1]float64{0, -0.5, 1.5, -1.5, 0.5}
)

// factor prepares an implicit step of length h, and reports whether one can be trusted.
func (m *Method) factor(h float64) bool {
	if m.coupled != nil {
		return m.coupled.factor(h)
	}
	return m.linear.factor(h)
}

// attempt takes a step of length h from u. It leaves the result in next, and its error in err.
func (m *Method) attempt(h float64) {
	stiff := m.Transport != nil || m.fastestRate*h > 1
	m.implicit = stiff && m.factor(h)
	if m.implicit && m.Delay > 0 {
		m.measureDrift(h)
	}
	for i := range m.Species {
		if m.splits(i) {
			m.planDiffusion(i, h)
		}
	}
	for parts := 1; parts <= order; parts++ {
		m.euler(m.partial[parts-1], h, parts)
	}
	for i := range m.Species {
		if m.inLogs[i] {
			m.extrapolateLogs(i)
		} else {
			m.extrapolateValues(i)
		}
	}
}

// euler writes the result of a step of length h, taken in so many parts.
func (m *Method) euler(u []wide.Float, h float64, parts int) {
	part := h / float64(parts)
	if m.implicit && parts > 1 {
		m.factor(part)
	}
	for i := range m.Species {
		if m.splits(i) {
			m.diffusers[i].factor(part, m.hopRate(i))
		}
	}
	copy(u, m.u)
	m.findIncrement(m.start, u, part)
	weights := &explicitSurprise
	if m.implicit {
		weights = &implicitSurprise
	}
	wide.ScaleTo(m.surprise, weights[0], m.increment)
	for done := 1; done <= parts; done++ {
		for i := range m.Species {
			m.react(i, m.of(i, u), part)
			if m.splits(i) {
				m.diffusers[i].apply(m.of(i, u), m.of(i, m.next))
			}
		}
		if done == parts && parts < order {
			return
		}
		m.load(m.field, u, m.t+float64(done)*part-m.Rounding(m.t+h), nil)
		m.field.Run()
		m.findIncrement(m.field, u, part)
		if parts == order {
			wide.AddScaledTo(m.surprise, m.surprise, weights[done], m.increment)
		}
	}
}
