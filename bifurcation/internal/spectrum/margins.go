package spectrum

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"taustar/bifurcation/internal/linalg"
)

// Two events between neighbouring points can leave a mode's count of unstable
// roots as it was. So each mode also has margins: smooth functions of the
// parameter, with a level that one of them passes at every event. Three values
// of a margin show whether it could have reached its level unseen.

// Reading is what one mode shows at one value of a parameter.
type Reading struct {
	// Unstable counts the roots right of the axis, unless it is Uncounted. Neutral says that one is on it.
	Unstable           int
	Neutral, Uncounted bool
	// Rate is the scale of the roots.
	Rate float64

	unstableWithoutDelay int
	// nearest is the root closest to the axis, with every delay at 0.
	nearest complex128
	// steady is 0 where a root is, and swing where a pair lies on the axis at τ = 0.
	steady, swing float64
	// birth is 0 where two families of crossings appear, in the papers' form.
	birth float64
	// families are by rising frequency, and τ is the delay that they are set against.
	families []Crossing
	τ        float64
	// inner is the reading at τ = 0, against the longest held delay, or nil. The
	// last of that chain has the margins that need no delay.
	inner *Reading
}

// Read returns a mode's reading at the system's τ.
func (l *Linearization) Read(mode int) Reading {
	c, τ := l.mode(mode), l.System.Tau()
	if len(c.held) > 0 && l.System.Model().DelayIsCoefficient() {
		c, τ = c.byLongestDelay(τ) // no lag may be still, and the search costs less if the shorter are held
	}
	m := c.analyze(mode, τ)
	return c.reading(&m, τ)
}

// Undelayed is a linearization at τ = 0 that is read without the crossings of longer
// delays. Those cost the most, and have margins of their own.
type Undelayed struct{ *Linearization }

// Read returns a mode's reading, with any other delays held.
func (l Undelayed) Read(mode int) Reading {
	c := l.mode(mode).atZeroDelay()
	m := c.analyze(mode, 0)
	return c.reading(&m, 0)
}

func (c *characteristic) reading(m *Mode, τ float64) Reading {
	r := Reading{
		Rate: c.norm, Unstable: m.Unstable, unstableWithoutDelay: m.UnstableWithoutDelay,
		Neutral: m.neutralAt(τ), Uncounted: m.uncounted,
		families: m.Crossings, τ: τ,
	}
	slices.SortStableFunc(r.families, byFrequency)
	if m.inner != nil {
		peeled, lag := c.peeled()
		r.inner = new(peeled.reading(m.inner, lag))
		return r
	}
	var room linalg.Vector
	roots := c.appendEigenvalues(room[:0], 1)
	r.steady, r.swing, r.nearest = c.steadyMargin(), c.swingMargin(roots), nearestToAxis(roots)
	if form, ok := c.paperForm(); ok && (form.C != 0 || form.b != 0) {
		k := form.coefficients()
		r.birth = k.P*k.P - 4*k.Q*k.R
	}
	return r
}

// byFrequency leaves in their order those that share one by a symmetry, or rounding would shuffle them.
func byFrequency(a, b Crossing) int {
	if math.Abs(a.Omega-b.Omega) < sameOmega*a.Omega {
		return 0
	}
	return cmp.Compare(a.Omega, b.Omega)
}

func nearestToAxis(roots []complex128) complex128 {
	nearest := cmplx.Inf()
	for _, λ := range roots {
		if math.Abs(real(λ)) < math.Abs(real(nearest)) {
			nearest = λ
		}
	}
	return nearest
}

// AtZero returns det Δ(0) in mode 0, which is 0 where two equilibria meet, and the slope
// of its logarithm. Near there, that has the opposite sign to the root on its way to 0.
func (l *Linearization) AtZero() (determinant, logSlope float64) {
	uniform := l.mode(0)
	return uniform.steadyMargin(), real(uniform.logSlope(0, l.System.Tau()))
}

// steadyMargin is det Δ(0).
func (c *characteristic) steadyMargin() float64 {
	f := linalg.LU[float64]{N: c.n}
	for i := range c.n {
		for j := range c.n {
			f.M[i][j] = -c.a[i][j] - c.b[i][j] - c.heldSum(i, j)
		}
	}
	f.Factor(math.Abs)
	return f.Determinant()
}

// swingMargin is the product of the sums of every two roots at τ = 0, which is
// Orlando's form of the last Hurwitz determinant but one.
func (c *characteristic) swingMargin(roots []complex128) float64 {
	product := complex(1, 0)
	for i, λ := range roots {
		for _, μ := range roots[:i] {
			if linalg.Size(λ+μ) <= onAxis*c.norm {
				return 0
			}
			product *= λ + μ
		}
	}
	return real(product)
}

// laps is a family's margin: it is 0, 1, 2 and so on at its crossings.
func (r *Reading) laps(family int) float64 {
	return (r.τ - r.families[family].Tau) / r.families[family].Repeat
}

// trend is a margin at the start, the middle and the end of a stretch.
type trend [3]float64

// steadyBend is the bend, over the whole change, below which a trend is taken to
// be monotonic. A parabola's limit is a quarter.
const steadyBend = 0.15

// plain reports whether a trend passes its levels only where the three values
// show it. room is their distance from the nearest level, or 0 if they straddle one.
func (t trend) plain(room float64) bool {
	bend := math.Abs(t[1] - (t[0]+t[2])/2)
	return !(bend > room && bend > steadyBend*math.Abs(t[2]-t[0]))
}

// throughZero counts a trend's passes through 0. plain says that there are no others.
func (t trend) throughZero() (passes int, plain bool) {
	low, high := slices.Min(t[:]), slices.Max(t[:])
	if low < 0 && high >= 0 {
		passes = 1
	}
	return passes, t.plain(max(low, -high, 0))
}

// throughLaps is like throughZero, for every whole number from 0 up.
func (t trend) throughLaps() (passes int, plain bool) {
	low, high := slices.Min(t[:]), slices.Max(t[:])
	if high < 0 {
		return 0, t.plain(-high)
	}
	below := math.Floor(low)
	passes = int(min(math.Floor(high)-max(below, -1), MaxCount))
	return passes, t.plain(max(min(low-below, below+1-high), 0))
}

// Readings are one mode's at the start, the middle and the end of a stretch.
type Readings [3]*Reading

func (r Readings) trend(margin func(*Reading) float64) trend {
	return trend{margin(r[0]), margin(r[1]), margin(r[2])}
}

// Passes counts the events that the margins show. plain says that there are no others.
func (r Readings) Passes() (passes int, plain bool) {
	reals, pairs, plain := r.passesByKind()
	return reals + pairs, plain
}

func (r Readings) passesByKind() (reals, pairs int, plain bool) {
	families := len(r[0].families)
	for _, other := range r[1:] {
		if len(other.families) != families || (other.inner == nil) != (r[0].inner == nil) {
			return 0, 0, false
		}
	}
	reals, pairs, plain = r.passesWithoutDelay()
	if families > 0 {
		pairs = 0 // the delay moves those
	}
	for k := range families {
		laps, plainLaps := r.trend(func(x *Reading) float64 { return x.laps(k) }).throughLaps()
		pairs, plain = pairs+laps, plain && plainLaps
	}
	return reals, pairs, plain
}

func (r Readings) passesWithoutDelay() (reals, pairs int, plain bool) {
	if r[0].inner != nil {
		return Readings{r[0].inner, r[1].inner, r[2].inner}.passesByKind()
	}
	reals, plainSteady := r.trend(func(x *Reading) float64 { return x.steady }).throughZero()
	pairs, plainSwing := r.trend(func(x *Reading) float64 { return x.swing }).throughZero()
	_, plainBirth := r.trend(func(x *Reading) float64 { return x.birth }).throughZero()
	return reals, pairs, plainSteady && plainSwing && plainBirth
}

// UnstableThroughout reports whether too few events lie in the stretch to make the mode stable.
func (r Readings) UnstableThroughout() bool {
	fewest := min(r[0].Unstable, r[1].Unstable, r[2].Unstable)
	if fewest == 0 {
		return false
	}
	passes, plain := r.Passes()
	return plain && fewest > 2*(passes-1)
}

// A count that changes with no root within atAxis of the axis, relatively, has
// jumped: F has a kink there.
const atAxis = 1e-5

// CrossingFrequency returns the ω of the root that crosses between two readings
// that bisection has brought together. rate is the scale of the roots some way off.
// ok is false if no root is at the axis.
func CrossingFrequency(below, above *Reading, rate float64) (ω float64, ok bool) {
	isReal := (above.Unstable-below.Unstable)%2 != 0
	// A root that is on the axis at τ = 0 as well is one that τ does not move.
	for below.inner != nil && above.inner != nil && below.unstableWithoutDelay != above.unstableWithoutDelay {
		below, above = below.inner, above.inner
	}
	if isReal || below.unstableWithoutDelay != above.unstableWithoutDelay {
		for above.inner != nil {
			above = above.inner
		}
		return math.Abs(imag(above.nearest)), math.Abs(real(above.nearest)) <= atAxis*rate
	}
	gap := math.Inf(1)
	for _, side := range []*Reading{below, above} {
		for _, family := range side.families {
			distance := math.Abs(family.nearest(side.τ).Tau-side.τ) / family.Repeat
			if distance < gap {
				gap, ω = distance, family.Omega
			}
		}
	}
	return ω, gap < atAxis
}
