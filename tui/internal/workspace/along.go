package workspace

import (
	"math"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/plot"
)

// ChosenParameter returns the one that ← and → change. The model must have one.
func (w *Workspace) ChosenParameter() dynamics.Parameter { return w.Model().Parameters[w.Chosen] }

// ChosenValue returns its present value.
func (w *Workspace) ChosenValue() float64 { return w.System().Value(w.Chosen) }

// FollowsPath reports whether the crossings are those of a path along the chosen
// parameter. They are not if there is none, or it is the delay, whose crossings
// are the analysis' own.
func (w *Workspace) FollowsPath() bool {
	choseDelay := w.Model().HasDelay() && w.Chosen == w.Delay()
	return len(w.Model().Parameters) > 0 && !choseDelay
}

// Crossings returns the strip along the chosen parameter, if it is known. Unless
// that is the delay, it is drawn from a path, which may be nil.
func (w *Workspace) Crossings(path *bifurcation.Path) (strip chart.Chart, ok bool) {
	switch {
	case w.FollowsPath() && path != nil:
		present := w.ChosenValue()
		return plot.Path(path, plot.PathRange(path, present), present), true
	case !w.FollowsPath() && w.Model().HasDelay() && w.Analysis() != nil:
		return plot.Crossings(w.Analysis()), true
	}
	return strip, false
}

// SliderSpan returns the range of a parameter's slider. Unlike a
// [bifurcation.DefaultSpan] it holds still while the value moves, and an open end
// reaches zero, so that a term can be switched off.
func (w *Workspace) SliderSpan(parameter int) bifurcation.Span {
	const openReach = 10 // times the usual size, where the file gives no end
	p, usual := w.Model().Parameters[parameter], w.UsualSize(parameter)
	span := bifurcation.Span{Parameter: p.Name, From: p.Min, To: p.Max}
	if math.IsInf(span.From, 0) {
		original := w.Scene.OriginalValue(parameter)
		_, refused := w.System().With(p.Name, -usual)
		if original == 0 && refused == nil {
			original = -usual // a value of 0 tells nothing of its sign
		}
		span.From = min(0, openReach*original, span.To-usual)
	}
	if math.IsInf(span.To, 0) {
		span.To = max(openReach*usual, span.From+usual)
	}
	return span
}
