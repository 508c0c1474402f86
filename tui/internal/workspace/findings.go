package workspace

import (
	"context"
	"slices"
	"time"

	"taustar/bifurcation"
	"taustar/presets"
	"taustar/tui/internal/background"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/share"
	"taustar/tui/internal/words"
)

// Verdict is the study of one variant, or as much as is known with the reason.
type Verdict struct {
	presets.Study
	Err error
	// Said is worded once, and not for every frame.
	Said words.Verdict
}

func newVerdict(study presets.Study, err error) Verdict {
	return Verdict{study, err, words.Judge(study, err)}
}

// Words returns the verdict as a word, and the theory's reason.
func (v Verdict) Words() (word, reason string) { return v.Said.Word, v.Said.Reason }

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
	centre []float64 // of histories; nil until there is a study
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
		f.job.Forget()
	}
	if key == f.key {
		f.job.Stop()
	} else {
		f.require(q, s, key)
	}
	f.Stale = key != f.key
	if !f.Stale {
		f.scene = s
	}
}

func (f *Findings) require(q *background.Queue, s scene.Scene, key findingsKey) {
	patience := quickStudy
	if f.job.Busy || f.took >= quickStudy {
		patience = 0
	}
	f.job.RequireWithin(q, key, patience, func(ctx context.Context) (background.Result, background.Stage) {
		found, err := share.Once(ctx, key, func(ctx context.Context) (studied, error) { return study(ctx, s, key), nil })
		if err != nil { // while it waited for another explorer's, and so this ends at once
			found = study(ctx, s, key)
		}
		return func() { f.studied = found.of(s) }, nil
	})
}

// of returns a copy for a scene with the same key, which may be another explorer's.
func (found studied) of(s scene.Scene) studied {
	found.Variants = slices.Clone(found.Variants)
	for i := range found.Variants {
		p, own := &found.Variants[i].Preset, s.Preset
		own.System, own.Equilibrium = p.System, p.Equilibrium
		*p = own
	}
	found.Verdict, found.scene = found.Variants[0], s
	return found
}

// Anchor returns what a later study needs of this one. It leaves out the
// analysis, which may be large, since every scene on the undo list has an anchor.
func (f *Findings) Anchor() presets.Study {
	return presets.Study{Preset: f.Preset, Equilibria: [][]float64{f.Equilibrium()}}
}

// CheckRoots makes the verdict not known if the roots of its analysis contradict it.
func (f *Findings) CheckRoots(of *bifurcation.Analysis, roots []bifurcation.Root) {
	if of == f.Analysis {
		if checked := f.WithRoots(roots); checked.Doubt != nil {
			f.Verdict = newVerdict(checked, f.Err)
			f.Variants[0] = f.Verdict
		}
	}
}

func study(ctx context.Context, s scene.Scene, key findingsKey) studied {
	start := time.Now()
	found := studied{key: key}
	found.Verdict = newVerdict(s.Preset.StudyContext(ctx, s.Anchor))
	found.Variants = []Verdict{found.Verdict}
	if key.bothVariants {
		other := s.Preset
		other.System = other.System.WithLocal(!other.System.Local())
		found.Variants = append(found.Variants, newVerdict(other.StudyContext(ctx, found.Study)))
	}
	found.centre = found.CentreContext(ctx)
	found.took = time.Since(start)
	return found
}
