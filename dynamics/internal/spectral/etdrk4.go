package spectral

import "math"

// The time step is Krogstad's exponential Runge-Kutta method of order four
// (J. Comput. Phys. 203, 2005). Each cosine coefficient obeys u' = -κu + N,
// and the method solves the diffusion -κu exactly, so that a fine grid never
// shortens the step.

// weights are one coefficient's share of the method, for a step h and z = -κh.
type weights struct {
	halfDecay, half1, half2 float64 // e^(z/2), (h/2)φ1(z/2), hφ2(z/2)
	decay, full1, full2     float64 // e^z, hφ1(z), hφ2(z)
	full3                   float64 // 4hφ3(z)
}

// phi returns φ_k(z) = Σ z^j/(j+k)! for k = 0 to 3.
func phi(z float64) (p0, p1, p2, p3 float64) {
	if z < -1 {
		p0 = math.Exp(z)
		p1 = (p0 - 1) / z
		p2 = (p1 - 1) / z
		return p0, p1, p2, (p2 - 0.5) / z
	}
	// Near zero that recurrence cancels, so sum φ3 and recur the other way.
	p3 = 1
	for j := 20.0; j > 3; j-- {
		p3 = 1 + p3*z/j
	}
	p3 /= 6
	p2 = 0.5 + z*p3
	p1 = 1 + z*p2
	return 1 + z*p1, p1, p2, p3
}

func fillWeights(dst []weights, damping []float64, h float64) {
	for k, κ := range damping {
		e, p1, p2, _ := phi(-κ * h / 2)
		f, q1, q2, q3 := phi(-κ * h)
		dst[k] = weights{e, h / 2 * p1, h * p2, f, h * q1, h * q2, 4 * h * q3}
	}
}

// stages takes one step from m.u, and leaves the result in m.next, the reaction
// and slope there in m.nextRate and m.nextSlope, and an error estimate in m.err.
func (m *Method) stages(w []weights, h float64) {
	n := len(w)
	u, nu, stage := m.u[:n], m.rate[:n], m.stage[:n]
	na, nb, nc := m.rateA[:n], m.rateB[:n], m.rateC[:n]
	next, nextRate, nextSlope := m.next[:n], m.nextRate[:n], m.nextSlope[:n]

	m.lookBack(m.t + h/2)
	for k := range w {
		stage[k] = w[k].halfDecay*u[k] + w[k].half1*nu[k]
	}
	m.react(na, stage)
	for k := range w {
		stage[k] += w[k].half2 * (na[k] - nu[k])
	}
	m.react(nb, stage)

	m.lookBack(m.t + h - m.Rounding(m.t))
	for k := range w {
		next[k] = w[k].decay*u[k] + w[k].full1*nu[k]
		stage[k] = next[k] + 2*w[k].full2*(nb[k]-nu[k])
	}
	m.react(nc, stage)
	for k := range w {
		middle := na[k] + nb[k]
		next[k] += w[k].full2*(2*middle-3*nu[k]-nc[k]) + w[k].full3*(nu[k]-middle+nc[k])
	}
	m.react(nextRate, next)

	// Putting the new rate in place of the last stage's gives a third-order method.
	damping, err := m.damping[:n], m.err[:n]
	for k := range w {
		nextSlope[k] = nextRate[k] - damping[k]*next[k]
		err[k] = (w[k].full3 - w[k].full2) * (nextRate[k] - nc[k])
	}
}
