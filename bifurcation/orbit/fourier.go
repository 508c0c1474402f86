package orbit

import "math"

// A row is one Fourier series, as the coefficients of 1, cos θ, sin θ, cos 2θ and so on.

// basisCost is the work of fourierBasis, for each value.
const basisCost = 4

// fourierBasis writes those functions' values.
func fourierBasis(dst []float64, θ float64) {
	sin, cos := math.Sincos(θ)
	turn, z := complex(cos, sin), complex(1, 0)
	dst[0] = 1
	for k := 1; k < len(dst); k += 2 {
		z *= turn
		dst[k], dst[k+1] = real(z), imag(z)
	}
}

// fourierMatrices returns what takes a row to its values at even times, and back.
func fourierMatrices(width, times int) (toTimes, fromTimes []float64) {
	toTimes, fromTimes = make([]float64, width*times), make([]float64, times*width)
	for i := range times {
		basis := fromTimes[i*width:][:width]
		fourierBasis(basis, 2*math.Pi*float64(i)/float64(times))
		for k, value := range basis {
			toTimes[k*times+i] = value
			basis[k] *= float64(min(k+1, 2)) / float64(times)
		}
	}
	return toTimes, fromTimes
}

// harmonic returns the z for which a row's j-th harmonic is Re(z·exp(ijθ)).
func harmonic(row []float64, j int) complex128 {
	if j == 0 {
		return complex(row[0], 0)
	}
	return complex(row[2*j-1], -row[2*j])
}

func setHarmonic(row []float64, j int, z complex128) {
	if j == 0 {
		row[0] = real(z)
		return
	}
	row[2*j-1], row[2*j] = real(z), -imag(z)
}

// delay writes the rows of f(θ - φ), given fourierBasis at φ.
func delay(dst, rows, phases []float64) {
	for start := 0; start < len(rows); start += len(phases) {
		in, out := rows[start:][:len(phases)], dst[start:][:len(phases)]
		out[0] = in[0]
		for k := 1; k < len(in); k += 2 {
			out[k] = in[k]*phases[k] - in[k+1]*phases[k+1]
			out[k+1] = in[k]*phases[k+1] + in[k+1]*phases[k]
		}
	}
}

// addRate adds a times the derivative by θ of one row.
func addRate(dst, row []float64, a float64) {
	for k := 1; k < len(row); k += 2 {
		j := a * float64(k/2+1)
		dst[k] += j * row[k+1]
		dst[k+1] -= j * row[k]
	}
}
