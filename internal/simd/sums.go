package simd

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

func combineHalves(dst, weights []float64, rows ...[]float64) {
	clear(dst)
	for i, row := range rows {
		first, second := row[:len(dst):len(row)], row[len(dst):2*len(dst):len(row)]
		a, b := weights[2*i], weights[2*i+1]
		for j := range dst {
			dst[j] += a*first[j] + b*second[j]
		}
	}
}

func correct(dst, weights []float64, rows [][]float64, gains, correction []float64) {
	combine(correction[:len(dst):len(correction)], weights, rows...)
	for j := range dst {
		correction[j] *= gains[j]
		dst[j] += correction[j]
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
