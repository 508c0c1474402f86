package dynamics

import (
	"fmt"
	"slices"

	"taustar/dynamics/internal/stepping"
)

// Caveat is the kind of a [Warning].
type Caveat int

// The caveats. All but BelowZero mean that the tolerance was not held.
const (
	// CoarseGrid says that a species is too sharp for the finest affordable grid.
	CoarseGrid Caveat = iota
	// LongStep says that a species changed faster than the time has digits for.
	LongStep
	// Loosened says that the tolerance cost too much work, and was loosened.
	Loosened
	// ThinnedPast says that the past did not fit in memory, and steps were left out of it.
	ThinnedPast
	// Rounding says that a species' distance from an unstable level has no digits left.
	Rounding
	// BelowZero says that a density's own equation makes it negative.
	BelowZero
	// Capped says that a density has passed 1e300. It is still followed, but shown as 1e300.
	Capped
)

func caveatOf(shortfall stepping.Shortfall) Caveat {
	if shortfall == stepping.GridTooCoarse {
		return CoarseGrid
	}
	return LongStep
}

// Warning is something that a reader of a run's results should know.
type Warning struct {
	Caveat Caveat
	// Species is the name of the one concerned, or empty. Time is when it first happened.
	Species string
	Time    float64
}

// String says what happened and, after the first semicolon, what would help.
func (w Warning) String() string {
	var what string
	switch w.Caveat {
	case CoarseGrid:
		what = w.Species + " is sharper than the grid can follow; raise its diffusion, or shorten the habitat"
	case LongStep:
		what = w.Species + " changes faster than any step can follow; look for a jump or a pole in its equation"
	case Loosened:
		what = "the tolerance costs too much work, and is loosened; shorten the habitat, or ask for a tighter tolerance to allow more work"
	case ThinnedPast:
		what = "the delay is remembered coarsely, to fit in memory; shorten the delay or the habitat"
	case Rounding:
		what = w.Species + " lies so near an unstable level that rounding decides when it leaves; write the model for its distance from that level"
	case Capped:
		what = w.Species + " passes 1e300; it is still followed, but is shown as 1e300 while it is above"
	case BelowZero:
		what = w.Species + " is negative, because its own equation takes it below zero; if that is meant, give it a range that reaches there"
	}
	return fmt.Sprintf("from t = %.4g, %s", w.Time, what)
}

type warnings []Warning

func (list warnings) has(caveat Caveat) bool {
	return slices.ContainsFunc(list, func(w Warning) bool { return w.Caveat == caveat })
}

// warn takes -1 for no species.
func (s *Solver) warn(caveat Caveat, species int) {
	if s.warnings.has(caveat) {
		return
	}
	w := Warning{Caveat: caveat, Time: s.t}
	if species >= 0 {
		w.Species = s.system.model.Species[species].Name
	}
	s.warnings = append(s.warnings, w)
}

// Resolved reports whether the tolerance has been held throughout the run.
func (s *Solver) Resolved() bool {
	return !slices.ContainsFunc(s.warnings, func(w Warning) bool { return w.Caveat != BelowZero })
}

// Warnings returns the first warning of each kind, oldest first.
func (s *Solver) Warnings() []Warning { return slices.Clone(s.warnings) }
