package cells

import (
	"math"
	"slices"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/wide"
)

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
	m.fastestRate, m.prepared = m.linear.boundRates(), true
	if m.coupled != nil {
		m.coupled.linearize(m.start, m.inLogs)
		m.fastestRate = max(m.fastestRate, m.coupled.crossRate())
	}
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

// fault names the operation that fails at a state. The partials are left out,
// since they may be infinite where F is sound.
func (m *Method) fault(species int, u []wide.Float, t float64) *stepping.Fault {
	m.load(m.field, u, t, nil)
	m.field.Run()
	return &stepping.Fault{Species: species, Operation: m.field.DomainFault()}
}

// findIncrement sets the change that the reaction makes in a time h, to u or to
// its logarithm, given a field evaluated at u.
func (m *Method) findIncrement(field *rates, u []wide.Float, h float64) {
	if m.coupled != nil {
		m.findCoupledIncrement(field, u, h)
		return
	}
	for i := range m.Species {
		increment, rate := m.of(i, m.increment), field.Rate(i)
		if !m.inLogs[i] {
			wide.ScaleTo(increment, h, rate)
			continue
		}
		own := m.of(i, u)
		wide.DivTo(increment, rate, own)
		wide.ScaleTo(increment, h, increment)
		for j := range own {
			if own[j].IsZero() && rate[j].Finite() {
				increment[j] = wide.Float{}
			}
		}
	}
	if m.implicit && m.Delay > 0 {
		wide.AddScaledTo(m.increment, m.increment, h*h, m.drift)
	}
	if m.implicit {
		m.linear.solve(m.increment)
	}
}

// deepest is the least positive value. What sinks that far stays there.
var deepest = wide.Exp(-wide.MaxLog)

// react applies the increment to a species, and adds what diffusion's shift will take in a time h.
func (m *Method) react(species int, u []wide.Float, h float64) {
	if m.inTrough(species) {
		m.leap(species, u)
		return
	}
	increment, shift := m.of(species, m.increment), m.diffusers[species].shift
	if !m.inLogs[species] {
		if m.diffusers[species].shifted {
			for j := range u {
				u[j] = u[j].Scale(1 + h*shift[j])
			}
		}
		wide.AddScaledTo(u, u, 1, increment)
		if m.Density[species] {
			m.keepPositive(species, u)
		}
		return
	}
	for j := range u {
		δ := increment[j].Float64()
		fed := δ + h*shift[j]
		if fed <= mostFeeding {
			δ = stepping.Greater(fed, -wide.MaxLog)
		} else {
			δ = min(fed, max(δ, 0)+mostFeeding)
		}
		if δ > 1 && m.kinds[species] == sourced {
			δ = 1 + math.Log(δ) // a source adds, and does not multiply
		}
		u[j] = u[j].Mul(wide.Exp(δ))
		if u[j].Tiny() {
			u[j] = wide.Max(u[j], deepest)
		}
	}
}

// keepPositive is exact for a density that empties. For any other, a step that
// needs it by much fails its test.
func (m *Method) keepPositive(species int, u []wide.Float) {
	if !m.keepsMass(species) {
		clampAtZero(u)
		return
	}
	// Beyond an edge where diffusion vanishes, each cell is the square of the last.
	if slices.ContainsFunc(u, func(x wide.Float) bool { return x.Negative() || x.Tiny() }) {
		mean := wide.Mean(u)
		for j := range u {
			if u[j].Less(deepest) {
				u[j] = wide.Float{}
			}
		}
		restoreMean(u, mean)
	}
}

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
