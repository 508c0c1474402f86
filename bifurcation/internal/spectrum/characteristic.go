package spectrum

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"taustar/bifurcation/internal/linalg"
	"taustar/internal/term"
)

// characteristic is one mode's Δ(λ) = λI - a - b e^(-λτ) - Σ h e^(-λ·lag).
type characteristic struct {
	n    int
	a, b linalg.Matrix
	// held has the terms of the other delays, by rising lag. None has a lag of 0.
	// Copies of a characteristic share it, so it is never changed in place.
	held []delayed
	norm float64
}

// delayed is the part of a characteristic matrix that looks back by one lag.
type delayed struct {
	h   linalg.Matrix
	lag float64
}

func byLag(x, y delayed) int { return cmp.Compare(x.lag, y.lag) }

// longestLag returns that of all the delays, of which τ is one.
func (c *characteristic) longestLag(τ float64) float64 {
	if len(c.held) == 0 {
		return τ
	}
	return max(τ, c.held[len(c.held)-1].lag)
}

// atZeroDelay returns c with the terms of τ among the undelayed ones.
func (c characteristic) atZeroDelay() characteristic {
	for i := range c.n {
		for j := range c.n {
			c.a[i][j] += c.b[i][j]
			c.b[i][j] = 0
		}
	}
	return c
}

// peeled returns c at τ = 0, with the longest held delay in the place of τ, and
// that delay's lag. Done again and again, it ends at a single delay.
func (c characteristic) peeled() (_ characteristic, lag float64) {
	c, last := c.atZeroDelay(), len(c.held)-1
	c.b, lag, c.held = c.held[last].h, c.held[last].lag, c.held[:last]
	return c, lag
}

// byLongestDelay returns the same function, with the longest delay that has any
// effect in the place of τ, and that delay's lag.
func (c characteristic) byLongestDelay(τ float64) (_ characteristic, lag float64) {
	for len(c.held) > 0 {
		last := len(c.held) - 1
		switch {
		case τ == 0 || c.ignoresDelay():
			c, τ = c.peeled()
		case τ >= c.held[last].lag:
			return c, τ
		default:
			held := append(slices.Clone(c.held[:last]), delayed{c.b, τ})
			slices.SortFunc(held, byLag)
			c.b, τ, c.held = c.held[last].h, c.held[last].lag, held
		}
	}
	return c, τ
}

// heldSum returns an entry of the held terms at λ = 0.
func (c *characteristic) heldSum(i, j int) (sum float64) {
	for k := range c.held {
		sum += c.held[k].h[i][j]
	}
	return sum
}

// delayedSize is the most that all the delayed terms add to an entry, for Re λ ≥ 0.
func (c *characteristic) delayedSize(i, j int) float64 {
	size := math.Abs(c.b[i][j])
	for k := range c.held {
		size += math.Abs(c.held[k].h[i][j])
	}
	return size
}

// shifted has the roots of c moved left by σ, so that its unstable roots are
// those of c with a real part above σ.
func (c characteristic) shifted(σ, τ float64) characteristic {
	damp := func(m *linalg.Matrix, lag float64) {
		gain := math.Exp(-σ * lag)
		for i := range c.n {
			for j := range c.n {
				m[i][j] *= gain
			}
		}
	}
	for i := range c.n {
		c.a[i][i] -= σ
	}
	damp(&c.b, τ)
	c.held = slices.Clone(c.held)
	for k := range c.held {
		damp(&c.held[k].h, c.held[k].lag)
	}
	return c
}

// factoredAt returns Δ(λ) with z for e^(-λτ), factored.
func (c *characteristic) factoredAt(λ, z complex128) linalg.LU[complex128] {
	f := linalg.LU[complex128]{N: c.n}
	for i := range c.n {
		for j := range c.n {
			f.M[i][j] = -complex(c.a[i][j], 0) - complex(c.b[i][j], 0)*z
		}
		f.M[i][i] += λ
	}
	for k := range c.held {
		h, factor := &c.held[k].h, delayFactor(λ, c.held[k].lag)
		for i := range c.n {
			for j := range c.n {
				f.M[i][j] -= complex(h[i][j], 0) * factor
			}
		}
	}
	f.Factor(linalg.Size)
	return f
}

// logSlopes returns the derivatives of log det Δ, with z for e^(-λτ), by λ and by log z.
func (c *characteristic) logSlopes(λ, z complex128) (byλ, byLogZ complex128) {
	f := c.factoredAt(λ, z)
	var rates [term.MaxDelays]complex128
	for k := range c.held {
		rates[k] = complex(c.held[k].lag, 0) * delayFactor(λ, c.held[k].lag)
	}
	for j := range c.n {
		var column [linalg.MaxSize]complex128
		column[j] = 1
		column = f.Solve(column)
		byλ += column[j]
		for i := range c.n {
			byLogZ -= complex(c.b[j][i], 0) * column[i] * z
			for k := range c.held {
				byλ += complex(c.held[k].h[j][i], 0) * column[i] * rates[k]
			}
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

// spacing is the distance over which det Δ changes near λ: one over the longest
// delay, unless the model's own rates are slower.
func (c *characteristic) spacing(λ complex128, τ float64) float64 {
	return 1 / (c.longestLag(τ) + 1/(linalg.Size(λ)+c.norm))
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
		if cmplx.IsNaN(step) || cmplx.IsInf(step) || -real(λ)*c.longestLag(τ) > maxExponent {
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
	count := math.Round(real(offset * c.logSlope(root+offset, τ)))
	if !(count >= 1 && count <= MaxCount) { // processors differ in what integer they make of these
		return 1
	}
	return int(count)
}

// eigenvalues returns those of a + bz for a real z, with any other delays at 0.
func (c *characteristic) eigenvalues(z float64) []complex128 {
	return c.appendEigenvalues(nil, z)
}

func (c *characteristic) appendEigenvalues(values []complex128, z float64) []complex128 {
	entry := func(i, j int) float64 { return c.a[i][j] + z*c.b[i][j] + c.heldSum(i, j) }
	switch c.n {
	case 0:
		return values
	case 1:
		return append(values, complex(entry(0, 0), 0))
	case 2:
		first, second := linalg.QuadraticRoots(-entry(0, 0)-entry(1, 1), entry(0, 0)*entry(1, 1)-entry(0, 1)*entry(1, 0))
		return append(values, first, second)
	}
	return append(values, linalg.Eigenvalues(c.n, entry)...)
}

// ignoresDelay reports whether det Δ is free of e^(-λτ), as when a delayed term
// feeds forward only. It looks at one arbitrary λ and z.
func (c *characteristic) ignoresDelay() bool {
	if c.b == (linalg.Matrix{}) {
		return true
	}
	_, byLogZ := c.logSlopes(complex(0.37*c.spacing(0, 0), 0.61*c.norm), 0.8+0.3i)
	return byLogZ == 0
}
