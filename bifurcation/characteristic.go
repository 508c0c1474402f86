package bifurcation

import (
	"math"
	"math/cmplx"

	"taustar/bifurcation/internal/linalg"
)

// characteristic is one mode's Δ(λ) = λI - a - b e^(-λτ).
type characteristic struct {
	n    int
	a, b linalg.Matrix
	norm float64
}

// shifted has the roots of c moved left by σ, so that its unstable roots are
// those of c with a real part above σ.
func (c characteristic) shifted(σ, τ float64) characteristic {
	gain := math.Exp(-σ * τ)
	for i := range c.n {
		c.a[i][i] -= σ
		for j := range c.n {
			c.b[i][j] *= gain
		}
	}
	return c
}

// factoredAt returns λI - a - bz, factored.
func (c *characteristic) factoredAt(λ, z complex128) linalg.LU[complex128] {
	f := linalg.LU[complex128]{N: c.n}
	for i := range c.n {
		for j := range c.n {
			f.M[i][j] = -complex(c.a[i][j], 0) - complex(c.b[i][j], 0)*z
		}
		f.M[i][i] += λ
	}
	f.Factor(linalg.Size)
	return f
}

// logSlopes returns the derivatives of log det(λI - a - bz) by λ and by log z.
func (c *characteristic) logSlopes(λ, z complex128) (byλ, byLogZ complex128) {
	f := c.factoredAt(λ, z)
	for j := range c.n {
		var column [linalg.MaxSize]complex128
		column[j] = 1
		column = f.Solve(column)
		byλ += column[j]
		for i := range c.n {
			byLogZ -= complex(c.b[j][i], 0) * column[i] * z
		}
	}
	return byλ, byLogZ
}

func delayFactor(λ complex128, τ float64) complex128 { return cmplx.Exp(-λ * complex(τ, 0)) }

// logSlope returns the derivative of log det Δ(λ), whose inverse is Newton's step.
func (c *characteristic) logSlope(λ complex128, τ float64) complex128 {
	byλ, byLogZ := c.logSlopes(λ, delayFactor(λ, τ))
	return byλ - complex(τ, 0)*byLogZ
}

// spacing is the distance over which det Δ changes near λ: 1/τ, unless the
// model's own rates are slower.
func (c *characteristic) spacing(λ complex128, τ float64) float64 {
	return 1 / (τ + 1/(linalg.Size(λ)+c.norm))
}

const (
	// A multiple root converges only linearly, and needs most of maxRootIterations.
	maxRootIterations = 80
	// A relative step of roundingStep is rounding. At a double root, steps stop
	// shrinking near its square root, which is stalledStep.
	roundingStep, stalledStep = 1e-14, 1e-8
	// maxExponent keeps e^(-λτ) short of overflow.
	maxExponent = 600
)

// polish runs Newton's method on det Δ, and reports whether it confirmed a root.
func (c *characteristic) polish(λ complex128, τ float64) (complex128, bool) {
	last := math.Inf(1)
	for range maxRootIterations {
		step := 1 / c.logSlope(λ, τ)
		if cmplx.IsNaN(step) || cmplx.IsInf(step) || -real(λ)*τ > maxExponent {
			return λ, false
		}
		length, scale := linalg.Size(step), linalg.Size(λ)+c.spacing(0, τ)
		λ -= step
		if length < roundingStep*scale || (length < stalledStep*scale && length >= last) {
			return λ, true
		}
		last = length
	}
	return λ, false
}

// multiplicity of a root, from the slope of log det Δ just beside it: far
// enough to clear the root's own error, and near enough to see no other.
func (c *characteristic) multiplicity(root complex128, τ float64) int {
	offset := complex(5*sameRoot*c.spacing(root, τ), 0)
	return max(1, int(math.Round(real(offset*c.logSlope(root+offset, τ)))))
}

// eigenvalues returns those of a + bz for a real z.
func (c *characteristic) eigenvalues(z float64) []complex128 {
	return c.appendEigenvalues(nil, z)
}

func (c *characteristic) appendEigenvalues(values []complex128, z float64) []complex128 {
	entry := func(i, j int) float64 { return c.a[i][j] + z*c.b[i][j] }
	switch c.n {
	case 1:
		return append(values, complex(entry(0, 0), 0))
	case 2:
		first, second := linalg.QuadraticRoots(-entry(0, 0)-entry(1, 1), entry(0, 0)*entry(1, 1)-entry(0, 1)*entry(1, 0))
		return append(values, first, second)
	}
	return append(values, linalg.Eigenvalues(c.n, entry)...)
}

// ignoresDelay reports whether det Δ is free of e^(-λτ), as when a delayed term
// feeds forward only. Then there are just n roots. It looks at one arbitrary λ and z.
func (c *characteristic) ignoresDelay() bool {
	if c.b == (linalg.Matrix{}) {
		return true
	}
	_, byLogZ := c.logSlopes(complex(0.37*c.norm, 0.61*c.norm), 0.8+0.3i)
	return byLogZ == 0
}
