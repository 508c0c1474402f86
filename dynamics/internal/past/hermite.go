package past

// LongCurve is how many nodes of a series its [Septic] passes through. With fewer
// joined, the polynomial is the [Cubic] through two.
const LongCurve = 4

// Hermite returns the weights of value and slope at the start, then at the
// end, of a cubic at the fraction θ of a step h.
func Hermite(θ, h float64) (w0, s0, w1, s1 float64) {
	w1 = θ * θ * (3 - 2*θ)
	return 1 - w1, h * θ * (1 - θ) * (1 - θ), w1, h * θ * θ * (θ - 1)
}

// Cubic returns those weights at time t, for a step between two times.
func Cubic(t, t0, t1 float64) (w [4]float64) {
	w[0], w[1], w[2], w[3] = Hermite((t-t0)/(t1-t0), t1-t0)
	return w
}

// Septic is like [Cubic], for four times. It keeps its last weights, since steps
// of one length ask for the same ones again.
type Septic struct {
	d0, d1, d2, d3 float64
	weights        [2 * LongCurve]float64
}

// Weights returns those of the value and the slope at each time, given how long ago each was.
func (s *Septic) Weights(d0, d1, d2, d3 float64) []float64 {
	if d0 != s.d0 || d1 != s.d1 || d2 != s.d2 || d3 != s.d3 {
		s.fill(d0, d1, d2, d3)
	}
	return s.weights[:]
}

// fill takes each time's weights from its Lagrange cubic now, and from that cubic's slope at its own time.
func (s *Septic) fill(d0, d1, d2, d3 float64) {
	s.d0, s.d1, s.d2, s.d3 = d0, d1, d2, d3
	w := &s.weights
	r01, r02, r03, r12, r13, r23 := 1/(d1-d0), 1/(d2-d0), 1/(d3-d0), 1/(d2-d1), 1/(d3-d1), 1/(d3-d2)
	pair := func(lagrange, slope, distance float64) (forValue, forSlope float64) {
		square := lagrange * lagrange
		return square * (1 - 2*slope*distance), square * distance
	}
	w[0], w[1] = pair(d1*r01*(d2*r02)*(d3*r03), r01+r02+r03, d0)
	w[2], w[3] = pair(d0*r01*(d2*r12)*(d3*r13), r12+r13-r01, d1)
	w[4], w[5] = pair(d0*r02*(d1*r12)*(d3*r23), r23-r02-r12, d2)
	w[6], w[7] = pair(d0*r03*(d1*r13)*(d2*r23), -r03-r13-r23, d3)
}
