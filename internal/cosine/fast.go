package cosine

import (
	"math"
	"math/cmplx"

	"taustar/internal/simd"
)

// fast is the cosine transform on n points by a complex FFT of n/2 (Makhoul, IEEE
// Trans. Acoust. Speech Signal Process. 28, 1980). The values at even places, then
// those at odd places backward, are taken in pairs as complex numbers. Each of
// their frequencies k, with its mirror image n/2 - k, gives modes k and n - k.
// It is never changed.
type fast struct {
	fft
	// pairs has the two places of each complex number.
	pairs              [][2]int32
	toModes, fromModes simd.Mirror
}

func newFast(n int, vectors bool) *fast {
	half := n / 2
	pairs := make([][2]int32, half)
	for i := range n {
		pairs[i/2][i%2] = int32(min(2*i, 2*(n-i)-1))
	}
	ownTo, otherTo := make([]complex128, half), make([]complex128, half)
	ownFrom, otherFrom := make([]complex128, half), make([]complex128, half)
	shift := func(k int) complex128 { return turn(float64(k) / float64(4*n)) }
	for k := range half {
		odd := clockwise(turn(float64(k) / float64(n)))
		own, other := (1+odd)/2, (1-odd)/2
		ownTo[k], otherTo[k] = scaled(2/float64(n), own*shift(k)), scaled(2/float64(n), other*shift(k))
		ownFrom[k], otherFrom[k] = own*shift(k), other*cmplx.Conj(shift(half-k))
	}
	return &fast{newFFT(half, vectors), pairs, simd.NewMirror(ownTo, otherTo), simd.NewMirror(ownFrom, otherFrom)}
}

func (f *fast) coefficients(dst, values []float64, z []complex128) {
	half := len(f.place)
	z = z[:half]
	for j, pair := range f.pairs {
		z[f.place[j]] = complex(values[pair[0]], values[pair[1]])
	}
	f.run(z)
	dst[0], dst[half] = (real(z[0])+imag(z[0]))/float64(2*half), (real(z[0])-imag(z[0]))/(math.Sqrt2*float64(half))
	f.toModes.ToReal(dst, z)
}

// values runs the same FFT on the conjugates, which inverts it.
func (f *fast) values(dst, coefficients []float64, z []complex128) {
	half := len(f.place)
	z = z[:half]
	mean, middle := coefficients[0], coefficients[half]/math.Sqrt2
	z[0] = complex(mean+middle, middle-mean)
	f.fromModes.FromReal(z, f.place, coefficients)
	f.run(z)
	for j, pair := range f.pairs[:half] {
		dst[pair[0]], dst[pair[1]] = real(z[j]), -imag(z[j])
	}
}
