package view

import (
	"context"
	"slices"

	"taustar/bifurcation"
	"taustar/tui/internal/background"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
)

// What the two views of the Map tab share.

const (
	mapTab                 = "Map"
	diagramName, planeName = "map", "plane"
)

// sweptParameters returns those to map: the preset's choice, then any other delays, then the rest but τ.
func sweptParameters(w *workspace.Workspace) (indices []int) {
	for _, name := range w.Scene.Preset.Axes {
		if i, err := w.Model().FindParameter(name); err == nil {
			indices = append(indices, i)
		}
	}
	var delays, rest []int
	for i, p := range w.Model().Parameters {
		switch {
		case p.Name == w.Model().DelayName() || slices.Contains(indices, i):
		case plot.SetsADelay(w.System(), p.Name):
			delays = append(delays, i)
		default:
			rest = append(rest, i)
		}
	}
	return slices.Concat(indices, delays, rest)
}

// widenedToHold doubles a range toward a value until it holds it.
func widenedToHold(r chart.Range, value float64) chart.Range {
	if value > r.High {
		r.High = r.Low + chart.DoubledToHold(r.Span(), value-r.Low)
	}
	if value < r.Low {
		r.Low = r.High - chart.DoubledToHold(r.Span(), r.High-value)
		if value >= 0 {
			r.Low = max(r.Low, 0)
		}
	}
	return r
}

// sweepAxis returns the preset's range, or else one around its value, doubled until it holds the present one.
func sweepAxis(w *workspace.Workspace, parameter, count int) bifurcation.Axis {
	const (
		usualReach   = 2.2      // puts the preset's value a little left of the middle
		nearestStart = 1.0 / 50 // of the range, where zero itself is refused
	)
	p, s := w.Model().Parameters[parameter], w.Findings.Preset.System
	value, reach := s.Value(parameter), chart.Ceiling(usualReach*w.UsualSize(parameter), chart.Fine)
	x := bifurcation.Axis{Parameter: p.Name, To: chart.DoubledToHold(reach, value), Count: count}
	if value < 0 || w.Scene.OriginalValue(parameter) < 0 {
		x.From = chart.DoubledToHold(-reach, value)
	}
	if value >= p.Min && value <= p.Max && max(x.From, p.Min) < min(x.To, p.Max) {
		x.From, x.To = max(x.From, p.Min), min(x.To, p.Max)
	}
	if asked, ok := plot.AskedRange(w.Scene.Preset, p.Name); ok {
		r := widenedToHold(asked, value)
		x.From, x.To = r.Low, r.High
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
	var fine background.Stage = func(ctx context.Context) (background.Result, background.Stage) {
		return work(ctx, func(x bifurcation.Axis) bifurcation.Axis { return x }), nil
	}
	return func(ctx context.Context) (background.Result, background.Stage) { return work(ctx, coarse), fine }
}

// here returns the present values of two parameters, with their analysis.
func here(w *workspace.Workspace, across, up int) *plot.Here {
	f := &w.Findings
	return &plot.Here{
		Point:    chart.Point{X: w.System().Value(across), Y: w.System().Value(up)},
		Analysis: f.Analysis, Known: f.Err == nil && f.Doubt == nil && !f.Stale,
	}
}

// drawMap draws a chart of two parameters, and lets a click set them.
func drawMap(w *workspace.Workspace, f *widget.Frame, inside canvas.Canvas, c chart.Chart, across, up int) {
	area := terminal.Draw(inside.Inset(), c, terminal.Roomy(inside))
	f.OnClick(area.Canvas, func(column, row int) {
		p := area.Point(column, row)
		w.SetNear(workspace.Value{Parameter: across, Value: p.X}, workspace.Value{Parameter: up, Value: p.Y})
	})
}
