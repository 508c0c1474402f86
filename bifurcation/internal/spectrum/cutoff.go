package spectrum

import (
	"math"

	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/internal/term"
)

// Where a species does not diffuse, or transport is as strong as diffusion, no
// bound may cut the modes off. They then tend to a limit, once diffusion dwarfs
// the reaction, and a kernel's width the wave.
const (
	dwarfs = 10
	// They are examined limitMargin times as far as that, and at least to leastUnbounded.
	limitMargin, leastUnbounded = 3, 64
	// A bound that fails at farMode fails for ever.
	farMode = math.MaxInt32
)

// modesThatMatter returns how many modes to examine, and whether all beyond
// them are proved stable.
func (l *Linearization) modesThatMatter() (count int, bounded bool, err error) {
	if !l.System.Model().HasSpace() {
		return 1, true, nil
	}
	if n, ok := l.firstDamped(0); ok {
		return n, true, nil
	}
	bound, length := l.modeBound(0), l.System.Length()
	slowest, immobile, carried := math.Inf(1), false, false
	for i := range l.Species {
		if bound.k[i][i] > 0 {
			slowest = min(slowest, bound.k[i][i])
		} else {
			immobile = true
		}
		carried = carried || bound.carried[i]
	}
	settled := length * math.Sqrt(dwarfs*l.Norm/slowest)
	if settled >= dynamics.MaxModes || (!immobile && (!carried || bound.holdsFrom(farMode))) {
		return 0, false, input.Refuse("this domain is over the limit of 2,000 modes that could be unstable; lower l, or raise the diffusion")
	}
	for k, t := range l.Table.Terms {
		width := l.Table.Width(k)
		if t.Filter.Kernel == term.TopHat {
			// Near a whole number of periods, its gain takes as long to change sign as a narrow one's.
			width = length * math.Abs(math.Remainder(width/length, 2*math.Pi))
		}
		if width > 0 {
			settled = max(settled, length*dwarfs/width)
		}
	}
	return int(min(max(leastUnbounded, limitMargin*settled), dynamics.MaxModes)), false, nil
}

// firstDamped returns the mode from which on all roots have Re λ < σ.
func (l *Linearization) firstDamped(σ float64) (mode int, ok bool) {
	bound := l.modeBound(σ)
	low, high := 0, 1
	for !bound.holdsFrom(high) {
		if high == dynamics.MaxModes {
			return 0, false
		}
		low, high = high, min(2*high, dynamics.MaxModes)
	}
	for high-low > 1 {
		middle := (low + high) / 2
		if bound.holdsFrom(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	// The bound gives away what the test of a single mode need not.
	for ; high > 1; high-- {
		c := l.mode(high - 1)
		if σ != 0 {
			c = c.shifted(σ, l.System.Tau())
		}
		if !c.damped() {
			break
		}
	}
	return high, true
}

// damped reports whether no root has Re λ ≥ 0, for any delays.
func (c *characteristic) damped() bool {
	return c.diagonalOutweighs(func(i int) float64 { return -c.a[i][i] })
}

// diagonalOutweighs reports whether Δ is regular whatever the phases, given the
// least size of each undelayed entry on its diagonal.
func (c *characteristic) diagonalOutweighs(diagonal func(i int) float64) bool {
	var m linalg.Matrix
	for i := range c.n {
		for j := range c.n {
			m[i][j] = -math.Abs(c.a[i][j]) - c.delayedSize(i, j)
		}
		m[i][i] = diagonal(i) - c.delayedSize(i, i)
	}
	return isMMatrix(&m, c.n)
}

// ModesToExamine returns none where F has no slope. complete is false if too
// many modes could be unstable, and the first few are all that count.
func (l *Linearization) ModesToExamine() (count int, complete bool) {
	if !l.HasSlope() {
		return 0, false
	}
	count, _, err := l.modesThatMatter()
	if err != nil {
		return leastUnbounded, false
	}
	return count, true
}
