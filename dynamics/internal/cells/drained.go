package cells

import "taustar/internal/wide"

// drained returns a density that its equation is about to take below zero, or -1.
// Such a one has F < 0 at u = 0, unlike one that only empties.
func (m *Method) drained(h float64) int {
	const stepsAhead = 4
	for i := range m.Species {
		if m.kinds[i] != emptying {
			continue
		}
		u := m.of(i, m.u)
		empties := func(rates []wide.Float) bool {
			for j, rate := range rates {
				if rate.Negative() && rate.Finite() && u[j].Add(rate.Scale(stepsAhead*h)).Negative() {
					return true
				}
			}
			return false
		}
		if empties(m.start.Rate(i)) && empties(m.ratesWithout(i)) {
			return i
		}
	}
	return -1
}

// ratesWithout returns a species' F at the start of the step, were it 0 itself.
func (m *Method) ratesWithout(species int) []wide.Float {
	for k := range m.Terms.Terms {
		copy(m.field.Input(k), m.start.Input(k))
		if isOwn(m.Terms, k, species) {
			clear(m.field.Input(k))
		}
	}
	m.field.Run()
	return m.field.Rate(species)
}
