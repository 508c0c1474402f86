package view

import (
	"context"

	"taustar/bifurcation"
	"taustar/tui/internal/background"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/share"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
)

func init() {
	register(planeName, Kind{Tab: mapTab}, func(w *workspace.Workspace) View { return &planeView{w: w} })
}

// planeView shows which mode goes unstable first, over two parameters.
type planeView struct {
	w         *workspace.Workspace
	job       background.Job[planeKey]
	partition *plot.Partition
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
	const pointsPerRow = 3 // more than its two pixels
	x, y := sweepAxis(w, swept[0], pane.W), sweepAxis(w, swept[1], pointsPerRow*pane.H)
	key := planeKey{scene.SettingOf(study.Preset).Without(x.Parameter).Without(y.Parameter).WithoutDelay(), x, y}
	v.job.Require(w.Queue, key, coarseThenFine(func(ctx context.Context, thin thinning) background.Result {
		partition, err := share.Once(ctx, planeKey{key.setting, thin(x), thin(y)}, func(ctx context.Context) (*plot.Partition, error) {
			plane, err := bifurcation.SweepPlane(ctx, study.Preset.System, study.Equilibrium(), thin(x), thin(y), options)
			if err != nil {
				return nil, err
			}
			return plot.NewPartition(plane), nil
		})
		return func() { v.partition, v.job.Err = partition, err }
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
	if c, ok := v.chart(); ok {
		drawMap(w, f, pane.Box(c.Title, v.job.Status("")), c, swept[0], swept[1])
	} else {
		drawPending(pane, mapTab, v.job.Status(""), v.job.Err)
	}
}

// chart has the last plane made for this model and these axes, if there is one.
func (v *planeView) chart() (c chart.Chart, ok bool) {
	w, swept := v.w, sweptParameters(v.w)
	if v.partition == nil || v.partition.Plane().System.Model() != w.Model() {
		return c, false
	}
	p, all := v.partition.Plane(), w.Model().Parameters
	if p.X.Parameter != all[swept[0]].Name || p.Y.Parameter != all[swept[1]].Name {
		return c, false
	}
	return v.partition.Regions(w.Scene.Preset.Framing.Marks, here(w, swept[0], swept[1])), true
}

func (v *planeView) Export() (Export, error) {
	c, ok := v.chart()
	if !ok || !v.job.Done() {
		return Export{}, errNotDrawn
	}
	p := v.partition.Plane()
	return figureOf(v.w.Present(), []chart.Chart{c}, p.X.Parameter, p.Y.Parameter), nil
}
