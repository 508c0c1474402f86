package bifurcation

import (
	"math"

	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
	"taustar/dynamics/input"
)

// Where a species does not diffuse, the modes tend to a limit once diffusion
// dwarfs the reaction for the rest, and no bound cuts them off.
const (
	dwarfs = 10
	// They are examined limitMargin times as far as that, and at least to leastUnbounded.
	limitMargin, leastUnbounded = 3, 64
)

// modesThatMatter returns how many modes to examine, and whether all beyond
// them are proved stable.
func (l *linearization) modesThatMatter() (count int, bounded bool, err error) {
	if !l.system.Model().HasSpace() {
		return 1, true, nil
	}
	if n, ok := l.firstDamped(0); ok {
		return n, true, nil
	}
	slowest, immobile := math.Inf(1), false
	for i := range l.species {
		if d := l.system.Damping(i, 1); d > 0 {
			slowest = min(slowest, d)
		} else {
			immobile = true
		}
	}
	if settled := math.Sqrt(dwarfs * l.norm / slowest); immobile && settled < dynamics.MaxModes {
		return min(max(leastUnbounded, int(limitMargin*settled)), dynamics.MaxModes), false, nil
	}
	return 0, false, input.Refuse("this domain is over the limit of 2,000 modes that could be unstable; lower l, or raise the diffusion")
}

// firstDamped returns the mode from which on all roots have Re λ < σ.
func (l *linearization) firstDamped(σ float64) (mode int, ok bool) {
	damped := func(n int) bool {
		c := l.mode(n)
		if σ != 0 {
			c = c.shifted(σ, l.system.Tau())
		}
		return c.damped()
	}
	low, high := 0, 1
	for !damped(high) {
		if high == dynamics.MaxModes {
			return 0, false
		}
		low, high = high, min(2*high, dynamics.MaxModes)
	}
	for high-low > 1 {
		if middle := (low + high) / 2; damped(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high, true
}

// damped reports whether the diagonal outweighs all the rest, whatever the
// phases. Then no root has Re λ ≥ 0 for any τ, here or with more diffusion.
// The test is that the comparison matrix is an M-matrix: its leading minors,
// and so the pivots of its elimination, are positive.
func (c *characteristic) damped() bool {
	var m linalg.Matrix
	for i := range c.n {
		for j := range c.n {
			m[i][j] = -math.Abs(c.a[i][j]) - math.Abs(c.b[i][j])
		}
		m[i][i] = -c.a[i][i] - math.Abs(c.b[i][i])
	}
	for k := range c.n {
		if !(m[k][k] > 0) {
			return false
		}
		for i := k + 1; i < c.n; i++ {
			for j := k + 1; j < c.n; j++ {
				m[i][j] -= m[i][k] * m[k][j] / m[k][k]
			}
		}
	}
	return true
}
