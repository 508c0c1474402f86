package bifurcation

import (
	"context"
	"errors"
	"math"
	"slices"

	"taustar/bifurcation/internal/steady"
	"taustar/dynamics"
	"taustar/dynamics/input"
)

// Interval is a range of delays, or of another parameter. To is infinite if it never ends.
type Interval struct {
	From, To float64

	opens, closes Crossing // zero where no crossing bounds it
}

// Analysis is the linear stability of one equilibrium, for every delay.
type Analysis struct {
	System      *dynamics.System
	Equilibrium []float64
	// SaddleNode says that two equilibria meet here, at a fold. Mode 0 then has a
	// root at 0, for every delay.
	SaddleNode bool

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
	a, err := analyzeFrozen(ctx, e)
	if err != nil {
		return nil, err
	}
	a.KnownTo = math.Inf(1)
	isCoefficient := e.System.Model().DelayIsCoefficient()
	switch {
	case a.runsAway():
		a.concludeRunaway(ctx, e)
		if isCoefficient {
			a.KnownTo = 0
		}
		err = ctx.Err()
	case isCoefficient:
		err = a.followDelay(ctx, e)
	default:
		err = a.findStableIntervals(ctx)
	}
	if err != nil {
		return nil, err
	}
	if a.StableWithoutDelay && len(a.Crossings) > 0 {
		a.Critical = &a.Crossings[0]
	}
	return a, nil
}

// maxRate is the fastest rate whose powers are still far from overflow.
const maxRate = 1e100

// usualCrossings is the room that spares most cells of a plane from growing their list.
const usualCrossings = 4

var errNoSlope = errors.New("the reaction has no finite slope at this equilibrium, so linear theory says nothing; choose another, or smooth the reaction")

// analyzeFrozen treats τ as the delay alone. Where τ is also a coefficient, its
// counts at the system's own τ are still right.
func analyzeFrozen(ctx context.Context, e steady.Equilibrium) (*Analysis, error) {
	a := &Analysis{System: e.System, Equilibrium: e.State, SaddleNode: e.Fold, StableWithoutDelay: true, Stable: true}
	a.linear = linearize(e.System, e.State)
	if !a.linear.hasSlope() {
		return nil, errNoSlope
	}
	if e.Fold {
		a.linear.putRootAtZero()
	}
	a.findRunaway()
	modes, bounded, err := runawayModes, true, error(nil)
	if a.Runaway == NoRunaway {
		modes, bounded, err = a.linear.modesThatMatter()
	}
	if err != nil {
		return nil, err
	}
	a.Modes = make([]Mode, 0, modes)
	a.Crossings = slices.Grow(a.Crossings, min(modes, usualCrossings))
	for len(a.Modes) < modes || (!bounded && a.delayUpsetsLastMode() && len(a.Modes) < dynamics.MaxModes) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a.addMode()
		if a.Modes[len(a.Modes)-1].uncounted && a.Runaway == NoRunaway {
			return nil, errTooLongToSweep
		}
	}
	slices.SortStableFunc(a.Crossings, byTau)
	tail := a.Modes[len(a.Modes)-1:]
	if a.linear.table.HasWidths() {
		tail = a.Modes[len(a.Modes)/2:] // a top hat's gain comes and goes
	}
	a.ModesTruncated = !bounded && slices.ContainsFunc(tail, func(m Mode) bool { return m.Frequencies > 0 || !m.StableWithoutDelay() })
	return a, nil
}

func (a *Analysis) delayUpsetsLastMode() bool {
	last := a.Modes[len(a.Modes)-1]
	return last.Unstable > 0 && last.StableWithoutDelay()
}

// addMode analyses the next mode, and takes it into the verdict.
func (a *Analysis) addMode() {
	n, τ := len(a.Modes), a.System.Tau()
	c := a.linear.mode(n)
	m := c.analyze(n, τ)

	a.Modes = append(a.Modes, m)
	a.Crossings = append(a.Crossings, m.Crossings...)
	a.UnstableRoots += m.Unstable
	a.StableWithoutDelay = a.StableWithoutDelay && m.StableWithoutDelay()
	a.Stable = a.Stable && m.Unstable == 0 && !m.neutralAt(τ)
}

func (a *Analysis) unstableWithoutDelay() (count int) {
	for _, m := range a.Modes {
		count += m.UnstableWithoutDelay
	}
	return count
}

// RightmostWithoutDelay returns the root that grows fastest with every delay at 0, among the
// modes that matter. Of a pair, it is the upper one.
func (a *Analysis) RightmostWithoutDelay() Root {
	best := Root{Lambda: complex(math.Inf(-1), 0)}
	for _, r := range a.undelayedRoots() {
		if real(r.Lambda) > real(best.Lambda) {
			best = Root{r.Mode, complex(real(r.Lambda), math.Abs(imag(r.Lambda)))}
		}
	}
	return best
}

// undelayedRoots returns those of every mode that matters, with every delay at 0.
func (a *Analysis) undelayedRoots() (roots []Root) {
	for n := range a.Modes {
		c := a.linear.mode(n)
		for _, λ := range c.eigenvalues(1) {
			roots = append(roots, Root{n, λ})
		}
	}
	return roots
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
	for c := range inOrder(a.Crossings) {
		if c.Tau > τ || len(list) == limit {
			break
		}
		list = append(list, c)
	}
	return list
}

// CrossingAfter returns the first crossing beyond τ.
func (a *Analysis) CrossingAfter(τ float64) (Crossing, bool) { return a.neighbour(τ, 1) }

// CrossingBefore returns the last crossing short of τ.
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
