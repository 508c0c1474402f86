package spectral

import "taustar/internal/cosine"

// input is a term that F uses.
type input struct {
	species int
	lag     float64
	series  *cosine.Filtered
	values  []float64
}

// lookBack prepares the delayed terms of the equations at time t.
func (m *Method) lookBack(t float64) {
	if m.Delay == 0 {
		return
	}
	for k := range m.inputs {
		if in := &m.inputs[k]; in.lag > 0 {
			m.Past.Coefficients(m.values, in.species, t-in.lag)
			in.series.Values(in.values, m.values)
		}
	}
	m.field.RunDelayed()
}

// react writes the coefficients of F, given those of the present state. Where F
// is not finite, neither is the step's error.
func (m *Method) react(dst, u []float64) {
	for k := range m.inputs {
		if in := &m.inputs[k]; in.lag == 0 {
			in.series.Values(in.values, m.of(in.species, u))
		}
	}
	if m.undelayed {
		m.field.RunDelayed()
	}
	m.field.RunPresent()
	for i, rates := range m.outputs {
		m.transform.Coefficients(m.of(i, dst), rates)
	}
	if m.Transport != nil {
		m.balance(dst, u)
	}
}
