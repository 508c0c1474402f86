package spectrum

import (
	"math"
	"slices"

	"taustar/bifurcation/internal/linalg"
)

// Mode is what linear theory says of the disturbance cos(nx/l).
type Mode struct {
	// Frequencies counts those at which roots can cross the imaginary axis: one
	// puts the mode in W1, and two in W2. Other delays, or more species, allow more.
	Frequencies int
	// Crossings has the first crossing of each frequency, by rising delay.
	Crossings []Crossing
	// UnstableWithoutDelay and Unstable count roots with Re λ > 0, at τ = 0 and
	// at the system's τ.
	UnstableWithoutDelay, Unstable int

	neutralWithoutDelay int
	// atZero says that a root is 0, which it then is for every delay.
	atZero bool
	// uncounted says that the delays are too long for the counts to be made.
	uncounted bool
	// inner is the mode at τ = 0, against the longest held delay. It is nil if there is none.
	inner *Mode
}

// StableWithoutDelay reports whether every root has Re λ < 0 at τ = 0.
func (m Mode) StableWithoutDelay() bool { return m.UnstableWithoutDelay+m.neutralWithoutDelay == 0 }

const (
	// onAxis is the real part, over the model's rates, that is only rounding.
	onAxis = 1e-13
	// Rounding turns a root at 0 into a crossing with ω below falseFrequency times
	// the model's rates. A line at besideZero times the roots' spacing clears it.
	falseFrequency, besideZero = 1e-6, 1e-6
)

func (c *characteristic) analyze(mode int, τ float64) Mode {
	m := c.withoutDelay()
	m.Crossings = c.crossings(mode)
	m.uncounted = m.uncounted || c.tooLongToSweep()
	m.Unstable = countAt(τ, m.UnstableWithoutDelay, m.Crossings)
	if m.atZero && τ > 0 && !c.ignoresDelay() {
		// As τ grows a second real root may pass through the one at 0, which is no crossing.
		shifted := c.shifted(besideZero*c.spacing(0, τ), τ)
		m.Unstable = shifted.unstableAt(τ)
	}
	if m.atZero {
		m.Crossings = slices.DeleteFunc(m.Crossings, func(x Crossing) bool { return x.Omega < falseFrequency*c.norm })
	}
	m.Frequencies = len(m.Crossings)
	return m
}

// withoutDelay returns the part of a mode that tells of τ = 0. Other delays are
// switched on one at a time, each adding its own crossings to the count.
func (c *characteristic) withoutDelay() Mode {
	if len(c.held) == 0 {
		return c.withoutAnyDelay()
	}
	peeled, lag := c.peeled()
	inner := peeled.analyze(0, lag)
	m := Mode{UnstableWithoutDelay: inner.Unstable, atZero: inner.atZero, uncounted: inner.uncounted, inner: &inner}
	m.neutralWithoutDelay = inner.unmoved()
	for _, x := range inner.Crossings {
		if x.nearest(lag).Tau == lag {
			m.neutralWithoutDelay += x.roots
		}
	}
	return m
}

func (c *characteristic) withoutAnyDelay() (m Mode) {
	var room linalg.Vector // a plane of many cells would otherwise allocate for each mode
	for _, λ := range c.appendEigenvalues(room[:0], 1) {
		if math.Abs(real(λ)) <= onAxis*c.norm {
			m.neutralWithoutDelay++
			m.atZero = m.atZero || math.Abs(imag(λ)) <= onAxis*c.norm
		} else if real(λ) > 0 {
			m.UnstableWithoutDelay++
		}
	}
	return m
}

// neutralAt reports whether a root lies on the imaginary axis.
func (m Mode) neutralAt(τ float64) bool {
	crossesHere := func(c Crossing) bool { return c.nearest(τ).Tau == τ }
	return (m.neutralWithoutDelay > 0 && τ == 0) || m.alwaysNeutral() || slices.ContainsFunc(m.Crossings, crossesHere)
}

// alwaysNeutral reports whether a root sits on the axis and no delay moves it.
func (m Mode) alwaysNeutral() bool { return m.unmoved() > 0 }

// unmoved counts such roots.
func (m Mode) unmoved() int {
	moved := 0
	for _, c := range m.Crossings {
		if c.Tau == 0 || c.Tau == c.Repeat {
			moved += c.roots
		}
	}
	return max(m.neutralWithoutDelay-moved, 0)
}

// UniformWithoutDelay returns what is known of mode 0 at τ = 0, and with every delay at 0.
func (l *Linearization) UniformWithoutDelay() (othersHeld, allZero Mode) {
	uniform := l.mode(0)
	return uniform.withoutDelay(), uniform.withoutAnyDelay()
}
