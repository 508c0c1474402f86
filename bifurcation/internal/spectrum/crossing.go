package spectrum

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
)

// Crossing is a delay at which a pair of one mode's roots passes through ±iω.
// A family is the first crossing of one frequency, with its repeats.
type Crossing struct {
	Mode  int
	Tau   float64
	Omega float64
	// Direction is 1 if the pair enters the right half-plane as τ grows, and -1
	// if it leaves.
	Direction int
	// Repeat is 2π/ω, the further delay after which the same crossing happens
	// again. It is infinite where τ is also a coefficient.
	Repeat float64

	roots int     // how many cross: 2, unless the root is multiple or real
	lap   int     // how many repeats of it come earlier
	first float64 // the delay of the first of them, if there are any
}

// MaxCount caps a count of roots or of repeats, where a float64 still holds it exactly.
const MaxCount = 1e15

// LoneCrossing returns one of so many roots that does not repeat.
func LoneCrossing(mode int, τ, ω float64, direction, roots int) Crossing {
	return Crossing{Mode: mode, Tau: τ, Omega: ω, Direction: direction, Repeat: math.Inf(1), roots: roots}
}

// Lap returns how many crossings of its family come before c.
func (c Crossing) Lap() int { return c.lap }

// IsMultiple reports whether more than one pair of roots crosses.
func (c Crossing) IsMultiple() bool { return c.roots > 2 }

// After returns the crossing so many repeats later.
func (c Crossing) After(laps int) Crossing {
	if laps > 0 {
		if c.lap == 0 {
			c.first = c.Tau
		}
		c.lap += laps
		c.Tau = c.first + float64(c.lap)*c.Repeat // the same to the last digit, by any route
	}
	return c
}

// passed counts the family's crossings that have taken effect at τ. A root on
// the axis is never counted as unstable.
func (c Crossing) passed(τ float64) float64 {
	near := c.nearest(τ)
	if τ > near.Tau || (τ == near.Tau && c.Direction < 0) {
		return float64(near.lap + 1)
	}
	return float64(near.lap)
}

// nearest returns the member of the family closest to τ.
func (c Crossing) nearest(τ float64) Crossing {
	return c.After(int(min(math.Round((τ-c.Tau)/c.Repeat), MaxCount)))
}

func byTau(a, b Crossing) int { return cmp.Compare(a.Tau, b.Tau) }

// countAt returns the number of unstable roots at τ, given the number at τ = 0.
func countAt(τ float64, atZero int, families []Crossing) int {
	count := float64(atZero)
	for _, c := range families {
		count += float64(c.Direction*c.roots) * c.passed(τ)
	}
	return int(min(count, MaxCount))
}

func (c *characteristic) unstableAt(τ float64) int {
	if len(c.held) > 0 {
		// The search for crossings costs less, the shorter the delays that are held.
		longest, lag := c.byLongestDelay(τ)
		c, τ = &longest, lag
	}
	return countAt(τ, c.withoutDelay().UnstableWithoutDelay, c.crossings(0))
}

// newCrossing makes the first crossing at which e^(-iωτ) = z.
func newCrossing(mode int, ω float64, z complex128, rightward bool) Crossing {
	c := Crossing{Mode: mode, Omega: ω, Direction: -1, Repeat: 2 * math.Pi / ω, roots: 2}
	θ := -cmplx.Phase(z)
	if math.Abs(θ) < onAxis {
		θ = 0 // on the axis at τ = 0, where it counts only if it moves right
	}
	if rightward {
		c.Direction = 1
	}
	if θ < 0 || (θ == 0 && !rightward) {
		θ += 2 * math.Pi
	}
	c.Tau = θ / ω
	return c
}

// crossings returns the first crossing of each frequency, by rising delay.
func (c *characteristic) crossings(mode int) (list []Crossing) {
	form, isPaperForm := c.paperForm()
	switch {
	case len(c.held) > 0:
		list = c.sweptCrossings(mode)
	case c.n == 1:
		list = scalarCrossings(mode, c.a[0][0], c.b[0][0])
	case isPaperForm:
		list = form.crossings(mode)
	case !c.damped() && !c.ignoresDelay():
		list = c.generalCrossings(mode)
	}
	slices.SortFunc(list, byTau)
	return list
}

// scalarCrossings solves iω = a + bz with |z| = 1, which needs ω² = b² - a².
func scalarCrossings(mode int, a, b float64) []Crossing {
	if math.Abs(b) <= math.Abs(a) {
		return nil
	}
	ω := math.Sqrt((b - a) * (b + a))
	return []Crossing{newCrossing(mode, ω, complex(-a/b, ω/b), true)}
}
