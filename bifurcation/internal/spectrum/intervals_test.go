package spectrum

import "testing"

// This family leads back, and the one that led to the right before it has been lost.
func TestACountThatFallsBelowZeroEndsWhatIsKnown(t *testing.T) {
	s := Spectrum{Crossings: Families{{Tau: 2, Omega: 1, Direction: -1, Repeat: 6, roots: 2}}}
	if _, knownTo, err := s.StableIntervals(t.Context()); err != nil || knownTo != 2 {
		t.Errorf("it is known to %g, %v", knownTo, err)
	}
}
