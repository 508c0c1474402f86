package bifurcation

import (
	"cmp"
	"math"
	"slices"

	"taustar/bifurcation/internal/linalg"
)

// Two events between neighbouring points can leave a mode's count of unstable
// roots as it was. So each mode also has margins: smooth functions of the
// parameter, with a level that one of them passes at every event. Three values
// of a margin show whether it could have reached its level unseen.

// reading is what one mode shows at one value of a parameter.
type reading struct {
	unstable, unstableWithoutDelay int
	neutral, uncounted             bool
	// steady is 0 where a root is, and swing where a pair lies on the axis at τ = 0.
	steady, swing float64
	// birth is 0 where two families of crossings appear, in the papers' form.
	birth float64
	// families are by rising frequency, and τ is the delay that they are set against.
	families []Crossing
	τ        float64
	// inner is the reading at τ = 0, against the longest held delay, or nil. The
	// last of that chain has the margins that need no delay.
	inner *reading
}

func (c *characteristic) read(mode int, τ float64) reading {
	m := c.analyze(mode, τ)
	return c.reading(&m, τ)
}

func (c *characteristic) reading(m *Mode, τ float64) reading {
	r := reading{
		unstable: m.Unstable, unstableWithoutDelay: m.UnstableWithoutDelay,
		neutral: m.neutralAt(τ), uncounted: m.uncounted,
		families: m.Crossings, τ: τ,
	}
	slices.SortFunc(r.families, func(a, b Crossing) int { return cmp.Compare(a.Omega, b.Omega) })
	if m.inner != nil {
		peeled, lag := c.peeled()
		r.inner = new(peeled.reading(m.inner, lag))
		return r
	}
	r.steady, r.swing = c.steadyMargin(), c.swingMargin()
	if form, ok := c.paperForm(); ok && (form.C != 0 || form.b != 0) {
		k := form.coefficients()
		r.birth = k.P*k.P - 4*k.Q*k.R
	}
	return r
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
func (c *characteristic) swingMargin() float64 {
	var room linalg.Vector
	roots, product := c.appendEigenvalues(room[:0], 1), complex(1, 0)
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
func (r *reading) laps(family int) float64 {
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
	passes = int(min(math.Floor(high)-max(below, -1), maxCount))
	return passes, t.plain(max(min(low-below, below+1-high), 0))
}

// readings are one mode's at the start, the middle and the end of a stretch.
type readings [3]*reading

func (r readings) trend(margin func(*reading) float64) trend {
	return trend{margin(r[0]), margin(r[1]), margin(r[2])}
}

// passes counts the events that the margins show. plain says that there are no others.
func (r readings) passes() (passes int, plain bool) {
	reals, pairs, plain := r.passesByKind()
	return reals + pairs, plain
}

func (r readings) passesByKind() (reals, pairs int, plain bool) {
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
		laps, plainLaps := r.trend(func(x *reading) float64 { return x.laps(k) }).throughLaps()
		pairs, plain = pairs+laps, plain && plainLaps
	}
	return reals, pairs, plain
}

func (r readings) passesWithoutDelay() (reals, pairs int, plain bool) {
	if r[0].inner != nil {
		return readings{r[0].inner, r[1].inner, r[2].inner}.passesByKind()
	}
	reals, plainSteady := r.trend(func(x *reading) float64 { return x.steady }).throughZero()
	pairs, plainSwing := r.trend(func(x *reading) float64 { return x.swing }).throughZero()
	_, plainBirth := r.trend(func(x *reading) float64 { return x.birth }).throughZero()
	return reals, pairs, plainSteady && plainSwing && plainBirth
}

// unstableThroughout reports whether too few events lie in the stretch to make the mode stable.
func (r readings) unstableThroughout() bool {
	fewest := min(r[0].unstable, r[1].unstable, r[2].unstable)
	if fewest == 0 {
		return false
	}
	passes, plain := r.passes()
	return plain && fewest > 2*(passes-1)
}
