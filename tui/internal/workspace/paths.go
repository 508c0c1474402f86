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
)

// Paths keeps what becomes of the equilibrium along the parameters: an outline
// for every slider, and on request all the events of the chosen one.
type Paths struct {
	w        *Workspace
	outlines []heldPath // by parameter
	events   heldPath

	outlining background.Job[slidersKey]
	finding   background.Job[pathKey]
	outlined  slidersKey // the last that was asked for
	// resting says that outlines were asked for a moment ago.
	resting bool
	// waiting are to be run on the events of awaited.
	waiting []func(*bifurcation.Path)
	awaited pathKey
}

type pathKey struct {
	setting scene.Setting
	span    bifurcation.Span
}

// outlineKey tells one slider's outline from its whole path.
type outlineKey pathKey

// slidersKey has the origin, which sets the spans of sliders without ends.
type slidersKey struct{ setting, origin scene.Setting }

// heldPath is a path, and the value of its parameter from which it was followed.
type heldPath struct {
	*bifurcation.Path
	key   pathKey
	start float64
}

// serves reports whether a key differs from the path's only in its own parameter.
func (h heldPath) serves(key pathKey) bool {
	name := key.span.Parameter
	return h.Path != nil && h.key.span == key.span && h.key.setting.Without(name) == key.setting.Without(name)
}

// reaches reports whether the path's own equilibrium is sure to be the one at a value.
func (h heldPath) reaches(value float64) bool {
	meetsAnother := func(e bifurcation.Event) bool {
		inMode0 := e.Kind == bifurcation.FoldEvent || e.Kind == bifurcation.ExchangeEvent
		return inMode0 && !e.Aside && (e.Value-h.start)*(e.Value-value) <= 0
	}
	return value == h.start || (h.Holds(value) && !slices.ContainsFunc(h.Events, meetsAnother))
}

const (
	// While a key is held, the outlines are renewed once in each outlinesRest.
	outlinesRest = 250 * time.Millisecond
	// The sliders that are outlined within fillingTime fill in together.
	fillingTime = 50 * time.Millisecond
)

func (p *Paths) key(parameter int) pathKey {
	return pathKey{scene.SettingOf(p.w.Findings.Preset), p.w.SliderSpan(parameter)}
}

// Sync follows the findings, which must be synced first.
func (p *Paths) Sync(w *Workspace) {
	p.w = w
	key := slidersKey{scene.SettingOf(w.Findings.Preset), scene.SettingOf(w.Scene.Origin)}
	if key.setting != p.awaited.setting {
		p.finding.Stop()
	}
	if key.origin != p.outlined.origin || len(p.outlines) != len(w.Model().Parameters) {
		p.outlining.Forget()
		p.outlines, p.outlined, p.resting = make([]heldPath, len(w.Model().Parameters)), slidersKey{origin: key.origin}, false
	}
	if key == p.outlined || p.resting || w.Findings.Stale || w.Scene.Concealed() {
		return
	}
	keys := make([]pathKey, len(p.outlines))
	for i := range keys {
		keys[i] = p.key(i)
	}
	p.outlined, p.resting = key, true
	p.outlining.Require(w.Queue, key, p.outline(w.Findings.Anchor(), keys, 0))
	w.Queue.After(outlinesRest, func() { p.resting = p.resting && p.outlined != key })
}

func (p *Paths) outline(study presets.Study, keys []pathKey, first int) background.Stage {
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
		apply := func() { copy(p.outlines[first:], found) }
		if end == len(keys) {
			return apply, nil
		}
		return apply, p.outline(study, keys, end)
	}
}

// Outline returns a slider's, or nil if it is not known or must not be shown.
// For a moment after a change it is the last one, so that the sliders do not flicker.
func (p *Paths) Outline(parameter int) *bifurcation.Path {
	if p.w == nil || p.w.Scene.Concealed() || p.w.Findings.Stale || parameter >= len(p.outlines) {
		return nil
	}
	if held := p.outlines[parameter]; p.resting || held.serves(p.key(parameter)) {
		return held.Path
	}
	return nil
}

// Events returns the chosen parameter's whole path, or nil if it is not known.
// A view that reads it calls Require when it syncs.
func (p *Paths) Events() *bifurcation.Path {
	if p.w.FollowsPath() && !p.w.Findings.Stale && p.events.serves(p.key(p.w.Chosen)) {
		return p.events.Path
	}
	return nil
}

// Err says why the events that were last required are not known.
func (p *Paths) Err() error { return p.finding.Err }

// Require has the chosen parameter's events found, and reports whether they are
// in hand. Moving that parameter along its own path needs no new work.
func (p *Paths) Require() (inHand bool) {
	w := p.w
	if !w.FollowsPath() || w.Findings.Stale {
		return false
	}
	key, study, value := p.key(w.Chosen), w.Findings.Anchor(), w.ChosenValue()
	if p.events.serves(key) && p.events.reaches(value) {
		return true
	}
	if key != p.awaited {
		p.awaited, p.waiting = key, nil
	}
	p.finding.Require(w.Queue, key, func(ctx context.Context) (background.Result, background.Stage) {
		path, err := share.Once(ctx, key, func(ctx context.Context) (*bifurcation.Path, error) {
			return bifurcation.Along(ctx, study.Preset.System, study.Equilibrium(), key.span)
		})
		return func() {
			p.events, p.finding.Err = heldPath{path, key, value}, err
			p.runWaiting()
		}, nil
	})
	return false
}

// Then calls a function with the chosen parameter's events: at once, or when they
// arrive, unless the values or the choice have changed by then.
func (p *Paths) Then(use func(*bifurcation.Path)) {
	switch {
	case p.w.Findings.Stale:
		p.w.Refuse("The analysis of these values is still under way.")
	case p.Require():
		use(p.events.Path)
	case p.Err() != nil:
		p.w.Report(p.Err())
	default:
		p.waiting = append(p.waiting, use)
	}
}

func (p *Paths) runWaiting() {
	waiting := p.waiting
	p.waiting = nil
	movedOn := p.w.Scene.Concealed() || p.w.Findings.Stale
	if !p.w.FollowsPath() || movedOn || len(waiting) == 0 || p.key(p.w.Chosen) != p.awaited {
		return
	}
	p.w.Report(p.Err())
	for i := 0; i < len(waiting) && p.Err() == nil; i++ {
		waiting[i](p.events.Path)
	}
}
