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
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

const phaseTab = "Phase"

func init() {
	register("phase", Kind{Tab: phaseTab}, func(w *workspace.Workspace) View { return &phaseView{w: w} })
}

// phaseView shows the nullclines, the equilibria and some paths of a model with two species.
type phaseView struct {
	w        *workspace.Workspace
	job      background.Job[scene.Setting]
	portrait *portrait.Portrait
}

func (v *phaseView) Sync(_ canvas.Canvas, shown bool) {
	if !shown || v.w.Findings.Stale {
		v.job.Stop()
		return
	}
	study := v.w.Findings.Study
	v.job.Require(v.w.Queue, scene.SettingOf(study.Preset), func(ctx context.Context) (background.Result, background.Stage) {
		p, err := portrait.New(ctx, study)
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
		inside := pane.Box(c.Title, v.job.Status(""))
		terminal.Draw(inside.Inset(), c, terminal.Roomy(inside))
	} else if inside := pane.Box(phaseTab, v.job.Status("")); v.job.Err != nil {
		inside.Centred(words.Sentence(v.job.Err), pane.Dim)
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
