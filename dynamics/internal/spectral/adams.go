package spectral

import (
	"taustar/dynamics/internal/past"
	"taustar/internal/simd"
)

// The exponential Adams method takes N for a polynomial through the ends of earlier
// steps, all of one length (Hochbruck and Ostermann, Acta Numerica 19, 2010). It
// predicts from seven rates, evaluates F, corrects with all eight, and evaluates again.
var adams = formula{rows: adamsRows, fill: fillAdams}

const (
	// adamsOrder is also the number of rates. A higher one is stable only for shorter steps.
	adamsOrder = 8
	// The predictor has a row for each of its rates, and one for u. The corrector's row follows.
	correctorRow, adamsRows = adamsOrder, adamsOrder + 1
)

// highestDifference of the rates is how far the newest lies from the polynomial through the others.
var highestDifference = [adamsOrder]float64{-1, 7, -21, 35, -35, 21, -7, 1}

// adamsBasis has, for each rate of the predictor and then for the corrector's
// new one, the derivatives at the step's start of its Lagrange polynomial in t/h.
var adamsBasis = func() (basis [adamsOrder][adamsOrder]float64) {
	for i := range basis {
		nodes := max(adamsOrder-1, i+1)
		polynomial := &basis[i]
		polynomial[0] = 1
		for j := range nodes {
			if j != i {
				multiplyByLine(polynomial, float64(j-(adamsOrder-2)), float64(i-j))
			}
		}
		for k := range polynomial {
			polynomial[k] /= inverseFactorials[k]
		}
	}
	return basis
}()

// multiplyByLine multiplies a polynomial in θ by (θ - root)/divisor.
func multiplyByLine(polynomial *[adamsOrder]float64, root, divisor float64) {
	lower := 0.0
	for k, own := range polynomial {
		polynomial[k], lower = (lower-root*own)/divisor, own
	}
}

func fillAdams(weights, damping []float64, h float64) {
	const rowOfU = adamsOrder - 1
	n := len(damping)
	var powers [adamsOrder][]float64 // h·φ_(k+1) for each coefficient
	memory := make([]float64, adamsOrder*n)
	for k := range powers {
		powers[k] = memory[k*n:][:n]
	}
	for j, κ := range damping {
		var φ [adamsOrder + 1]float64
		fillPhi(φ[:], -κ*h)
		weights[rowOfU*n+j] = φ[0]
		for k := range powers {
			powers[k][j] = h * φ[k+1]
		}
	}
	for row := range rowOfU {
		simd.Combine(weights[row*n:][:n], adamsBasis[row][:], powers[:]...)
	}
	simd.Combine(weights[correctorRow*n:], adamsBasis[adamsOrder-1][:], powers[:]...)
}

// predictAndCorrect takes one step from a point into the next, and leaves the correction in m.err.
func (m *Method) predictAndCorrect(from *point, w []float64, h float64) (next *point) {
	end := from.t + h // never a stop, so there is no side of a jump to choose
	next = from.later
	next.t, next.curveNodes = end, past.LongCurve
	if end != m.recalledFor {
		m.lookBack(end)
	}
	// The processor has to wait for each rate. The halves of the next step's look back
	// fill those waits, unless it would read this step.
	looksAhead := len(m.Lags) > 0 && m.Lags[0] > 2*h
	simd.Weigh(next.u, w, from.known[1:]...)
	m.present.Run(next.rate, next.u)
	if looksAhead {
		m.recall(end + h)
	}
	simd.Correct(next.u, highestDifference[:], next.rates(), w[correctorRow*len(next.u):], m.err)
	m.present.Run(next.rate, next.u)
	if looksAhead {
		m.delayed.Run(nil, m.recalled)
	}
	m.conclude(next)
	return next
}

// respace replaces the last rates, which were taken those times ago, by their polynomial's at steps of h.
func (m *Method) respace(ages *[adamsOrder]float64, h float64) {
	var scales [adamsOrder]float64
	for i := range ages {
		product := 1.0
		for j := range ages {
			if j != i {
				product *= (ages[i] - ages[j]) / h
			}
		}
		scales[i] = 1 / product
	}
	rates, n := m.rates(), len(m.u)
	for row := range adamsOrder - 1 {
		weights, stepsAgo := scales, float64(adamsOrder-1-row)
		before, after := 1.0, 1.0
		for i := range ages {
			mirror := adamsOrder - 1 - i
			weights[i] *= before
			weights[mirror] *= after
			before *= stepsAgo - ages[i]/h
			after *= stepsAgo - ages[mirror]/h
		}
		simd.Combine(m.spare[row*n:][:n], weights[:], rates...)
	}
	for row := range adamsOrder - 1 {
		copy(rates[row], m.spare[row*n:])
	}
}
