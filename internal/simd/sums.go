package simd

import "math"

// These are the plain forms of the sums. The assembly falls back on them, also
// when a row is too short, so that it never reads beyond one.

func combine(dst, weights []float64, rows ...[]float64) {
	weights = weights[:len(rows)]
	j := 0
	for ; j+Lanes <= len(dst); j += Lanes {
		var a, b, c, d float64
		for i, row := range rows {
			w, x := weights[i], (*[Lanes]float64)(row[j:])
			a, b, c, d = a+w*x[0], b+w*x[1], c+w*x[2], d+w*x[3]
		}
		*(*[Lanes]float64)(dst[j:]) = [Lanes]float64{a, b, c, d}
	}
	for ; j < len(dst); j++ {
		sum := 0.0
		for i, row := range rows {
			sum += weights[i] * row[j]
		}
		dst[j] = sum
	}
}

func weigh(dst, weights []float64, rows ...[]float64) {
	j := 0
	for ; j+Lanes <= len(dst); j += Lanes {
		var a, b, c, d float64
		for i, row := range rows {
			w, x := (*[Lanes]float64)(weights[i*len(dst)+j:]), (*[Lanes]float64)(row[j:])
			a, b, c, d = a+w[0]*x[0], b+w[1]*x[1], c+w[2]*x[2], d+w[3]*x[3]
		}
		*(*[Lanes]float64)(dst[j:]) = [Lanes]float64{a, b, c, d}
	}
	for ; j < len(dst); j++ {
		sum := 0.0
		for i, row := range rows {
			sum += weights[i*len(dst)+j] * row[j]
		}
		dst[j] = sum
	}
}

// Norms are the largest and the sum of some numbers' magnitudes. A NaN among them is both.
type Norms struct{ Largest, Sum float64 }

func measure(dst []Norms, values []float64, length int) {
	for i := range dst {
		run, sum := values[i*length:(i+1)*length:len(values)], 0.0
		for _, x := range run {
			sum += math.Abs(x)
		}
		dst[i] = Norms{Largest(run), sum}
	}
}

// Largest returns the greatest magnitude, or NaN if there is one.
func Largest(values []float64) float64 {
	// Without its sign a float's bits order as its magnitude does, NaN highest,
	// and an integer maximum needs no branch.
	var top uint64
	for _, x := range values {
		top = max(top, math.Float64bits(x)<<1)
	}
	return math.Float64frombits(top >> 1)
}
