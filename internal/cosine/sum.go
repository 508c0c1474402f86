package cosine

import "math"

// Sum evaluates Σ c_k cos(kx) at any x, by Clenshaw's recurrence.
func Sum(coefficients []float64, x float64) float64 {
	c := math.Cos(x)
	var b1, b2 float64
	for k := len(coefficients) - 1; k > 0; k-- {
		b1, b2 = coefficients[k]-b2+2*c*b1, b1
	}
	return coefficients[0] + c*b1 - b2
}

// SumEvenly is [Sum] at len(dst) even places from 0 to π, both included. A single one is 0.
//
// The even modes are a series in 2x, and the odd ones obey the same recurrence. Both
// serve x and π - x at once. Two such pairs go side by side, since each waits on itself.
func SumEvenly(dst, coefficients []float64) {
	last, spacing := len(dst)-1, math.Pi/float64(max(len(dst)-1, 1))
	for j := 0; 2*j <= last; j += 2 {
		k := min(j+1, last/2)
		cosJ, cosK := math.Cos(float64(j)*spacing), math.Cos(float64(k)*spacing)
		a, b := halves{twice: 4*cosJ*cosJ - 2}, halves{twice: 4*cosK*cosK - 2}
		for mode := (len(coefficients) - 1) &^ 1; mode >= 0; mode -= 2 {
			even, odd := coefficients[mode], 0.0
			if mode+1 < len(coefficients) {
				odd = coefficients[mode+1]
			}
			a.even, a.odd = a.even.next(even, a.twice), a.odd.next(odd, a.twice)
			b.even, b.odd = b.even.next(even, b.twice), b.odd.next(odd, b.twice)
		}
		dst[last-j], dst[j] = a.sums(cosJ)
		dst[last-k], dst[k] = b.sums(cosK)
	}
}

// recurrence holds the last two terms of Clenshaw's.
type recurrence struct{ b0, b1 float64 }

func (r recurrence) next(coefficient, twice float64) recurrence {
	return recurrence{coefficient - r.b1 + twice*r.b0, r.b0}
}

// halves are the recurrences of the even and the odd modes at one x. twice is 2·cos 2x.
type halves struct {
	even, odd recurrence
	twice     float64
}

func (h halves) sums(cos float64) (mirrored, own float64) {
	even, odd := h.even.b0-h.twice/2*h.even.b1, cos*(h.odd.b0-h.odd.b1)
	return even - odd, even + odd
}
