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

// modesToExamine returns none where F has no slope. complete is false if too
// many modes could be unstable, and the first few are all that count.
func (l *linearization) modesToExamine() (count int, complete bool) {
	if !l.hasSlope() {
		return 0, false
	}
	count, _, err := l.modesThatMatter()
	if err != nil {
		return leastUnbounded, false
	}
	return count, true
}

// stability stops at the first unstable mode.
func (s *pathPoint) stability(ctx context.Context) Stability {
	if s.runsAway() {
		return Unstable
	}
	modes, complete := s.linear.modesToExamine()
	verdict := Stable
	for n := 0; n < modes && ctx.Err() == nil; n++ {
		r := s.read(n)
		switch {
		case r.uncounted:
			complete = false
		case r.unstable > 0:
			return Unstable
		case r.neutral:
			verdict = Neutral
		}
	}
	if !complete {
		return Undetermined
	}
	return verdict
}
