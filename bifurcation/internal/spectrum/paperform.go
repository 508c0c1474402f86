package spectrum

import (
	"math"

	"taustar/bifurcation/internal/linalg"
)

// Coefficients are those of z² + Pz + QR, whose roots are the crossings' ω².
type Coefficients struct{ P, Q, R float64 }

// paperForm is the characteristic function λ² + Aλ + B + (C - bλ)e^(-λτ).
type paperForm struct{ A, B, C, b float64 }

// cancelled is what rounding leaves of two equal products.
const cancelled = 1e-14

// paperForm needs two species, one delay, and a delayed Jacobian of rank one at most.
func (c *characteristic) paperForm() (_ paperForm, ok bool) {
	a, b := &c.a, &c.b
	if c.n != 2 || len(c.held) > 0 || math.Abs(b[0][0]*b[1][1]-b[0][1]*b[1][0]) > cancelled*math.Abs(b[0][0]*b[1][1]) {
		return paperForm{}, false
	}
	return paperForm{
		A: -a[0][0] - a[1][1],
		B: a[0][0]*a[1][1] - a[0][1]*a[1][0],
		C: a[0][0]*b[1][1] + a[1][1]*b[0][0] - a[0][1]*b[1][0] - a[1][0]*b[0][1],
		b: b[0][0] + b[1][1],
	}, true
}

func (f paperForm) coefficients() Coefficients {
	return Coefficients{P: f.A*f.A - 2*f.B - f.b*f.b, Q: f.B + f.C, R: f.B - f.C}
}

// crossings has the higher frequency cross to the right, and the lower one back.
func (f paperForm) crossings(mode int) (list []Crossing) {
	k := f.coefficients()
	high, low := linalg.QuadraticRoots(k.P, k.Q*k.R)
	undelayed := f.C == 0 && f.b == 0
	if undelayed || high == low || imag(high) != 0 {
		return nil
	}
	for _, square := range []complex128{high, low} {
		if real(square) > 0 {
			ω := math.Sqrt(real(square))
			list = append(list, newCrossing(mode, ω, -complex(f.B-ω*ω, f.A*ω)/complex(f.C, -f.b*ω), square == high))
		}
	}
	return list
}

// Coefficients returns a mode's P, Q and R, if it has the papers' form.
func (l *Linearization) Coefficients(mode int) (_ Coefficients, ok bool) {
	c := l.mode(mode)
	form, ok := c.paperForm()
	return form.coefficients(), ok && l.System.Model().HasDelay()
}
