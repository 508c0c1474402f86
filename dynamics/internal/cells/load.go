package cells

import "taustar/internal/wide"

// load gives a field the terms of the state u at time t, but for derivatives. If
// recalled is not nil, it already has the delayed ones.
func (m *Method) load(field *rates, u []wide.Float, t float64, recalled *rates) {
	for k, own := range m.Terms.Terms {
		if own.Filter.Order > 0 || (k >= m.Species && m.Transport == nil && !m.Terms.UsesTerm(k)) {
			continue
		}
		values, lag := field.Input(k), m.Terms.Lag(k)
		if lag == 0 {
			copy(values, m.of(own.Species, u))
			m.averages[k](values)
			continue
		}
		if recalled != nil && lag > m.lastStep {
			copy(values, recalled.Input(k))
			continue
		}
		m.Past.Values(values, own.Species, t-lag)
		if m.coupled != nil && m.coupled.isBrief(k) {
			m.anchor(values, m.of(own.Species, u), own.Species, t)
		}
		if m.Density[own.Species] {
			clampAtZero(values) // a history may miss 0 by its rounding
		}
		m.averages[k](values)
	}
}

// anchor takes from the past only the change over a brief lag, and the rest from
// the state u. Carried forward alone, the past would feed its noise to a stiff flux.
func (m *Method) anchor(lagged, u []wide.Float, species int, t float64) {
	m.Past.Values(m.linear.spare, species, t)
	wide.AddScaledTo(lagged, lagged, -1, m.linear.spare)
	wide.AddScaledTo(lagged, lagged, 1, u)
}

func clampAtZero(values []wide.Float) {
	for j := range values {
		if values[j].Negative() {
			values[j] = wide.Float{}
		}
	}
}
