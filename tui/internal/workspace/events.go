package workspace

import (
	"context"

	"taustar/bifurcation"
	"taustar/tui/internal/background"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/share"
)

// Events finds, on request, all the events along the chosen parameter.
type Events struct {
	w    *Workspace
	held heldPath
	job  background.Job[pathKey]
	// waiting are to be run on the path of awaited.
	waiting []func(*bifurcation.Path)
	awaited pathKey
}

// sync follows the findings, which must be synced first.
func (e *Events) sync(w *Workspace) {
	e.w = w
	if scene.SettingOf(w.Findings.Preset) != e.awaited.setting {
		e.job.Stop()
	}
}

// canFollow reports whether there is a path to find, and a study to find it from.
func (e *Events) canFollow() bool { return e.w.FollowsPath() && !e.w.Findings.Stale }

func (e *Events) key() pathKey { return e.w.pathKey(e.w.Chosen) }

// Path returns the whole path, or nil if it is not known. A view that reads it
// calls Require when it syncs.
func (e *Events) Path() *bifurcation.Path {
	if e.canFollow() && e.held.serves(e.key()) {
		return e.held.Path
	}
	return nil
}

// Err says why the events that were last required are not known.
func (e *Events) Err() error { return e.job.Err }

// Require has the events found, and reports whether they are in hand. Moving the
// parameter along its own path needs no new work.
func (e *Events) Require() (inHand bool) {
	if !e.canFollow() {
		return false
	}
	key, value := e.key(), e.w.ChosenValue()
	if e.held.serves(key) && e.held.reaches(value) {
		return true
	}
	if key != e.awaited {
		e.awaited, e.waiting = key, nil
	}
	study := e.w.Findings.Anchor()
	e.job.Require(e.w.Queue, key, func(ctx context.Context) (background.Result, background.Stage) {
		path, err := share.Once(ctx, key, func(ctx context.Context) (*bifurcation.Path, error) {
			return bifurcation.Along(ctx, study.Preset.System, study.Equilibrium(), key.span)
		})
		return func() {
			e.held, e.job.Err = heldPath{path, key, value}, err
			e.runWaiting()
		}, nil
	})
	return false
}

// Then calls a function with the path: at once, or when it arrives, unless the
// values or the choice have changed by then.
func (e *Events) Then(use func(*bifurcation.Path)) {
	switch {
	case e.w.Findings.Stale:
		e.w.Refuse("The analysis of these values is still under way.")
	case e.Require():
		use(e.held.Path)
	case e.Err() != nil:
		e.w.Report(e.Err())
	default:
		e.waiting = append(e.waiting, use)
	}
}

func (e *Events) runWaiting() {
	waiting := e.waiting
	e.waiting = nil
	movedOn := e.w.Scene.Concealed() || !e.canFollow() || e.key() != e.awaited
	if movedOn || len(waiting) == 0 {
		return
	}
	e.w.Report(e.Err())
	for i := 0; i < len(waiting) && e.Err() == nil; i++ {
		waiting[i](e.held.Path)
	}
}
