package bifurcation

import (
	"context"
	"errors"
	"math"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/steady"
	"taustar/internal/term"
)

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

func (r Runaway) String() string { return [...]string{"none", "backward_diffusion", "delayed_flux"}[r] }

// ErrRunaway says that the roots cannot be listed.
var ErrRunaway = errors.New("there are infinitely many unstable modes, so the list of roots has no end; weaken the transport, or raise the diffusion")

// runawayModes are examined where infinitely many are unstable, to show the first few.
const runawayModes = 16

func (l *linearization) runaway() Runaway {
	if !l.table.HasDerivatives() {
		return NoRunaway
	}
	why, _ := l.table.Waves(l.system.Damping).Runaway(func(k int) float64 { return l.slopes[k] })
	switch why {
	case term.Backward:
		return BackwardDiffusion
	case term.DelayedFlux:
		return DelayedFlux
	}
	return NoRunaway
}

// findRunaway notes one at the system's own τ, and at every τ above 0. The
// shortest waves are so fast that only whether there is a delay matters.
func (a *Analysis) findRunaway() {
	a.Runaway = a.linear.runaway()
	a.RunsAwayWithDelay = a.Runaway != NoRunaway
	m := a.System.Model()
	if m.HasPureDelay() && a.System.Tau() == 0 && a.linear.table.HasDerivatives() {
		delayed, _ := a.System.With(m.DelayName(), 1/math.Pi) // in no simple ratio to another delay
		a.RunsAwayWithDelay = linearize(delayed, a.Equilibrium).runaway() != NoRunaway
	}
}

// runsAway reports whether infinitely many modes are unstable, now or with any delay.
func (a *Analysis) runsAway() bool { return a.Runaway != NoRunaway || a.RunsAwayWithDelay }

// concludeRunaway withdraws what the first few modes cannot show.
func (a *Analysis) concludeRunaway(ctx context.Context, e steady.Equilibrium) {
	a.ModesTruncated, a.Crossings = true, nil
	a.Stable = a.Stable && a.Runaway == NoRunaway
	a.StableWithoutDelay = false
	m := e.System.Model()
	if m.HasPureDelay() {
		e.System, _ = e.System.With(m.DelayName(), 0) // a whole delay may always be 0
		a.StableWithoutDelay = newPathPoint(e, continuation.Parameter{}).stability(ctx) == Stable
	}
}
