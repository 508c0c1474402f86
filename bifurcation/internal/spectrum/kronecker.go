package spectrum

import (
	"math"
	"math/cmplx"
	"slices"

	"taustar/bifurcation/internal/linalg"
	"taustar/internal/term"
)

const (
	// A candidate iω counts if its real part is below nearAxis·ω, or is rounding.
	// A double one is only that accurate.
	nearAxis = 1e-4
	// A guess for z counts within nearCircle of the unit circle, and Newton's
	// method may move ω by as much, relatively.
	nearCircle = 1e-3
	// Newton's method has converged at relative steps of convergedCrossing.
	maxCrossingIterations, convergedCrossing = 60, 1e-11
	// Two crossings are one within these shares of ω, and of a repeat.
	sameOmega, samePhase = 1e-7, 1e-6
)

// generalCrossings serves any number of species and any delayed Jacobian.
//
// If iω is an eigenvalue of a + bz with |z| = 1, then -iω is one of a + b/z.
// Eliminating z leaves iω an eigenvalue of
//
//	[  a⊗I    b⊗I ]
//	[ -I⊗b   -I⊗a ]
//
// (Louisell, IEEE Trans. Automat. Control 46, 2001). That gives candidates, and
// Newton's method keeps those for which some z does lie on the unit circle.
func (c *characteristic) generalCrossings(mode int) []Crossing {
	n, block := c.n, c.n*c.n
	candidates := linalg.Eigenvalues(2*block, func(row, column int) float64 {
		m := &c.a
		if row/block != column/block {
			m = &c.b
		}
		i, k, j, l := row%block/n, row%n, column%block/n, column%n
		switch {
		case row < block && k == l:
			return m[i][j]
		case row >= block && i == j:
			return -m[k][l]
		}
		return 0
	})
	var list []Crossing
	for _, λ := range candidates {
		if imag(λ) < onAxis*c.norm || math.Abs(real(λ)) > nearAxis*imag(λ)+onAxis*c.norm {
			continue
		}
		for _, z := range c.unitMultipliers(imag(λ)) {
			list = c.withCrossing(list, mode, imag(λ), z)
		}
	}
	return list
}

// withCrossing adds the crossing that a guess leads to, if there is one and it is new.
func (c *characteristic) withCrossing(list []Crossing, mode int, ω float64, z complex128) []Crossing {
	found, ok := c.polishCrossing(mode, ω, z)
	if ok && !slices.ContainsFunc(list, found.same) {
		return append(list, found)
	}
	return list
}

func (c Crossing) same(other Crossing) bool {
	return c.Direction == other.Direction && math.Abs(c.Omega-other.Omega) < sameOmega*c.Omega && math.Abs(c.Tau-other.Tau) < samePhase*c.Repeat
}

// unitMultipliers returns guesses for the z near the unit circle with
// det(iω - a - bz) = 0. With z = z0 + 1/μ, the μ are the eigenvalues of
// (iω - a - b z0)⁻¹ b. Their conjugates may come too, and are
// either far from the circle or dropped by Newton's method.
func (c *characteristic) unitMultipliers(ω float64) []complex128 {
	const z0 = 0.1 // not zero, in case a itself has the eigenvalue iω
	f := c.factoredAt(complex(0, ω), z0)
	var columns [linalg.MaxSize][linalg.MaxSize]complex128
	for j := range c.n {
		for i := range c.n {
			columns[j][i] = complex(c.b[i][j], 0)
		}
		columns[j] = f.Solve(columns[j])
	}
	var guesses []complex128
	for _, μ := range term.Eigenvalues(nil, &columns, c.n) { // a transpose has the same ones
		z := z0 + 1/μ
		if math.Abs(cmplx.Abs(z)-1) < nearCircle {
			guesses = append(guesses, z)
		}
	}
	return guesses
}

// polishCrossing solves det Δ(iω) = 0, with e^(iφ) for e^(-iωτ), for real ω and φ.
func (c *characteristic) polishCrossing(mode int, guess float64, z complex128) (Crossing, bool) {
	ω, φ := guess, cmplx.Phase(z)
	for range maxCrossingIterations {
		byλ, byLogZ := c.logSlopes(complex(0, ω), cmplx.Rect(1, φ))
		// Solve 1 + i·byλ·dω + i·byLogZ·dφ = 0, whose determinant also gives the
		// sign of Re dλ/dτ.
		det := real(byλ)*imag(byLogZ) - imag(byλ)*real(byLogZ)
		dω, dφ := -real(byLogZ)/det, real(byλ)/det
		ω, φ = ω+dω, φ+dφ
		if !(math.Abs(ω-guess) < nearCircle*guess) {
			break
		}
		if math.Abs(dω) < convergedCrossing*ω && math.Abs(dφ) < convergedCrossing {
			found := newCrossing(mode, ω, cmplx.Rect(1, φ), det < 0)
			found.roots = 2 * c.multiplicity(complex(0, ω), found.Tau)
			return found, true
		}
	}
	return Crossing{}, false
}
