package workspace

import (
	"math"

	"taustar/bifurcation"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/plot"
)

// Along returns the parameter that the crossings follow: the chosen one. ok is
// false if that is the delay, whose crossings are the analysis' own, or there is none.
func (w *Workspace) Along() (name string, ok bool) {
	all := w.Model().Parameters
	if len(all) == 0 || (w.Model().HasDelay() && w.Chosen == w.Delay()) {
		return "", false
	}
	return all[w.Chosen].Name, true
}

// Crossings returns the strip along the chosen parameter, if it is known. Unless
// that is the delay, it is drawn from a path, which may be nil.
func (w *Workspace) Crossings(path *bifurcation.Path) (strip chart.Chart, ok bool) {
	switch _, along := w.Along(); {
	case along && path != nil:
		present := w.System().Value(w.Chosen)
		return plot.Path(path, plot.PathRange(path, present), present), true
	case !along && w.Model().HasDelay() && w.Analysis() != nil:
		return plot.Crossings(w.Analysis()), true
	}
	return strip, false
}

// Span returns the range of a parameter's slider.
func (w *Workspace) Span(parameter int) bifurcation.Span {
	const openReach = 10 // times the usual size, where the file gives no end
	p, usual := w.Model().Parameters[parameter], w.UsualSize(parameter)
	span := bifurcation.Span{Parameter: p.Name, From: p.Min, To: p.Max}
	if math.IsInf(span.From, 0) {
		original := w.Scene.OriginalValue(parameter)
		if _, refused := w.System().With(p.Name, -usual); original == 0 && refused == nil {
			original = -usual // a value of 0 tells nothing of its sign
		}
		span.From = min(0, openReach*original, span.To-usual)
	}
	if math.IsInf(span.To, 0) {
		span.To = max(openReach*usual, span.From+usual)
	}
	return span
}
