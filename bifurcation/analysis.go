package bifurcation

import (
	"context"
	"errors"
	"math"
	"slices"

	"taustar/dynamics"
	"taustar/dynamics/input"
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

// Interval is a range of delays. To is infinite if it never ends.
type Interval struct {
	From, To float64

	opens, closes Crossing // zero where no crossing bounds it
}

// Analysis is the linear stability of one equilibrium, for every delay.
type Analysis struct {
	System      *dynamics.System
	Equilibrium []float64

	// Modes is indexed by n. Unless ModesTruncated, every higher mode is stable
	// for all delays. Modes go on for ever where a species does not diffuse.
	Modes          []Mode
	ModesTruncated bool
	// StableWithoutDelay is the papers' hypothesis H1.
	StableWithoutDelay bool
	// Crossings has the first of each family in every mode, by rising delay.
	Crossings []Crossing
	// Critical is τ*, the first crossing. It is nil if there is none, or H1 fails.
	Critical *Crossing

	// UnstableRoots counts roots with Re λ > 0 at the system's τ. If there are
	// none but one lies on the axis, the equilibrium is not Stable.
	UnstableRoots int
	Stable        bool
	// StableIntervals is complete up to KnownTo, which is usually infinite.
	StableIntervals []Interval
	KnownTo         float64

	linear *linearization
	path   *delayPath // only where τ is also a coefficient
}

// Analyze works out the stability of an equilibrium of s.
func Analyze(s *dynamics.System, equilibrium []float64) (*Analysis, error) {
	return AnalyzeContext(context.Background(), s, equilibrium)
}

// AnalyzeContext is [Analyze], and gives up with ctx's error when ctx ends.
func AnalyzeContext(ctx context.Context, s *dynamics.System, equilibrium []float64) (*Analysis, error) {
	if len(equilibrium) != len(s.Model().Species) {
		return nil, input.Refuse("an equilibrium needs one value for each species; take one from Equilibria")
	}
	a, err := analyzeFrozen(ctx, s, equilibrium)
	if err != nil {
		return nil, err
	}
	a.KnownTo = math.Inf(1)
	if s.Model().DelayIsCoefficient() {
		err = a.followDelay(ctx)
	} else {
		a.findStableIntervals()
	}
	if err != nil {
		return nil, err
	}
	if a.StableWithoutDelay && len(a.Crossings) > 0 {
		a.Critical = &a.Crossings[0]
	}
	return a, nil
}

// analyzeFrozen treats τ as the delay alone. Where τ is also a coefficient, its
// counts at the system's own τ are still right.
func analyzeFrozen(ctx context.Context, s *dynamics.System, equilibrium []float64) (*Analysis, error) {
	a := &Analysis{System: s, Equilibrium: equilibrium, linear: linearize(s, equilibrium), StableWithoutDelay: true}
	if !(a.linear.norm < 1e100) {
		return nil, errors.New("the reaction has no finite slope at this equilibrium, so linear theory says nothing; choose another, or smooth the reaction")
	}
	modes, bounded, err := a.linear.modesThatMatter()
	if err != nil {
		return nil, err
	}
	τ, onAxis := s.Tau(), false
	a.Modes = make([]Mode, 0, modes)
	for n := 0; n < modes || (!bounded && n < dynamics.MaxModes && a.Modes[n-1].Unstable > 0 && a.Modes[n-1].StableWithoutDelay()); n++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c := a.linear.mode(n)
		m := Mode{Crossings: c.crossings(n)}
		m.UnstableWithoutDelay, m.neutralWithoutDelay = c.withoutDelay()
		m.Frequencies, m.Unstable = len(m.Crossings), countAt(τ, m.UnstableWithoutDelay, m.Crossings)
		a.Modes, a.Crossings = append(a.Modes, m), append(a.Crossings, m.Crossings...)
		a.UnstableRoots += m.Unstable
		a.StableWithoutDelay = a.StableWithoutDelay && m.StableWithoutDelay()
		onAxis = onAxis || (m.neutralWithoutDelay > 0 && τ == 0) || m.alwaysNeutral()
	}
	slices.SortStableFunc(a.Crossings, byTau)
	last := a.Modes[len(a.Modes)-1]
	a.ModesTruncated = !bounded && (last.Frequencies > 0 || !last.StableWithoutDelay())
	a.Stable = a.UnstableRoots == 0 && !onAxis && !slices.ContainsFunc(a.Crossings, func(c Crossing) bool { return c.nearest(τ).Tau == τ })
	return a, nil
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

func (a *Analysis) unstableWithoutDelay() (count int) {
	for _, m := range a.Modes {
		count += m.UnstableWithoutDelay
	}
	return count
}

// Set returns the modes with that many crossing frequencies: W1 or W2.
func (a *Analysis) Set(frequencies int) []int {
	set := []int{}
	for n, m := range a.Modes {
		if m.Frequencies == frequencies {
			set = append(set, n)
		}
	}
	return set
}

// Coefficients returns a mode's P, Q and R, if it has the papers' form.
func (a *Analysis) Coefficients(mode int) (_ Coefficients, ok bool) {
	c := a.linear.mode(mode)
	a1, b0, c0, b1, ok := c.paperForm()
	return paperCoefficients(a1, b0, c0, b1), ok && a.System.Model().HasDelay()
}

// CrossingsUpTo returns the crossings of all families, repeats included, by
// rising delay: those up to τ, but no more than limit.
func (a *Analysis) CrossingsUpTo(τ float64, limit int) []Crossing {
	var list []Crossing
	for c := range inOrder(a.Crossings) {
		if c.Tau > τ || len(list) == limit {
			break
		}
		list = append(list, c)
	}
	return list
}

// CrossingAfter returns the first crossing beyond τ, and CrossingBefore the
// last one short of it.
func (a *Analysis) CrossingAfter(τ float64) (Crossing, bool) { return a.neighbour(τ, 1) }

// CrossingBefore is described with [Analysis.CrossingAfter].
func (a *Analysis) CrossingBefore(τ float64) (Crossing, bool) { return a.neighbour(τ, -1) }

func (a *Analysis) neighbour(τ, side float64) (best Crossing, ok bool) {
	for _, family := range a.Crossings {
		lap := family.nearest(τ).lap
		for _, c := range []Crossing{family.after(lap - 1), family.after(lap), family.after(lap + 1)} {
			if side*(c.Tau-τ) > 0 && !math.IsInf(c.Tau, 0) && (!ok || side*(c.Tau-best.Tau) < 0) {
				best, ok = c, true
			}
		}
	}
	return best, ok
}
