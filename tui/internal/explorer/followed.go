package explorer

import "taustar/tui/internal/scene"

// Followed tells one picture that a teacher has sent from another. It is the zero
// value for an explorer that follows no one.
type Followed struct {
	scene          scene.Key
	chosen, frames int
	stale          bool
}

// Followed returns the picture in hand.
func (m *Model) Followed() Followed {
	if !m.class.state.Following {
		return Followed{}
	}
	return Followed{m.w.Scene.Key(), m.w.Chosen, m.w.Simulation.Frames, m.w.Findings.Stale}
}
