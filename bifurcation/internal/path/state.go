// Package path follows a steady state along one parameter, with the others held.
//
// [Follow] covers a range of values with branches, by predictor-corrector
// continuation. The [Path] then gives the state at any value, and [Path.Scan] finds the
// events at which its roots cross the imaginary axis. What kind of state it is
// stays behind [State] and [Roots].
package path

import (
	"context"

	"taustar/bifurcation/internal/spectrum"
	"taustar/dynamics"
)

// State is a steady state of a system.
type State interface {
	System() *dynamics.System
	// Unknowns are what Newton's method solves for, and Means has each species' over the habitat.
	Unknowns() []float64
	Means() []float64
	// Correct runs Newton's method in a neighbouring system, from a guess near this state.
	Correct(s *dynamics.System, guess []float64) (_ State, ok bool)
	// Distance is relative to this state's size.
	Distance(a, b []float64) float64
	Roots() Roots
}

// Search finds the state of s that takes the place of the last one, which may be
// nil. It returns nil if there is none. Unless it is thorough, it may give up early.
type Search func(ctx context.Context, s *dynamics.System, last State, thorough bool) (State, error)

// Roots are a state's characteristic roots, in modes that can be read one at a time.
type Roots interface {
	// ModesToExamine returns how many could be unstable. complete is false if only
	// the first few can be examined, or none.
	ModesToExamine() (count int, complete bool)
	Read(mode int) spectrum.Reading
	// RunsAway reports whether infinitely many modes are unstable.
	RunsAway() bool
	// AtZero returns the characteristic determinant of mode 0 at λ = 0, and the slope of its logarithm.
	AtZero() (determinant, logSlope float64)
}

// Stability is the verdict on a state.
type Stability uint8

// The verdicts.
const (
	Undetermined Stability = iota
	Absent
	Stable
	Unstable
	Neutral
)

// Verdict judges a state by its roots, and stops at the first unstable mode.
func Verdict(ctx context.Context, roots Roots) Stability {
	if roots.RunsAway() {
		return Unstable
	}
	modes, complete := roots.ModesToExamine()
	verdict := Stable
	for n := 0; n < modes && ctx.Err() == nil; n++ {
		r := roots.Read(n)
		switch {
		case r.Uncounted:
			complete = false
		case r.Unstable > 0:
			return Unstable
		case r.Neutral:
			verdict = Neutral
		}
	}
	if !complete {
		return Undetermined
	}
	return verdict
}

// Kind says what happens at an [Event].
type Kind uint8

// The kinds. Those up to Runaway have a root on the imaginary axis.
const (
	Hopf Kind = iota
	Turing
	Fold
	Exchange
	Runaway
	// OutOfRange ends a state that leaves the species' ranges, or grows without bound.
	OutOfRange
	// Underflow ends one that still exists, but is too small or too large to compute.
	Underflow
	// GoesOn is no event, but the tip of a branch that goes on beyond the span, or beside another.
	GoesOn
	// Kink is any other end, or a count of roots that jumps, as where F has abs or max.
	Kink
)

// Event is a value at which a state ends, or its count of unstable roots changes.
// Its fields are as in the package bifurcation's.
type Event struct {
	Kind         Kind
	Value, Omega float64
	Mode         int
	// Roots is how many cross.
	Roots, Direction, Ends int
	Turns, Aside           bool
	// State is the nearest one that was computed, and Means are those at the event itself.
	State State
	Means []float64
}

// Stretch is a range of values with one verdict.
type Stretch struct {
	From, To  float64
	Stability Stability
}
