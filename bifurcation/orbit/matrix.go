package orbit

import "gonum.org/v1/gonum/floats"

// Matrices here are plain slices, row after row. They are small and half
// empty, where gonum's Dense costs more in checks than in arithmetic.

// multiply writes the product of a and b, where a has inner columns.
func multiply(dst, a, b []float64, inner int) {
	columns := len(b) / inner
	clear(dst)
	for i := range len(a) / inner {
		row := dst[i*columns:][:columns]
		for k, factor := range a[i*inner:][:inner] {
			if factor != 0 { // half are, in a mirrored orbit
				floats.AddScaled(row, factor, b[k*columns:][:columns])
			}
		}
	}
}

func multiplyVector(dst, matrix, v []float64) {
	for i := range dst {
		dst[i] = floats.Dot(matrix[i*len(v):][:len(v)], v)
	}
}

// addProduct adds a times b, entry by entry.
func addProduct(dst, a, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] += a[i] * b[i]
	}
}
