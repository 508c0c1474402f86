package workspace

import (
	"context"
	"time"

	"taustar/bifurcation"
	"taustar/presets"
	"taustar/tui/internal/background"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/words"
)

// Verdict is the study of one variant, or as much as is known with the reason.
type Verdict struct {
	presets.Study
	Err error
}

// Words returns the verdict as a word, and as a sentence.
func (v Verdict) Words() (word, sentence string) { return words.Verdict(v.Study, v.Err) }

// Findings is the analysis of a scene. Everything else that is computed starts
// from it, and never from the scene itself.
type Findings struct {
	studied
	// Stale says that the scene has moved on, and that its study is under way.
	Stale bool
	job   background.Job[findingsKey]
}

type studied struct {
	// Verdict is the present variant's.
	Verdict
	// Variants has that and, if both were asked for, the other's.
	Variants []Verdict

	scene  scene.Scene
	centre []float64 // of histories and colour scales; nil until there is a study
	key    findingsKey
	took   time.Duration
}

type findingsKey struct {
	study        scene.StudyKey
	bothVariants bool
}

// quickStudy is the longest that a key may wait for its analysis. The papers'
// models take under a millisecond, but a large one can take seconds.
const quickStudy = 20 * time.Millisecond

func (f *Findings) sync(q *background.Queue, s scene.Scene, bothVariants bool) {
	key := findingsKey{s.StudyKey(), bothVariants}
	if s.Preset.Model.Model != f.Preset.Model.Model {
		// Nothing that is known of another model may be shown with this one.
		f.studied = studied{Verdict: Verdict{Study: presets.Study{Preset: s.Preset, Chosen: -1}}}
		f.job.Stop()
	}
	if key != f.key && !f.job.Busy && f.took < quickStudy && !q.Share.Overdrawn() {
		f.studyAtOnce(q.Context, s, key)
	}
	f.Stale = key != f.key
	if !f.Stale {
		f.scene = s
		f.job.Forget()
		return
	}
	f.job.Require(q, key, func(ctx context.Context) (background.Result, background.Stage) {
		found := study(ctx, s, key)
		return func() { f.studied = found }, nil
	})
}

// Anchor returns what a later study needs of this one. It leaves out the
// analysis, which may be large, since every scene on the undo list has an anchor.
func (f *Findings) Anchor() presets.Study {
	return presets.Study{Preset: f.Preset, Equilibria: [][]float64{f.Equilibrium()}}
}

// CheckRoots makes the verdict not known if the roots of its analysis contradict it.
func (f *Findings) CheckRoots(of *bifurcation.Analysis, roots []bifurcation.Root) {
	if of == f.Analysis {
		f.Study = f.WithRoots(roots)
		f.Variants[0] = f.Verdict
	}
}

// studyAtOnce gives up if the study is not quick.
func (f *Findings) studyAtOnce(ctx context.Context, s scene.Scene, key findingsKey) {
	ctx, cancel := context.WithTimeout(ctx, quickStudy)
	defer cancel()
	found := study(ctx, s, key)
	if ctx.Err() == nil {
		f.studied = found
	}
}

func study(ctx context.Context, s scene.Scene, key findingsKey) studied {
	start := time.Now()
	found := studied{scene: s, key: key}
	found.Study, found.Err = s.Preset.StudyContext(ctx, s.Anchor)
	found.Variants = []Verdict{found.Verdict}
	if key.bothVariants {
		other := s.Preset
		other.System = other.System.WithLocal(!other.System.Local())
		study, err := other.StudyContext(ctx, found.Study)
		found.Variants = append(found.Variants, Verdict{study, err})
	}
	if ctx.Err() == nil || found.Equilibrium() != nil {
		found.centre = found.Centre()
	}
	found.took = time.Since(start)
	return found
}
