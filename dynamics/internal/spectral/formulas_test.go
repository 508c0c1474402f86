package spectral

import (
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
)

// dampings reach from none, across the border between fillPhi's two ways, to far stiffer than a step.
var dampings = []float64{0, 1e-9, 0.3, 1.49, 1.51, 3.99, 4.01, 30, 400}

// response solves u' = -κu + N(t) from u = 0, over a time h.
func response(κ, h float64, rate func(t float64) float64) float64 {
	const nodes = 200
	return quad.Fixed(func(t float64) float64 { return math.Exp(-κ*(h-t)) * rate(t) }, 0, h, nodes, nil, 0)
}

func TestPhiIsItsIntegral(t *testing.T) {
	for _, count := range []int{4, adamsOrder + 1} {
		for _, κ := range dampings {
			φ := make([]float64, count)
			fillPhi(φ, -κ)
			for k := 1; k < count; k++ {
				want := response(κ, 1, func(t float64) float64 { return math.Pow(t, float64(k-1)) / math.Gamma(float64(k)) })
				if math.Abs(φ[k]/want-1) > 1e-12 {
					t.Errorf("of %d, φ%d(%g) = %.16g, want %.16g", count, k, -κ, φ[k], want)
				}
			}
		}
	}
}

// adamsStep returns the predicted and the corrected value of one coefficient. The
// rates are the last seven, and newRate gives the eighth from the prediction.
func adamsStep(w []float64, u complex128, rates []complex128, newRate func(complex128) complex128) (predicted, corrected complex128) {
	predicted = complex(w[adamsOrder-1], 0) * u
	var difference complex128
	for i, rate := range rates {
		predicted += complex(w[i], 0) * rate
		difference += complex(highestDifference[i], 0) * rate
	}
	return predicted, predicted + complex(w[correctorRow], 0)*(difference+newRate(predicted))
}

func TestAdamsIsExactForPolynomialsBelowItsOrder(t *testing.T) {
	const h, start = 0.7, 2
	w, rates := make([]float64, adamsRows), make([]complex128, adamsOrder-1)
	for _, κ := range dampings {
		fillAdams(w, []float64{κ}, h)
		for degree := range adamsOrder + 1 {
			rate := func(t float64) float64 { return math.Pow(0.5+t/2, float64(degree)) }
			for i := range rates {
				rates[i] = complex(rate(h*float64(i+1-len(rates))), 0)
			}
			predicted, corrected := adamsStep(w, start, rates, func(complex128) complex128 { return complex(rate(h), 0) })
			want := start*math.Exp(-κ*h) + response(κ, h, rate)
			exact := func(u complex128) bool { return math.Abs(real(u)-want) < 1e-11 }
			if exact(predicted) != (degree < adamsOrder-1) || exact(corrected) != (degree < adamsOrder) {
				t.Errorf("κ = %g, degree %d: predicted %.14g and corrected %.14g, against %.14g", κ, degree, real(predicted), real(corrected), want)
			}
		}
	}
}

// growthPerStep is that of Adams' solution of u' = -κu + λu, with h = 1, from a rough start.
func growthPerStep(κ float64, λ complex128) float64 {
	const steps = 600
	w, rates, u := make([]float64, adamsRows), make([]complex128, adamsOrder-1), 1+0i
	fillAdams(w, []float64{κ}, 1)
	for range steps {
		rates = append(rates[1:], λ*u)
		_, u = adamsStep(w, u, rates, func(u complex128) complex128 { return λ * u })
	}
	return math.Pow(cmplx.Abs(u), 1.0/steps)
}

func TestAdamsIsStableAsFarAsACruiseGoes(t *testing.T) {
	for _, κ := range dampings {
		for _, λ := range []complex128{-stableDecay, stableTurning * 1i} {
			if growth := growthPerStep(κ, λ); growth > 1.001 {
				t.Errorf("κ = %g, λ = %g: it grows by %g a step", κ, λ, growth)
			}
		}
	}
	if growth := growthPerStep(0, -1.3*stableDecay); growth < 1.01 {
		t.Errorf("well beyond its limit it grows by only %g a step, so the limit is too cautious", growth)
	}
}
