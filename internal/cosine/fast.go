package cosine

import (
	"math"
	"math/cmplx"
)

// fast is the cosine transform on n points by a complex FFT of n/2 (Makhoul, IEEE
// Trans. Acoust. Speech Signal Process. 28, 1980). The values at even places, then
// those at odd places backward, are taken in pairs as complex numbers. Each of
// their frequencies k, with its mirror image n/2 - k, gives modes k and n - k.
// It is never changed.
type fast struct {
	fft
	// pairs has the two places of each complex number.
	pairs [][2]int32
	// The weights of a frequency and of its mirror image, toward the modes and from them.
	toModes, fromModes [][2]complex128
}

func newFast(n int, vectors bool) *fast {
	half := n / 2
	f := &fast{newFFT(half, vectors), make([][2]int32, half), make([][2]complex128, half), make([][2]complex128, half)}
	for i := range n {
		f.pairs[i/2][i%2] = int32(min(2*i, 2*(n-i)-1))
	}
	shift := func(k int) complex128 { return turn(float64(k) / float64(4*n)) }
	for k := range half {
		odd := clockwise(turn(float64(k) / float64(n)))
		own, mirror := (1+odd)/2, (1-odd)/2
		f.toModes[k] = [2]complex128{scaled(2/float64(n), own*shift(k)), scaled(2/float64(n), mirror*shift(k))}
		f.fromModes[k] = [2]complex128{own * shift(k), mirror * cmplx.Conj(shift(half-k))}
	}
	return f
}

func (f *fast) coefficients(dst, values []float64, z []complex128) {
	half := len(f.place)
	z = z[:half]
	for j, pair := range f.pairs {
		z[f.place[j]] = complex(values[pair[0]], values[pair[1]])
	}
	f.run(z)
	lower, upper, weights := dst[:half], dst[half:][:half], f.toModes[:half]
	lower[0], upper[0] = (real(z[0])+imag(z[0]))/float64(2*half), (real(z[0])-imag(z[0]))/(math.Sqrt2*float64(half))
	for k := 1; k < half; k++ {
		modes := weights[k][0]*z[k] + weights[k][1]*cmplx.Conj(z[half-k])
		lower[k], upper[half-k] = real(modes), -imag(modes)
	}
}

// values runs the same FFT on the conjugates, which inverts it.
func (f *fast) values(dst, coefficients []float64, z []complex128) {
	half := len(f.place)
	z = z[:half]
	lower, upper, weights, place := coefficients[:half], coefficients[half:][:half], f.fromModes[:half], f.place[:half]
	z[0] = complex(lower[0]+upper[0]/math.Sqrt2, upper[0]/math.Sqrt2-lower[0])
	for k := 1; k < half; k++ {
		z[place[k]] = weights[k][0]*complex(lower[k], upper[half-k]) + weights[k][1]*complex(lower[half-k], -upper[k])
	}
	f.run(z)
	for j, pair := range f.pairs[:half] {
		dst[pair[0]], dst[pair[1]] = real(z[j]), -imag(z[j])
	}
}
