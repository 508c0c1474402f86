package bifurcation

import "context"

// Stability is the verdict on an equilibrium at given values, τ included.
type Stability uint8

// The verdicts.
const (
	// Undetermined is for values that could not be analysed, as where F has no slope.
	Undetermined Stability = iota
	// Absent is for values at which no equilibrium was found.
	Absent
	Stable
	Unstable
	// Neutral marks a root on the imaginary axis, and none to its right.
	Neutral
)

// stability stops at the first unstable mode.
func (s *pathPoint) stability(ctx context.Context) Stability {
	if s.runsAway() {
		return Unstable
	}
	modes, complete := s.linear.ModesToExamine()
	verdict := Stable
	for n := 0; n < modes && ctx.Err() == nil; n++ {
		r := s.read(n)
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
