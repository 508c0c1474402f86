package workspace

import (
	"context"
	"time"

	"taustar/bifurcation"
	"taustar/presets"
	"taustar/tui/internal/background"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/share"
)

// Outlines keeps the verdict along every slider.
type Outlines struct {
	w    *Workspace
	held []heldPath // by parameter
	job  background.Job[slidersKey]
	// asked is the last key asked for, and resting says that that was a moment ago.
	asked   slidersKey
	resting bool
}

// slidersKey has the origin, which sets the spans of sliders without ends.
type slidersKey struct{ setting, origin scene.Setting }

// outlineKey tells one slider's outline from its whole path.
type outlineKey pathKey

const (
	// While a key is held, the outlines are renewed once in each outlinesRest.
	outlinesRest = 250 * time.Millisecond
	// The sliders that are outlined within fillingTime fill in together.
	fillingTime = 50 * time.Millisecond
)

// sync follows the findings, which must be synced first.
func (o *Outlines) sync(w *Workspace) {
	o.w = w
	key := slidersKey{scene.SettingOf(w.Findings.Preset), scene.SettingOf(w.Scene.Origin)}
	if key.origin != o.asked.origin || len(o.held) != len(w.Model().Parameters) {
		o.job.Forget()
		o.held = make([]heldPath, len(w.Model().Parameters))
		o.asked, o.resting = slidersKey{origin: key.origin}, false
	}
	if key == o.asked || o.resting || w.Findings.Stale || w.Scene.Concealed() {
		return
	}
	keys := make([]pathKey, len(o.held))
	for i := range keys {
		keys[i] = w.pathKey(i)
	}
	o.asked, o.resting = key, true
	o.job.Require(w.Queue, key, o.stage(w.Findings.Anchor(), keys, 0))
	w.Queue.After(outlinesRest, func() { o.resting = o.resting && o.asked != key })
}

// stage outlines the sliders from one on, for a fillingTime.
func (o *Outlines) stage(study presets.Study, keys []pathKey, first int) background.Stage {
	return func(ctx context.Context) (background.Result, background.Stage) {
		share.GiveWay(ctx) // or a class's sliders would crowd out its runs
		var found []heldPath
		end := first
		for start := time.Now(); end < len(keys) && time.Since(start) < fillingTime; end++ {
			key := keys[end]
			// A slider that fails stays plain.
			path, _ := share.Once(ctx, outlineKey(key), func(ctx context.Context) (*bifurcation.Path, error) {
				return bifurcation.Outline(ctx, study.Preset.System, study.Equilibrium(), key.span)
			})
			found = append(found, heldPath{Path: path, key: key})
		}
		apply := func() { copy(o.held[first:], found) }
		if end == len(keys) {
			return apply, nil
		}
		return apply, o.stage(study, keys, end)
	}
}

// Of returns a slider's, or nil if it is not known or must not be shown.
// For a moment after a change it is the last one, so that the sliders do not flicker.
func (o *Outlines) Of(parameter int) *bifurcation.Path {
	if o.w == nil || o.w.Scene.Concealed() || o.w.Findings.Stale || parameter >= len(o.held) {
		return nil
	}
	held := o.held[parameter]
	if o.resting || held.serves(o.w.pathKey(parameter)) {
		return held.Path
	}
	return nil
}
