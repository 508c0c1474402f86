package bifurcation

import (
	"math"
	"slices"

	"taustar/bifurcation/internal/linalg"
)

// Mode is what linear theory says of the disturbance cos(nx/l).
type Mode struct {
	// Frequencies counts those at which roots can cross the imaginary axis: one
	// puts the mode in W1, and two in W2.
	Frequencies int
	// Crossings has the first crossing of each frequency, by rising delay.
	Crossings []Crossing
	// UnstableWithoutDelay and Unstable count roots with Re λ > 0, at τ = 0 and
	// at the system's τ.
	UnstableWithoutDelay, Unstable int

	neutralWithoutDelay int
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
	m := Mode{Crossings: c.crossings(mode)}
	var atZero bool
	m.UnstableWithoutDelay, m.neutralWithoutDelay, atZero = c.withoutDelay()
	m.Unstable = countAt(τ, m.UnstableWithoutDelay, m.Crossings)
	if atZero && τ > 0 && !c.ignoresDelay() {
		// As τ grows a second real root may pass through the one at 0, which is no crossing.
		shifted := c.shifted(besideZero*c.spacing(0, τ), τ)
		m.Unstable = shifted.unstableAt(τ)
	}
	if atZero {
		m.Crossings = slices.DeleteFunc(m.Crossings, func(x Crossing) bool { return x.Omega < falseFrequency*c.norm })
	}
	m.Frequencies = len(m.Crossings)
	return m
}

// withoutDelay counts the roots at τ = 0 that lie right of the imaginary axis,
// and on it. It also reports whether one is 0, which it then is for every τ.
func (c *characteristic) withoutDelay() (unstable, neutral int, atZero bool) {
	var room linalg.Vector // a plane of many cells would otherwise allocate for each mode
	for _, λ := range c.appendEigenvalues(room[:0], 1) {
		if math.Abs(real(λ)) <= onAxis*c.norm {
			neutral++
			atZero = atZero || math.Abs(imag(λ)) <= onAxis*c.norm
		} else if real(λ) > 0 {
			unstable++
		}
	}
	return unstable, neutral, atZero
}

// neutralAt reports whether a root lies on the imaginary axis.
func (m Mode) neutralAt(τ float64) bool {
	crossesHere := func(c Crossing) bool { return c.nearest(τ).Tau == τ }
	return (m.neutralWithoutDelay > 0 && τ == 0) || m.alwaysNeutral() || slices.ContainsFunc(m.Crossings, crossesHere)
}

// alwaysNeutral reports whether a root sits on the axis and no delay moves it.
func (m Mode) alwaysNeutral() bool {
	moved := 0
	for _, c := range m.Crossings {
		if c.Tau == 0 || c.Tau == c.Repeat {
			moved += c.roots
		}
	}
	return m.neutralWithoutDelay > moved
}
