package bifurcation

import (
	"context"
	"math"

	"taustar/bifurcation/internal/spectrum"
	"taustar/internal/term"
)

// Root is a characteristic root of one mode.
type Root struct {
	Mode   int
	Lambda complex128
}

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

	neutralWithoutDelay bool
}

func newMode(m spectrum.Mode) Mode {
	return Mode{m.Frequencies, newCrossings(m.Crossings), m.UnstableWithoutDelay, m.Unstable, m.UnstableWithoutDelay == 0 && !m.StableWithoutDelay()}
}

// StableWithoutDelay reports whether every root has Re λ < 0 at τ = 0.
func (m Mode) StableWithoutDelay() bool { return m.UnstableWithoutDelay == 0 && !m.neutralWithoutDelay }

// Crossing is a delay Tau at which a pair of one Mode's roots passes through ±i·Omega.
// Its Direction is 1 if the pair enters the right half-plane as τ grows, and -1 if it
// leaves. It happens again after each Repeat of 2π/ω, which is infinite where τ is also
// a coefficient. A family is the first crossing of one frequency, with its repeats.
type Crossing spectrum.Crossing

func newCrossings(list []spectrum.Crossing) []Crossing {
	return mapped(list, func(c spectrum.Crossing) Crossing { return Crossing(c) })
}

// converted names the types that have a released counterpart, and those counterparts.
type converted interface {
	spectrum.Mode | spectrum.Crossing | spectrum.Root | spectrum.Interval | Mode | Crossing | Root | Interval
}

func mapped[From, To converted](list []From, convert func(From) To) []To {
	if len(list) == 0 {
		return nil
	}
	result := make([]To, len(list))
	for i, item := range list {
		result[i] = convert(item)
	}
	return result
}

// Runaway is why infinitely many modes are unstable. No grid can simulate that.
type Runaway uint8

// The reasons, after the usual case.
const (
	NoRunaway Runaway = iota
	// BackwardDiffusion marks second derivatives that sharpen short waves.
	BackwardDiffusion
	// DelayedFlux marks delayed second derivatives that outweigh the present ones.
	DelayedFlux
)

func newRunaway(why term.Runaway) Runaway {
	switch why {
	case term.Backward:
		return BackwardDiffusion
	case term.DelayedFlux:
		return DelayedFlux
	}
	return NoRunaway
}

func (r Runaway) String() string { return [...]string{"none", "backward_diffusion", "delayed_flux"}[r] }

// ErrRunaway says that the roots cannot be listed.
var ErrRunaway = spectrum.ErrRunaway

// Roots returns, by falling real part, every unstable root and the rightmost
// stable ones of each mode that matters. Both members of a pair are listed.
func (a *Analysis) Roots(ctx context.Context) ([]Root, error) {
	roots, err := a.here.Roots(ctx)
	return mapped(roots, func(r spectrum.Root) Root { return Root(r) }), err
}

// GrowthRates returns the real part of each mode's rightmost root, given the
// result of [Analysis.Roots].
func GrowthRates(roots []Root) (rates []float64) {
	for _, r := range roots {
		for len(rates) <= r.Mode {
			rates = append(rates, math.Inf(-1))
		}
		rates[r.Mode] = max(rates[r.Mode], real(r.Lambda))
	}
	if len(rates) > 0 && math.IsInf(rates[0], -1) {
		rates[0] = 0 // every species is conserved
	}
	return rates
}

// ErrDisagreement says that two ways of counting the unstable roots differ, so
// that neither can be trusted.
var ErrDisagreement = spectrum.ErrDisagreement

// Check counts each mode's unstable roots again, by the argument principle, and
// returns [ErrDisagreement] if the verdict had another number. It is cheap, and
// passes over what it could not count quickly, such as hundreds of roots.
func (a *Analysis) Check(ctx context.Context) error { return a.here.Check(ctx, a.unstableIn) }

// CheckRoots returns [ErrDisagreement] if the result of [Analysis.Roots] has
// another number of unstable roots in some mode than the verdict.
func (a *Analysis) CheckRoots(roots []Root) error {
	return a.here.CheckRoots(mapped(roots, func(r Root) spectrum.Root { return spectrum.Root(r) }), a.unstableIn)
}

func (a *Analysis) unstableIn(mode int) int {
	if mode >= len(a.Modes) {
		return 0
	}
	return a.Modes[mode].Unstable
}

// Coefficients describe a mode whose characteristic function has the papers' form
//
//	λ² + Aλ + B + (C - bλ)e^(-λτ)
//
// so that λ = iω needs z = ω² to solve z² + Pz + QR = 0, with P = A² - 2B - b²,
// Q = B + C and R = B - C.
type Coefficients struct{ P, Q, R float64 }

// Coefficients returns a mode's P, Q and R, if it has the papers' form.
func (a *Analysis) Coefficients(mode int) (_ Coefficients, ok bool) {
	k, ok := a.here.Coefficients(mode)
	return Coefficients(k), ok
}
