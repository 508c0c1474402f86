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
// harmonic, each over its species' scale, and then log ω and the
// parameter's coordinate.
type series struct {
	shape
	x []float64
}

func newSeries(s shape) series { return series{s, make([]float64, s.size()+2)} }

func (s series) omega() float64 { return math.Exp(s.x[len(s.x)-2]) }

func (s series) setOmega(ω float64) { s.x[len(s.x)-2] = math.Log(ω) }

func (s series) period() float64 { return 2 * math.Pi / s.omega() }

func (s series) coordinate() float64 { return s.x[len(s.x)-1] }

func (s series) setCoordinate(c float64) { s.x[len(s.x)-1] = c }

// row returns the Fourier coefficients of one species' m-th term in a vector of this shape.
func (s shape) row(x []float64, species, m int) []float64 {
	return x[(species*s.modes+m)*s.width():][:s.width()]
}

func (s shape) block(x []float64, species int) []float64 {
	return x[species*s.modes*s.width():][:s.modes*s.width()]
}

// allows reports whether the symmetry leaves the m-th term its j-th harmonic.
func (s shape) allows(m, j int) bool { return !s.mirrored || (m+j)%2 == 0 }

// mask removes the terms that the symmetry forbids.
func (s shape) mask(x []float64) {
	for i := 0; i < s.species*s.modes && s.mirrored; i++ {
		row := x[i*s.width():][:s.width()]
		for k := range row {
			if !s.allows(i%s.modes, (k+1)/2) {
				row[k] = 0
			}
		}
	}
}

// as returns the series in another shape, without the terms for which that has no room.
func (s series) as(to shape) series {
	out := newSeries(to)
	for species := range s.species {
		for m := range s.modes {
			mode := m * s.stride
			if mode == 0 {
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

// shift returns the direction in which a shift in time moves the series.
func (s series) shift() series {
	rate := newSeries(s.shape)
	for start := 0; start < s.size(); start += s.width() {
		addRate(rate.x[start:][:s.width()], s.x[start:][:s.width()], 1)
	}
	return rate.unit()
}

// selection picks some of a series' terms.
type selection func(mode, harmonic int) bool

// only returns the coefficients for which keep holds, and zero for the rest.
func (s series) only(keep selection) series {
	out := newSeries(s.shape)
	for i, c := range s.x[:s.size()] {
		if keep(i/s.width()%s.modes*s.stride, (i%s.width()+1)/2) {
			out.x[i] = c
		}
	}
	return out
}

func oscillating(_, harmonic int) bool { return harmonic > 0 }

// tails returns the largest coefficient among the last eighth of the harmonics,
// and of the modes. It takes at least two, since a symmetry removes every other.
func (s series) tails() (inTime, inSpace float64) {
	lastHarmonics, lastModes := s.harmonics-max(2, s.harmonics/8), (s.modes-max(2, s.modes/8))*s.stride
	inTime = floats.Norm(s.only(func(_, j int) bool { return j > lastHarmonics }).x, math.Inf(1))
	if s.stride > 0 {
		inSpace = floats.Norm(s.only(func(n, _ int) bool { return n >= lastModes }).x, math.Inf(1))
	}
	return inTime, inSpace
}
