package cells

import "taustar/internal/wide"

// prepare evaluates the start of the step, which all its tries share.
func (m *Method) prepare() error {
	var recalled *rates
	if m.continues {
		recalled = m.field
	}
	if m.coupled != nil {
		m.coupled.expectStep(m.lastStep)
	}
	m.load(m.start, m.u, m.t+m.Rounding(m.t), recalled)
	if m.coupled == nil {
		m.start.Run()
	} else {
		m.coupled.shape(m.start)
	}
	for i := range m.Species {
		if !wide.Largest(m.start.Rate(i)).Finite() {
			return m.fault(i, m.u, m.t+m.Rounding(m.t))
		}
		m.inLogs[i] = m.needsLogs(i)
		m.measureBends(i)
		m.markFollowed(i)
	}
	m.linearize()
	m.fastestRate = m.linear.boundRates()
	if m.coupled != nil {
		m.coupled.linearize(m.start, m.inLogs)
		m.fastestRate = max(m.fastestRate, m.coupled.crossRate())
	}
	m.prepared = true
	return nil
}

func (m *Method) needsLogs(species int) bool {
	if m.Transport != nil {
		return m.kinds[species] == proportional && allTiny(m.of(species, m.u))
	}
	return m.logarithmic(species) || (m.kinds[species] == sourced && m.sinking[species] && allTiny(m.of(species, m.u)))
}

func allTiny(values []wide.Float) bool {
	for _, x := range values {
		if !x.Tiny() {
			return false
		}
	}
	return true
}
