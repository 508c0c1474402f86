package view

import (
	"context"
	"slices"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/tui/internal/background"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
)

// What the two views of the Map tab share.

const (
	mapTab                 = "Map"
	diagramName, planeName = "map", "plane"
)

// sweptParameters returns those to map: the preset's choice, then the others but τ.
func sweptParameters(w *workspace.Workspace) (indices []int) {
	for _, name := range w.Scene.Preset.Axes {
		i, _ := w.Model().FindParameter(name)
		indices = append(indices, i)
	}
	for i, p := range w.Model().Parameters {
		if p.Name != dynamics.Delay && !slices.Contains(indices, i) {
			indices = append(indices, i)
		}
	}
	return indices
}

// sweepAxis returns a range around the preset's own value, doubled until it holds the present one.
func sweepAxis(w *workspace.Workspace, parameter, count int) bifurcation.Axis {
	const (
		usualReach   = 2.2      // puts the preset's value a little left of the middle
		nearestStart = 1.0 / 50 // of the range, where zero itself is refused
	)
	p, s := w.Model().Parameters[parameter], w.Findings.Preset.System
	value, reach := s.Value(parameter), plot.Ceiling(usualReach*w.UsualSize(parameter), plot.Fine)
	x := bifurcation.Axis{Parameter: p.Name, To: plot.DoubledToHold(reach, value), Count: count}
	if value < 0 || w.Scene.Origin.System.Value(parameter) < 0 {
		x.From = plot.DoubledToHold(-reach, value)
	}
	if value >= p.Min && value <= p.Max && max(x.From, p.Min) < min(x.To, p.Max) {
		x.From, x.To = max(x.From, p.Min), min(x.To, p.Max)
	}
	if _, err := s.With(p.Name, x.From); err != nil {
		x.From = min(x.To*nearestStart, value)
	}
	return x
}

// thinning makes an axis coarser, or leaves it as it is.
type thinning func(bifurcation.Axis) bifurcation.Axis

// coarseThenFine does work on a thinned grid, to have something to show at once,
// and then on the whole one.
func coarseThenFine(work func(context.Context, thinning) background.Result) background.Stage {
	const thinnedBy, fewestPoints = 5, 6
	coarse := func(x bifurcation.Axis) bifurcation.Axis {
		x.Count = max(x.Count/thinnedBy, fewestPoints)
		return x
	}
	fine := func(ctx context.Context) (background.Result, background.Stage) {
		return work(ctx, func(x bifurcation.Axis) bifurcation.Axis { return x }), nil
	}
	return func(ctx context.Context) (background.Result, background.Stage) { return work(ctx, coarse), fine }
}

func cursorKey(c canvas.Canvas) plot.Key {
	return plot.Key{Sample: "+", Style: c.Accent.Badge(), Text: "here"}
}

// drawCursor marks the present values of two parameters, and lets a click move them.
func drawCursor(w *workspace.Workspace, f *widget.Frame, a plot.Area, across, up int) {
	clamp := func(r plot.Range, parameter int) float64 { return min(max(w.System().Value(parameter), r.Low), r.High) }
	a.Put(clamp(a.Across, across), clamp(a.Up, up), '+', a.Accent.Badge())
	f.OnClick(a.Canvas, func(column, row int) {
		x, y := a.Point(column, row)
		w.SetNear(workspace.Value{Parameter: across, Value: x}, workspace.Value{Parameter: up, Value: y})
	})
}
