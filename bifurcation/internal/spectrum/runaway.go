package spectrum

import (
	"errors"
	"math"

	"taustar/internal/term"
)

// ErrRunaway says that the roots cannot be listed.
var ErrRunaway = errors.New("there are infinitely many unstable modes, so the list of roots has no end; weaken the transport, or raise the diffusion")

// runawayModes are examined where infinitely many are unstable, to show the first few.
const runawayModes = 16

// RunsAway reports whether infinitely many modes are unstable at the system's τ.
func (l *Linearization) RunsAway() bool { return l.HasSlope() && l.runaway() != term.NoRunaway }

func (l *Linearization) runaway() term.Runaway {
	if !l.Table.HasDerivatives() {
		return term.NoRunaway
	}
	why, _ := l.Table.Waves(l.System.Damping).Runaway(func(k int) float64 { return l.Slopes[k] })
	return why
}

// findRunaway notes one at the system's own τ, and at every τ above 0. The
// shortest waves are so fast that only whether there is a delay matters.
func (s *Spectrum) findRunaway() {
	s.Runaway = s.runaway()
	s.RunsAwayWithDelay = s.Runaway != term.NoRunaway
	m := s.System.Model()
	if m.HasPureDelay() && s.System.Tau() == 0 && s.Table.HasDerivatives() {
		delayed, _ := s.System.With(m.DelayName(), 1/math.Pi) // in no simple ratio to another delay
		s.RunsAwayWithDelay = Linearize(delayed, s.Equilibrium).runaway() != term.NoRunaway
	}
}
