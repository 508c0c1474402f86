package view

import (
	"context"
	"io"

	"taustar/bifurcation"
	"taustar/tui/internal/background"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
	"taustar/tui/report"
)

func init() {
	register(planeName, Kind{Tab: mapTab}, func(w *workspace.Workspace) View { return &planeView{w: w} })
}

// planeView shows which mode goes unstable first, over two parameters.
type planeView struct {
	w     *workspace.Workspace
	job   background.Job[planeKey]
	plane *bifurcation.Plane
}

type planeKey struct {
	setting scene.Setting
	x, y    bifurcation.Axis
}

func (v *planeView) Sync(pane canvas.Canvas, shown bool) {
	w, swept := v.w, sweptParameters(v.w)
	if !shown || len(swept) < 2 || w.Findings.Stale {
		v.job.Stop()
		return
	}
	study, options := w.Findings.Study, bifurcation.PlaneOptions{Workers: w.Queue.Share.Workers()}
	x, y := sweepAxis(w, swept[0], pane.W), sweepAxis(w, swept[1], 2*(pane.H+8-pane.H/roomyHeight))
	key := planeKey{scene.SettingOf(study.Preset).Without(x.Parameter).Without(y.Parameter).WithoutDelay(), x, y}
	v.job.Require(w.Queue, key, coarseThenFine(func(ctx context.Context, thin thinning) background.Result {
		plane, err := bifurcation.SweepPlane(ctx, study.Preset.System, study.Equilibrium(), thin(x), thin(y), options)
		return func() { v.plane, v.job.Err = plane, err }
	}))
}

func (v *planeView) Turn() { v.w.SetView(diagramName) }

func (v *planeView) Hints() []widget.Hint {
	return append([]widget.Hint{{Key: "a", Word: "axis"}, {Key: "t", Word: "diagram"}}, variantHint(v.w)...)
}

func (v *planeView) Draw(pane canvas.Canvas, f *widget.Frame) {
	w, swept := v.w, sweptParameters(v.w)
	if len(swept) < 2 {
		pane.Box(mapTab, "").Centred("The plane needs two parameters other than τ, and this model has fewer.", pane.Dim)
		return
	}
	across, up, p := w.Model().Parameters[swept[0]], w.Model().Parameters[swept[1]], v.plane
	c := pane.Box("First unstable mode: "+up.Symbol+" against "+across.Symbol, v.job.Status(""))
	switch {
	case v.job.Err != nil:
		c.Centred(words.Sentence(v.job.Err), c.Caution)
	case p != nil && p.System.Model() == w.Model() && p.X.Parameter == across.Name && p.Y.Parameter == up.Name:
		drawCursor(w, f, plot.Regions(c.Inset(), p, cursorKey(c)), swept[0], swept[1])
	}
}

func (v *planeView) Export() (Export, error) {
	if !v.job.Done() || len(sweptParameters(v.w)) < 2 {
		return Export{}, errNotDrawn
	}
	p, plane := v.w.Present(), v.plane
	return Export{Write: func(w io.Writer, extension string) error { return report.PlaneFigure(p, plane).Write(w, extension) }}, nil
}
