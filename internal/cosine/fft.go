package cosine

import (
	"math"
	"math/cmplx"

	"taustar/internal/simd"
)

// fft is the discrete Fourier transform of a length whose factors are 2, 3 and 5,
// by Cooley and Tukey's decimation in time. It is never changed.
type fft struct {
	// place says where each input must be put: at its index with the digits reversed.
	place  []int32
	passes []pass
}

// pass joins each few transforms of a length into a longer one.
type pass struct {
	length int
	join   func(z, twiddles []complex128, length int)
	// twiddles has a run of that length for each transform but the first.
	twiddles []complex128
}

// radices returns nil if n has another factor. A 4 comes first if there is one,
// since the first pass has no twiddles and is written out for it.
func radices(n int) (list []int) {
	for _, radix := range []int{4, 2, 3, 5} {
		for ; n%radix == 0; n /= radix {
			list = append(list, radix)
		}
	}
	if n > 1 {
		return nil
	}
	return list
}

// turn returns exp(-2πi·share).
func turn(share float64) complex128 { return cmplx.Rect(1, -2*math.Pi*share) }

var butterflies = [...]func(z, twiddles []complex128, length int){2: twos, 3: threes, 4: fours, 5: fives}

func newFFT(n int, vectors bool) fft {
	f, length := fft{place: make([]int32, n)}, 1
	for _, radix := range radices(n) {
		p := pass{length: length, join: butterflies[radix]}
		if length == 1 && radix == 4 {
			p.join = firstFours
		} else if vectors && length%2 == 0 {
			p.join = simd.Butterflies[radix]
		}
		for i := length; i < radix*length; i++ {
			p.twiddles = append(p.twiddles, turn(float64(i/length*(i%length))/float64(radix*length)))
		}
		// This pass reads an index's highest digit that is left, and gives it the lowest weight that is.
		weightInIndex := n / (radix * length)
		for i := range f.place {
			digit := i / weightInIndex % radix
			f.place[i] += int32(digit * length)
		}
		f.passes, length = append(f.passes, p), radix*length
	}
	return f
}

// run transforms inputs that are in their places.
func (f *fft) run(z []complex128) {
	for _, p := range f.passes {
		p.join(z, p.twiddles, p.length)
	}
}

// clockwise returns -i·z, and scaled s·z, without a whole complex product.
func clockwise(z complex128) complex128 { return complex(imag(z), -real(z)) }

func scaled(s float64, z complex128) complex128 { return complex(s*real(z), s*imag(z)) }

func four(a, b, c, d complex128) (_, _, _, _ complex128) {
	evenSum, evenGap, oddSum, oddGap := a+c, a-c, b+d, clockwise(b-d)
	return evenSum + oddSum, evenGap + oddGap, evenSum - oddSum, evenGap - oddGap
}

func firstFours(z, _ []complex128, _ int) {
	for ; len(z) >= 4; z = z[4:] {
		z[0], z[1], z[2], z[3] = four(z[0], z[1], z[2], z[3])
	}
}

func twos(z, w []complex128, n int) {
	for w = w[:n]; len(z) > 0; z = z[2*n:] {
		a, b := z[:n], z[n:][:n]
		for j := range a {
			turned := b[j] * w[j]
			a[j], b[j] = a[j]+turned, a[j]-turned
		}
	}
}

func threes(z, w []complex128, n int) {
	const sin = 0.8660254037844386 // of 2π/3
	for wb, wc := w[:n], w[n:][:n]; len(z) > 0; z = z[3*n:] {
		a, b, c := z[:n], z[n:][:n], z[2*n:][:n]
		for j := range a {
			second, third := b[j]*wb[j], c[j]*wc[j]
			sum, gap := second+third, scaled(sin, clockwise(second-third))
			rest := a[j] - scaled(0.5, sum)
			a[j], b[j], c[j] = a[j]+sum, rest+gap, rest-gap
		}
	}
}

func fours(z, w []complex128, n int) {
	for wb, wc, wd := w[:n], w[n:][:n], w[2*n:][:n]; len(z) > 0; z = z[4*n:] {
		a, b, c, d := z[:n], z[n:][:n], z[2*n:][:n], z[3*n:][:n]
		for j := range a {
			a[j], b[j], c[j], d[j] = four(a[j], b[j]*wb[j], c[j]*wc[j], d[j]*wd[j])
		}
	}
}

func fives(z, w []complex128, n int) {
	const (
		cos1, sin1 = 0.30901699437494745, 0.9510565162951535 // of 2π/5
		cos2, sin2 = -0.8090169943749475, 0.5877852522924731 // of 4π/5
	)
	for wb, wc, wd, we := w[:n], w[n:][:n], w[2*n:][:n], w[3*n:][:n]; len(z) > 0; z = z[5*n:] {
		a, b, c, d, e := z[:n], z[n:][:n], z[2*n:][:n], z[3*n:][:n], z[4*n:][:n]
		for j := range a {
			second, fifth := b[j]*wb[j], e[j]*we[j]
			outerSum, outerGap := second+fifth, clockwise(second-fifth)
			third, fourth := c[j]*wc[j], d[j]*wd[j]
			innerSum, innerGap := third+fourth, clockwise(third-fourth)
			first := a[j]
			a[j] = first + outerSum + innerSum
			even, odd := first+scaled(cos1, outerSum)+scaled(cos2, innerSum), scaled(sin1, outerGap)+scaled(sin2, innerGap)
			b[j], e[j] = even+odd, even-odd
			even, odd = first+scaled(cos2, outerSum)+scaled(cos1, innerSum), scaled(sin2, outerGap)-scaled(sin1, innerGap)
			c[j], d[j] = even+odd, even-odd
		}
	}
}
