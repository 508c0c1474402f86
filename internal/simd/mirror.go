package simd

import "math/cmplx"

// Mirror mixes each of n complex numbers but the first with its mirror image, as a transform of
// real numbers does on either side of its FFT: x[k] becomes own[k]·x[k] + other[k]·conj(x[n-k]).
type Mirror struct {
	own, other []complex128
	// rows has the real and then the imaginary parts of own, and those of other. It is nil without vector instructions.
	rows []float64
}

// NewMirror takes weights of one length.
func NewMirror(own, other []complex128) Mirror {
	n := len(own)
	m := Mirror{own: own, other: other[:n]}
	if Available && n > Lanes {
		m.rows = make([]float64, 4*n)
		for k := range n {
			m.rows[k], m.rows[n+k], m.rows[2*n+k], m.rows[3*n+k] = real(own[k]), imag(own[k]), real(other[k]), imag(other[k])
		}
	}
	return m
}

// ToReal mixes z. The conjugate of each result has its parts written to dst[k] and dst[2n-k].
func (m *Mirror) ToReal(dst []float64, z []complex128) {
	n := len(m.own)
	dst, z = dst[:2*n], z[:n]
	if m.rows != nil {
		mixToReal(dst, z, m.rows)
		return
	}
	for k := 1; k < n; k++ {
		mixed := m.own[k]*z[k] + m.other[k]*cmplx.Conj(z[n-k])
		dst[k], dst[2*n-k] = real(mixed), -imag(mixed)
	}
}

// FromReal mixes the numbers whose parts are src[k] and src[2n-k], into z at their places. Those must be less than n.
func (m *Mirror) FromReal(z []complex128, places []int32, src []float64) {
	n := len(m.own)
	z, places, src = z[:n], places[:n], src[:2*n]
	if m.rows != nil {
		mixFromReal(src, z, m.rows, places)
		return
	}
	for k := 1; k < n; k++ {
		z[places[k]] = m.own[k]*complex(src[k], src[2*n-k]) + m.other[k]*complex(src[n-k], -src[n+k])
	}
}
