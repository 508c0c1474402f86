package spectral

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// A species' own second derivative in F is as stiff as diffusion. So an even
// share of it is moved into the part that is solved exactly, and only the
// difference is explicit.

const (
	// mostExcess is how many times the exact part's damping the true one may be.
	// At any step, Krogstad's method stays stable from 0 to 1.68 times.
	mostExcess = 1.4
	// shiftSlack is the relative change in damping that is worth new weights.
	shiftSlack = 0.05
)

// fitShifts follows the problem's Smoothing.
func (m *Method) fitShifts() {
	changed := false
	for i := range m.Species {
		own, r := m.Damping(i, 1), m.Transport.Smoothing[i]
		total := max(own+(r.Least+r.Most)/2, (own+r.Most)/mostExcess, 0)
		if math.Abs(own+m.shifts[i]-total) <= shiftSlack*total {
			continue
		}
		rate, u, damping := m.of(i, m.rate), m.of(i, m.u), m.of(i, m.damping)
		for k := range u {
			more := (total - own - m.shifts[i]) * float64(k*k)
			damping[k] += more
			rate[k] += more * u[k]
		}
		m.shifts[i], changed = total-own, true
	}
	if changed {
		m.krogstad.forget() // transport never cruises
	}
}

// balance gives back to the coefficients of F what the shifts have taken. It also
// takes their mean from the rest alone, since aliasing would let a flux change the mass.
func (m *Method) balance(rates, u []float64) {
	for i := range m.Species {
		rate := m.of(i, rates)
		rate[0] = floats.Sum(m.field.Rate(m.Species+i)) / float64(m.points)
		for k, c := range m.of(i, u) {
			rate[k] += m.shifts[i] * float64(k*k) * c
		}
	}
}
