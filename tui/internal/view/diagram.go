package view

import (
	"context"
	"math"
	"slices"

	"taustar/bifurcation"
	"taustar/presets"
	"taustar/tui/internal/background"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/share"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

func init() {
	register(diagramName, Kind{Tab: mapTab}, func(w *workspace.Workspace) View { return &diagramView{w: w, plane: planeView{w: w}} })
}

// diagramView shows the Hopf curves, in τ against one parameter.
type diagramView struct {
	w       *workspace.Workspace
	job     background.Job[framedKey]
	diagram *bifurcation.Diagram
	// opening is the range of τ that suits the preset's own values, if one does.
	opening chart.Range
	// plane stands in for a model that has no delay.
	plane planeView
}

type diagramKey struct {
	setting scene.Setting
	axis    bifurcation.Axis
}

// framedKey adds the preset's own setting, which decides the range of τ.
type framedKey struct {
	diagramKey
	origin scene.Setting
}

func (v *diagramView) Sync(pane canvas.Canvas, shown bool) {
	w := v.w
	v.plane.Sync(pane, shown && !w.Model().HasDelay())
	swept := sweptParameters(w)
	if !shown || !w.Model().HasDelay() || len(swept) == 0 || w.Findings.Stale {
		v.job.Stop()
		return
	}
	study, x := w.Findings.Study, sweepAxis(w, swept[0], 2*pane.W) // a point for each braille dot
	key := diagramKey{scene.SettingOf(study.Preset).Without(x.Parameter).WithoutDelay(), x}
	origin := w.Scene.Origin
	v.job.Require(w.Queue, framedKey{key, scene.SettingOf(origin)}, coarseThenFine(func(ctx context.Context, thin thinning) background.Result {
		diagram, err := share.Once(ctx, diagramKey{key.setting, thin(x)}, func(ctx context.Context) (*bifurcation.Diagram, error) {
			return bifurcation.Sweep(ctx, study.Preset.System, study.Equilibrium(), thin(x), nil)
		})
		opening := openingDelays(ctx, origin)
		return func() { v.diagram, v.opening, v.job.Err = diagram, opening, err }
	}))
}

// openingDelays is empty if there is nothing to zoom in on.
func openingDelays(ctx context.Context, origin presets.Preset) chart.Range {
	type key struct{ origin scene.Setting }
	// A preset that cannot be analysed just gets no zoom.
	r, _ := share.Once(ctx, key{scene.SettingOf(origin)}, func(ctx context.Context) (r chart.Range, _ error) {
		if study, err := origin.StudyContext(ctx, presets.Study{}); err == nil && study.Analysis != nil {
			r = plot.DelaysAround(study.Analysis)
		}
		return r, ctx.Err()
	})
	return r
}

func (v *diagramView) Turn() { v.w.SetView(planeName) }

func (v *diagramView) Hints() []widget.Hint {
	return append([]widget.Hint{{Key: "a", Word: "axis"}, {Key: "t", Word: "plane"}}, variantHint(v.w)...)
}

func (v *diagramView) Commands() []widget.Command {
	return []widget.Command{widget.Bind(widget.Views, "a", "a", "map the chosen parameter", v.chooseAxis)}
}

// chooseAxis puts the chosen parameter across the map, and the one that was
// there up the plane. If it is τ or already there, the next parameter goes.
func (v *diagramView) chooseAxis() {
	w := v.w
	swept, all := sweptParameters(w), w.Model().Parameters
	if len(swept) < 2 {
		w.Refuse("There is no other parameter to map.")
		return
	}
	if !slices.Contains(swept[1:], w.Chosen) {
		w.Chosen = swept[0]
		for !slices.Contains(swept[1:], w.Chosen) {
			w.Chosen = (w.Chosen + 1) % len(all)
		}
	}
	w.Scene.Preset.Axes = []string{all[w.Chosen].Name, all[swept[0]].Name}
	if w.Scene.Preset.View != planeName {
		w.SetView(diagramName)
	}
}

// delays is the range of the τ axis.
func (v *diagramView) delays() chart.Range {
	const usualReach = 2.5 // puts the preset's delay a little below the middle
	if asked, ok := plot.AskedRange(v.w.Scene.Preset, v.w.Model().DelayName()); ok {
		return widenedToHold(asked, v.w.System().Tau())
	}
	if v.opening.Span() > 0 {
		r := widenedToHold(v.opening, v.w.System().Tau())
		// Other values may have moved the edge of stability out of the opening range.
		if a := v.w.Analysis(); a != nil && len(a.Crossings) > 0 && a.Crossings[0].Tau < usualReach*r.High {
			r = widenedToHold(r, a.Crossings[0].Tau)
		}
		return r
	}
	top := usualReach * v.w.Scene.Origin.System.Tau()
	if top == 0 {
		top = plot.LongestDelay(v.diagram)
	}
	return chart.Range{High: chart.DoubledToHold(chart.Ceiling(top, chart.Fine), v.w.System().Tau())}
}

func (v *diagramView) Draw(pane canvas.Canvas, f *widget.Frame) {
	w, swept := v.w, sweptParameters(v.w)
	if !w.Model().HasDelay() {
		v.plane.Draw(pane, f)
		return
	}
	if len(swept) == 0 {
		pane.Box(mapTab, "").Centred("The map needs a parameter other than τ, and this model has none.", pane.Dim)
		return
	}
	if c, ok := v.chart(); ok {
		drawMap(w, f, pane.Box(c.Title, v.job.Status("")), c, swept[0], w.Delay())
		pane.Footnote(v.interaction(c, pane.W-canvas.BoxMargins))
	} else {
		drawPending(pane, mapTab, v.job.Status(""), v.job.Err)
	}
}

// interaction sums up the double Hopf point on a chart that is nearest to the present values.
func (v *diagramView) interaction(c chart.Chart, room int) (text string) {
	at, least := here(v.w, sweptParameters(v.w)[0], v.w.Delay()), math.Inf(1)
	for _, point := range v.diagram.DoubleHopf {
		distance := math.Hypot((point.Values[0]-at.X)/c.X.Span(), (point.Tau-at.Y)/c.Y.Span())
		if c.Y.Holds(point.Tau) && distance < least {
			text, least = words.Longest(room, words.DoubleHopf(string(chart.Diamond), point.Form)...), distance
		}
	}
	return text
}

// chart has the last diagram made for this model and axis, if there is one.
func (v *diagramView) chart() (c chart.Chart, ok bool) {
	w, d, swept := v.w, v.diagram, sweptParameters(v.w)
	if d == nil || d.System.Model() != w.Model() || d.Axis.Parameter != w.Model().Parameters[swept[0]].Name {
		return c, false
	}
	return plot.Diagram(d, v.delays(), w.Scene.Preset.Framing.Marks, here(w, swept[0], w.Delay())), true
}

func (v *diagramView) Export() (Export, error) {
	if !v.w.Model().HasDelay() {
		return v.plane.Export()
	}
	c, ok := v.chart()
	if !ok || !v.job.Done() {
		return Export{}, errNotDrawn
	}
	return figureOf(v.w.Present(), []chart.Chart{c}, v.diagram.Axis.Parameter, v.w.Model().DelayName()), nil
}
