package bifurcation

import (
	"context"
	"math"

	"taustar/bifurcation/internal/path"

	"taustar/bifurcation/internal/spectrum"
	"taustar/bifurcation/internal/steady"
	"taustar/dynamics"
	"taustar/dynamics/input"
)

// Interval is a range of delays, or of another parameter. To is infinite if it never ends.
type Interval struct{ From, To float64 }

// Analysis is the linear stability of one equilibrium, for every delay.
type Analysis struct {
	System      *dynamics.System
	Equilibrium []float64
	// SaddleNode says that two equilibria meet here, at a fold. Mode 0 then has a
	// root at 0, for every delay.
	SaddleNode bool
	// MultipleRoot says that any number do, as three at a pitchfork, with the same root at 0.
	MultipleRoot bool

	// Modes is indexed by n. Unless ModesTruncated, every higher mode is stable
	// for all delays. Modes go on for ever where a species does not diffuse.
	Modes          []Mode
	ModesTruncated bool
	// Runaway says why infinitely many modes are unstable at the system's τ, if they
	// are, and RunsAwayWithDelay that they are at every τ above 0. With either,
	// only the first few modes are counted, and there are no Crossings and no τ*.
	Runaway           Runaway
	RunsAwayWithDelay bool
	// StableWithoutDelay is the papers' hypothesis H1.
	StableWithoutDelay bool
	// ZeroDelayUndefined says that τ = 0 has no meaning, as where τ divides. What
	// is said of τ = 0 then holds for small delays.
	ZeroDelayUndefined bool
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

	// here has the roots at the system's own τ.
	here spectrum.Spectrum
	// families are the Crossings.
	families spectrum.Families
	path     *path.Path // only where τ is also a coefficient
}

// Analyze works out the stability of an equilibrium of s.
func Analyze(s *dynamics.System, equilibrium []float64) (*Analysis, error) {
	return AnalyzeContext(context.Background(), s, equilibrium)
}

// AnalyzeContext is [Analyze], and gives up with ctx's error when ctx ends.
func AnalyzeContext(ctx context.Context, s *dynamics.System, equilibrium []float64) (*Analysis, error) {
	if len(equilibrium) != len(s.Model().Species) {
		return nil, errWrongLength
	}
	return analyze(ctx, steady.At(s, equilibrium))
}

var errWrongLength = input.Refuse("an equilibrium needs one value for each species; take one from Equilibria")

// checkStart takes an equilibrium to follow, or nil.
func checkStart(s *dynamics.System, equilibrium []float64) error {
	if equilibrium != nil && len(equilibrium) != len(s.Model().Species) {
		return errWrongLength
	}
	return nil
}

func analyze(ctx context.Context, e steady.Equilibrium) (*Analysis, error) {
	here, err := spectrum.Of(ctx, linearize(e))
	if err != nil {
		return nil, err
	}
	a := &Analysis{
		System: e.System, Equilibrium: e.State, SaddleNode: e.Fold, MultipleRoot: e.Multiple,
		Modes: mapped(here.Modes, newMode), ModesTruncated: here.ModesTruncated, families: here.Crossings,
		Runaway: newRunaway(here.Runaway), RunsAwayWithDelay: here.RunsAwayWithDelay,
		StableWithoutDelay: here.StableWithoutDelay, UnstableRoots: here.UnstableRoots, Stable: here.Stable,
		KnownTo: math.Inf(1), here: here,
	}
	isCoefficient := e.System.Model().DelayIsCoefficient()
	switch {
	case a.runsAway():
		a.concludeRunaway(ctx, e)
		if isCoefficient {
			a.KnownTo = 0
		}
		err = ctx.Err()
	case isCoefficient:
		err = a.followDelay(ctx, start{e.System, uniform{e}})
	default:
		var stable []spectrum.Interval
		stable, a.KnownTo, err = here.StableIntervals(ctx)
		a.StableIntervals = mapped(stable, func(i spectrum.Interval) Interval { return Interval(i) })
	}
	if err != nil {
		return nil, err
	}
	a.Crossings = newCrossings(a.families)
	if a.StableWithoutDelay && len(a.Crossings) > 0 {
		a.Critical = &a.Crossings[0]
	}
	return a, nil
}

func linearize(e steady.Equilibrium) *spectrum.Linearization {
	l := spectrum.Linearize(e.System, e.State)
	if e.Multiple {
		l.PutRootAtZero()
	}
	return l
}

// runsAway reports whether infinitely many modes are unstable, now or with any delay.
func (a *Analysis) runsAway() bool { return a.Runaway != NoRunaway || a.RunsAwayWithDelay }

// concludeRunaway withdraws what the first few modes cannot show.
func (a *Analysis) concludeRunaway(ctx context.Context, e steady.Equilibrium) {
	a.ModesTruncated, a.families = true, nil
	a.Stable = a.Stable && a.Runaway == NoRunaway
	a.StableWithoutDelay = false
	m := e.System.Model()
	if m.HasPureDelay() {
		e.System, _ = e.System.With(m.DelayName(), 0) // a whole delay may always be 0
		a.StableWithoutDelay = path.Verdict(ctx, linearize(e)) == path.Stable
	}
}

// RightmostWithoutDelay returns the root that grows fastest with every delay at 0, among the
// modes that matter. Of a pair, it is the upper one.
func (a *Analysis) RightmostWithoutDelay() Root {
	best := Root{Lambda: complex(math.Inf(-1), 0)}
	for _, r := range a.here.UndelayedRoots() {
		if real(r.Lambda) > real(best.Lambda) {
			best = Root{Mode: r.Mode, Lambda: complex(real(r.Lambda), math.Abs(imag(r.Lambda)))}
		}
	}
	return best
}

// Set returns the modes with that many crossing frequencies: W1 or W2. From 3 on
// it takes in those with more.
func (a *Analysis) Set(frequencies int) []int {
	set := []int{}
	for n, m := range a.Modes {
		if m.Frequencies == frequencies || min(m.Frequencies, frequencies) > 2 {
			set = append(set, n)
		}
	}
	return set
}

// CrossingsUpTo returns the crossings of all families, repeats included, by
// rising delay: those up to τ, but no more than limit.
func (a *Analysis) CrossingsUpTo(τ float64, limit int) []Crossing {
	var list []Crossing
	for c := range a.families.InOrder() {
		if c.Tau > τ || len(list) == limit {
			break
		}
		list = append(list, Crossing(c))
	}
	return list
}

// CrossingAfter returns the first crossing beyond τ.
func (a *Analysis) CrossingAfter(τ float64) (Crossing, bool) {
	return a.neighbour(τ, 1)
}

// CrossingBefore returns the last crossing short of τ.
func (a *Analysis) CrossingBefore(τ float64) (Crossing, bool) {
	return a.neighbour(τ, -1)
}

func (a *Analysis) neighbour(τ, side float64) (Crossing, bool) {
	c, ok := a.families.Neighbour(τ, side)
	return Crossing(c), ok
}
