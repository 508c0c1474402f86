package bifurcation

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"taustar/bifurcation/internal/linalg"
)

// Crossing is a delay at which a pair of one mode's roots passes through ±iω.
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

	roots int // how many cross: 2, unless the root is multiple or real
	lap   int // how many of its family come before it
}

// maxCount caps a count of roots or of repeats, where a float64 still holds it exactly.
const maxCount = 1e15

// Next returns the following crossing of the same family.
func (c Crossing) Next() Crossing { return c.after(1) }

func (c Crossing) after(laps int) Crossing {
	if laps > 0 {
		c.Tau, c.lap = c.Tau+float64(laps)*c.Repeat, c.lap+laps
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
	return c.after(int(min(math.Round((τ-c.Tau)/c.Repeat), maxCount)))
}

func byTau(a, b Crossing) int { return cmp.Compare(a.Tau, b.Tau) }

// countAt returns the number of unstable roots at τ, given the number at τ = 0.
func countAt(τ float64, atZero int, families []Crossing) int {
	count := float64(atZero)
	for _, c := range families {
		count += float64(c.Direction*c.roots) * c.passed(τ)
	}
	return int(min(count, maxCount))
}

func (c *characteristic) unstableAt(τ float64) int {
	atZero, _ := c.withoutDelay()
	return countAt(τ, atZero, c.crossings(0))
}

// newCrossing makes the first crossing at which e^(-iωτ) = z.
func newCrossing(mode int, ω float64, z complex128, rightward bool) Crossing {
	c := Crossing{Mode: mode, Omega: ω, Direction: -1, Repeat: 2 * math.Pi / ω, roots: 2}
	θ := -cmplx.Phase(z)
	if math.Abs(θ) < 1e-13 {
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

// Coefficients describe a mode whose characteristic function has the papers' form
//
//	λ² + Aλ + B + (C - bλ)e^(-λτ)
//
// so that λ = iω needs z = ω² to solve z² + Pz + QR = 0, with P = A² - 2B - b²,
// Q = B + C and R = B - C.
type Coefficients struct{ P, Q, R float64 }

// paperForm returns A, B, C and b, if the mode has that form.
func (c *characteristic) paperForm() (a, b0, c0, b1 float64, ok bool) {
	m, d := &c.a, &c.b
	if c.n != 2 || math.Abs(d[0][0]*d[1][1]-d[0][1]*d[1][0]) > 1e-15*math.Abs(d[0][0]*d[1][1]) {
		return 0, 0, 0, 0, false
	}
	return -m[0][0] - m[1][1], m[0][0]*m[1][1] - m[0][1]*m[1][0],
		m[0][0]*d[1][1] + m[1][1]*d[0][0] - m[0][1]*d[1][0] - m[1][0]*d[0][1], d[0][0] + d[1][1], true
}

func paperCoefficients(a, b0, c0, b1 float64) Coefficients {
	return Coefficients{a*a - 2*b0 - b1*b1, b0 + c0, b0 - c0}
}

// crossings returns the first crossing of each frequency, by rising delay.
func (c *characteristic) crossings(mode int) []Crossing {
	var list []Crossing
	switch a, b0, c0, b1, ok := c.paperForm(); {
	case c.n == 1:
		if a, b := c.a[0][0], c.b[0][0]; math.Abs(b) > math.Abs(a) {
			ω := math.Sqrt((b - a) * (b + a))
			list = append(list, newCrossing(mode, ω, complex(-a/b, ω/b), true))
		}
	case ok:
		k := paperCoefficients(a, b0, c0, b1)
		high, low := linalg.QuadraticRoots(k.P, k.Q*k.R)
		for _, square := range []complex128{high, low} {
			if high != low && imag(square) == 0 && real(square) > 0 && (c0 != 0 || b1 != 0) {
				ω := math.Sqrt(real(square))
				list = append(list, newCrossing(mode, ω, -complex(b0-ω*ω, a*ω)/complex(c0, -b1*ω), square == high))
			}
		}
	case !c.damped() && !c.ignoresDelay():
		list = c.generalCrossings(mode)
	}
	slices.SortFunc(list, byTau)
	return list
}
