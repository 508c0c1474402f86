package view

import (
	"cmp"
	"context"

	"taustar/tui/internal/background"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/portrait"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/share"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

const phaseTab = "Phase"

func init() {
	register("phase", Kind{Tab: phaseTab}, func(w *workspace.Workspace) View { return &phaseView{w: w} })
}

// phaseView shows the nullclines, the equilibria and some paths of a model with two species,
// or a lone species against its own past.
type phaseView struct {
	w        *workspace.Workspace
	job      background.Job[phaseKey]
	portrait *portrait.Portrait
}

type phaseKey struct{ setting scene.Setting }

func (v *phaseView) Sync(_ canvas.Canvas, shown bool) {
	if !shown || v.w.Findings.Stale {
		v.job.Stop()
		return
	}
	study := v.w.Findings.Study
	key := phaseKey{scene.SettingOf(study.Preset)}
	v.job.Require(v.w.Queue, key, func(ctx context.Context) (background.Result, background.Stage) {
		p, err := share.Once(ctx, key, func(ctx context.Context) (*portrait.Portrait, error) { return portrait.New(ctx, study) })
		return func() { v.portrait, v.job.Err = p, err }, nil
	})
}

func (v *phaseView) Hints() []widget.Hint { return nil }

// chart has the last portrait made of this model, if there is one.
func (v *phaseView) chart() (c chart.Chart, ok bool) {
	if v.portrait == nil || v.portrait.System.Model() != v.w.Model() {
		return c, false
	}
	return plot.PhasePlane(v.portrait), true
}

func (v *phaseView) Draw(pane canvas.Canvas, _ *widget.Frame) {
	if c, ok := v.chart(); ok {
		inside := pane.Box(fittedTitle(pane, c.Title), v.job.Status(""))
		layout := terminal.Roomy(inside)
		layout.LegendRows = max(layout.LegendRows, len(v.w.Model().Species)) // the nullclines' keys need a row of their own
		terminal.Draw(inside.Inset(), c, layout)
		a := v.w.Analysis()
		if a != nil && a.UnstableRoots > 0 && a.Modes[0].Unstable == 0 {
			pane.Footnote("stable here, but not to ripples")
		} else if v.portrait.Late == nil {
			pane.Footnote(words.Longest(pane.W-canvas.BoxMargins, "a species is steady along its nullcline", ""))
		}
	} else {
		drawPending(pane, phaseTab, v.job.Status(""), v.job.Err)
	}
}

func (v *phaseView) Export() (Export, error) {
	c, ok := v.chart()
	if !ok || !v.job.Done() {
		return Export{}, cmp.Or(v.job.Err, errNotDrawn)
	}
	file := figureOf(v.w.Present(), []chart.Chart{c})
	file.Name = "phase-plane" // the Live view has a page named phase
	return file, nil
}
