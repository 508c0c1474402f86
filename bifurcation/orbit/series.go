package orbit

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// shape says which terms a series has.
type shape struct {
	species int
	// modes counts the terms cos(m·stride·x/l). A uniform orbit has one, and stride 0.
	modes, stride int
	// harmonics counts the pairs cos jθ, sin jθ after the constant, with θ = ωt.
	harmonics int
	// mirrored says that half a period later the orbit is its own mirror image,
	// which leaves only the terms with m + j even.
	mirrored bool
}

func (s shape) width() int { return 2*s.harmonics + 1 }

func (s shape) size() int { return s.species * s.modes * s.width() }

// series is a point of the continuation: the coefficients by species, mode and
// harmonic, each over its species' scale, and then log ω and log τ.
type series struct {
	shape
	x []float64
}

func newSeries(s shape) series { return series{s, make([]float64, s.size()+2)} }

func (s series) omega() float64 { return math.Exp(s.x[len(s.x)-2]) }

func (s series) tau() float64 { return math.Exp(s.x[len(s.x)-1]) }

// row returns the Fourier coefficients of one species' m-th term in a vector of this shape.
func (s shape) row(x []float64, species, m int) []float64 {
	return x[(species*s.modes+m)*s.width():][:s.width()]
}

func (s shape) block(x []float64, species int) []float64 {
	return x[species*s.modes*s.width():][:s.modes*s.width()]
}

// mask removes the terms that the symmetry forbids.
func (s shape) mask(x []float64) {
	for i := 0; i < s.species*s.modes && s.mirrored; i++ {
		row := x[i*s.width():][:s.width()]
		for k := range row {
			if (i%s.modes+(k+1)/2)%2 == 1 {
				row[k] = 0
			}
		}
	}
}

// as returns the series in another shape, without the terms that has no room for.
func (s series) as(to shape) series {
	out := newSeries(to)
	for species := range s.species {
		for m := range s.modes {
			if mode := m * s.stride; mode == 0 {
				copy(to.row(out.x, species, 0), s.row(s.x, species, 0))
			} else if to.stride > 0 && mode%to.stride == 0 && mode/to.stride < to.modes {
				copy(to.row(out.x, species, mode/to.stride), s.row(s.x, species, m))
			}
		}
	}
	to.mask(out.x)
	copy(out.x[to.size():], s.x[s.size():])
	return out
}

// plus returns s + a·v, in s's shape.
func (s series) plus(a float64, v series) series {
	out := v.as(s.shape)
	floats.Scale(a, out.x)
	floats.Add(out.x, s.x)
	return out
}

func (s series) norm() float64 { return floats.Norm(s.x, 2) }

func (s series) unit() series { return newSeries(s.shape).plus(1/s.norm(), s) }

// only returns the coefficients for which keep holds, and zero for the rest.
func (s series) only(keep func(mode, harmonic int) bool) series {
	out := newSeries(s.shape)
	for i, c := range s.x[:s.size()] {
		if keep(i/s.width()%s.modes*s.stride, (i%s.width()+1)/2) {
			out.x[i] = c
		}
	}
	return out
}

func oscillating(_, harmonic int) bool { return harmonic > 0 }

// tails returns the largest coefficient among the last few harmonics, and modes.
func (s series) tails() (inTime, inSpace float64) {
	lastHarmonics, lastModes := s.harmonics-max(2, s.harmonics/8), (s.modes-max(2, s.modes/8))*s.stride
	inTime = floats.Norm(s.only(func(_, j int) bool { return j > lastHarmonics }).x, math.Inf(1))
	if s.stride > 0 {
		inSpace = floats.Norm(s.only(func(n, _ int) bool { return n >= lastModes }).x, math.Inf(1))
	}
	return inTime, inSpace
}

// fourierBasis writes 1, cos θ, sin θ, cos 2θ and so on.
func fourierBasis(dst []float64, θ float64) {
	sin, cos := math.Sincos(θ)
	turn, z := complex(cos, sin), complex(1, 0)
	dst[0] = 1
	for k := 1; k < len(dst); k += 2 {
		z *= turn
		dst[k], dst[k+1] = real(z), imag(z)
	}
}

// delay writes the coefficients of f(θ - φ), given fourierBasis at φ.
func delay(dst, rows, phases []float64) {
	for start := 0; start < len(rows); start += len(phases) {
		in, out := rows[start:][:len(phases)], dst[start:][:len(phases)]
		out[0] = in[0]
		for k := 1; k < len(in); k += 2 {
			out[k], out[k+1] = in[k]*phases[k]-in[k+1]*phases[k+1], in[k]*phases[k+1]+in[k+1]*phases[k]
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

// cosineMatrices returns the matrices from modes to values at the midpoints of
// [0, π], and back.
func cosineMatrices(modes, points int) (toValues, toModes []float64) {
	toValues, toModes = make([]float64, points*modes), make([]float64, modes*points)
	for j := range points {
		for m := range modes {
			c := math.Cos(float64(m) * math.Pi * (float64(j) + 0.5) / float64(points))
			toValues[j*modes+m], toModes[m*points+j] = c, c*float64(min(m+1, 2))/float64(points)
		}
	}
	return toValues, toModes
}
