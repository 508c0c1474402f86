package workspace

import "taustar/tui/internal/scene"

// Broadcast is a simulation as others may show it, without a solver. It is never changed.
type Broadcast struct{ runState }

// Broadcast returns the simulation as it now stands.
func (s *Simulation) Broadcast() Broadcast { return Broadcast{s.runState} }

// Same reports whether two broadcasts of one explorer show the same.
func (b Broadcast) Same(other Broadcast) bool {
	return b.Frames == other.Frames && b.Current == other.Current && b.system == other.system && b.cue == other.cue
}

// loan says whether a simulation shows someone else's run.
type loan int

const (
	own loan = iota
	mirrored
	// borrowed is a mirrored run's last frame, kept until the run has to move.
	borrowed
)

// Mirror shows another explorer's run in place of this one's, which is ended.
func (s *Simulation) Mirror(b Broadcast) {
	if s.loan != mirrored {
		s.stop()
	}
	s.runState, s.loan = b.runState, mirrored
}

// StopMirroring lets the simulation follow its own scene again. A solver cannot
// be copied, so when it next has to move it starts from the history.
func (s *Simulation) StopMirroring() {
	if s.loan == mirrored {
		s.loan = borrowed
	}
}

// canStayBorrowed reports whether the frame in hand is still all that a scene would show.
func (s *Simulation) canStayBorrowed(now scene.Scene) bool {
	return !s.starting() && (now.Paused || s.Idle()) && now.Cue.Serial == s.cue
}
