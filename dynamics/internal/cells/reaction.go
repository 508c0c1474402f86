package cells

import (
	"math"
	"slices"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/wide"
)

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
