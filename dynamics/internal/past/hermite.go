package past

import "taustar/internal/simd"

// LongCurve is how many nodes of a series its [Septic] passes through. With fewer
// joined, the polynomial is the [Cubic] through two.
const LongCurve = 4

// Hermite returns the weights of value and slope at the start, then at the
// end, of a cubic at the fraction θ of a step h.
func Hermite(θ, h float64) (w0, s0, w1, s1 float64) {
	w1 = θ * θ * (3 - 2*θ)
	return 1 - w1, h * θ * (1 - θ) * (1 - θ), w1, h * θ * θ * (θ - 1)
}

// Cubic writes, at time t, the polynomials that have given values and slopes at two
// times. rows has the values and then the slopes for each.
func Cubic(dst []float64, t, t0, t1 float64, rows ...[]float64) {
	var w [4]float64
	w[0], w[1], w[2], w[3] = Hermite((t-t0)/(t1-t0), t1-t0)
	simd.Combine(dst, w[:], rows...)
}

// Septic is like [Cubic], for four times.
func Septic(dst []float64, t, t0, t1, t2, t3 float64, rows ...[]float64) {
	var w [2 * LongCurve]float64
	SepticWeights(&w, t, t0, t1, t2, t3)
	simd.Combine(dst, w[:], rows...)
}

// SepticWeights writes those of the value and the slope at each time. They come
// from its Lagrange cubic at t, and from that cubic's slope at its own time.
func SepticWeights(w *[2 * LongCurve]float64, t, t0, t1, t2, t3 float64) {
	d0, d1, d2, d3 := t-t0, t-t1, t-t2, t-t3
	r01, r02, r03, r12, r13, r23 := 1/(t0-t1), 1/(t0-t2), 1/(t0-t3), 1/(t1-t2), 1/(t1-t3), 1/(t2-t3)
	pair := func(lagrange, slope, distance float64) (forValue, forSlope float64) {
		square := lagrange * lagrange
		return square * (1 - 2*slope*distance), square * distance
	}
	w[0], w[1] = pair(d1*r01*(d2*r02)*(d3*r03), r01+r02+r03, d0)
	w[2], w[3] = pair(d0*r01*(d2*r12)*(d3*r13), r12+r13-r01, d1)
	w[4], w[5] = pair(d0*r02*(d1*r12)*(d3*r23), r23-r02-r12, d2)
	w[6], w[7] = pair(d0*r03*(d1*r13)*(d2*r23), -r03-r13-r23, d3)
}
