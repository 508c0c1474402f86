package spectral

import "taustar/internal/simd"

// Krogstad's exponential Runge-Kutta method has order four (J. Comput. Phys. 203,
// 2005). It needs no earlier step, and so can start a run and follow any turn.
var krogstad = formula{rows: krogstadRows, fill: fillKrogstad}

// The rows of weights at which each of its sums begins.
const (
	firstStage, secondStage, thirdStage = 0, 2, 5
	lastStage, embeddedError            = 8, 13
	krogstadRows                        = 15
)

func fillKrogstad(weights, damping []float64, h float64) {
	n := len(damping)
	for k, κ := range damping {
		var φ [4]float64
		fillPhi(φ[:], -κ*h/2)
		half0, half1, half2 := φ[0], h/2*φ[1], h*φ[2]
		// The whole step's φ0, hφ1, hφ2 and 4hφ3 follow from the half step's.
		full0, full1 := φ[0]*φ[0], h/2*φ[1]*(φ[0]+1)
		full2, full3 := h/4*(φ[1]*φ[1]+2*φ[2]), h/2*(φ[1]*φ[2]+φ[2]+2*φ[3])

		w := weights[firstStage*n+k:]
		w[0], w[n] = half0, half1
		w = weights[secondStage*n+k:]
		w[0], w[n], w[2*n] = half0, half1-half2, half2
		w = weights[thirdStage*n+k:]
		w[0], w[n], w[2*n] = full0, full1-2*full2, 2*full2
		w = weights[lastStage*n+k:]
		w[0], w[n], w[2*n], w[3*n], w[4*n] = full0, full1-3*full2+full3, 2*full2-full3, 2*full2-full3, full3-full2
		w = weights[embeddedError*n+k:]
		w[0], w[n] = full2-full3, full3-full2
	}
}

// stages takes one step into the next point, and leaves an estimate of its error in m.err.
func (m *Method) stages(w []float64, h float64) {
	u, rate, next, n := m.u, m.rate, m.later, len(m.u)

	m.lookBack(m.t + h/2)
	simd.Weigh(m.stage, w[firstStage*n:], u, rate)
	m.react(m.rateA, m.stage)
	simd.Weigh(m.stage, w[secondStage*n:], u, rate, m.rateA)
	m.react(m.rateB, m.stage)

	m.lookBack(m.t + h - m.Rounding(m.t))
	simd.Weigh(m.stage, w[thirdStage*n:], u, rate, m.rateB)
	m.react(m.rateC, m.stage)
	simd.Weigh(next.u, w[lastStage*n:], u, rate, m.rateA, m.rateB, m.rateC)
	m.evaluate(next)

	// Putting the new rate in place of the last stage's gives a third-order method.
	simd.Weigh(m.err, w[embeddedError*n:], m.rateC, next.rate)
}
