package explorer

import (
	"fmt"
	"time"

	tea "charm.land/bubbletea/v2"

	"taustar/bifurcation"
	"taustar/presets"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/words"
)

// findings is the analysis of a scene. Everything else that is computed starts
// from it, and never from the scene itself.
type findings struct {
	verdict
	other verdict // the other variant's, in the comparison
	scene scene.Scene
	key   string
	took  time.Duration
	// stale says that the scene has moved on, and busy that a study is under way.
	stale, busy bool
}

type verdict struct {
	presets.Study
	err error
}

func (v verdict) words() (word, sentence string) { return words.Verdict(v.Analysis, v.Hopf, v.err) }

// quickStudy is the longest that a key may wait for its analysis. The papers'
// models take under a millisecond, but a large one can take seconds.
const quickStudy = 20 * time.Millisecond

func studyKey(s scene.Scene) string {
	return fmt.Sprint(s.StudyKey(), s.Preset.View == compareView)
}

func study(s scene.Scene) findings {
	start := time.Now()
	f := findings{scene: s, key: studyKey(s)}
	if f.Study, f.err = s.Preset.StudyAfter(s.Anchor); s.Preset.View == compareView {
		other := s.Preset
		other.System = other.System.WithLocal(!other.System.Local())
		f.other.Study, f.other.err = other.StudyAfter(f.Study)
	}
	f.took = time.Since(start)
	return f
}

func (m *Model) syncFindings() {
	f := &m.findings
	switch {
	case f.key == studyKey(m.scene):
		f.scene, f.stale = m.scene, false
	case f.took < quickStudy || f.Preset.Model.Model != m.model():
		*f = study(m.scene)
	case !f.busy:
		// One at a time, since a study cannot be cancelled. The next starts from
		// wherever the scene is by then.
		f.stale, f.busy = true, true
		s := m.scene
		m.do(func() tea.Msg {
			found := study(s)
			return result(func() {
				if f.busy = false; f.stale && found.Preset.Model.Model == m.model() {
					*f = found
				}
			})
		})
	default:
		f.stale = true
	}
}

// analysis returns the analysis in hand, which is nil if there is none.
func (m *Model) analysis() *bifurcation.Analysis { return m.findings.Analysis }

// present returns the preset as it is now, with the equilibrium being followed.
func (m *Model) present() presets.Preset {
	p := m.scene.Preset
	p.Equilibrium = m.findings.Preset.Equilibrium
	return p
}
