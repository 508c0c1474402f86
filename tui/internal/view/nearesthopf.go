package view

import (
	"context"
	"fmt"

	"taustar/bifurcation"
	"taustar/tui/internal/background"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// nearestHopf keeps the normal form that says most about the present τ.
type nearestHopf struct {
	job  background.Job[*bifurcation.Analysis]
	of   *bifurcation.Analysis
	form *bifurcation.NormalForm // nil if there is no Hopf point
}

// predictionReach is how far past its crossing, as a ratio of delays, a normal
// form's prediction is worth giving.
const predictionReach = 1.5

func (h *nearestHopf) sync(w *workspace.Workspace, shown bool) {
	a := w.Analysis()
	if h.of != nil && h.of.System.Model() != w.Model() {
		h.of = nil
	}
	if a == nil || !shown {
		h.job.Stop()
		return
	}
	h.job.Require(w.Queue, a, func(ctx context.Context) (background.Result, background.Stage) {
		var found *bifurcation.NormalForm
		if crossing, ok := nearestCrossing(a); ok {
			if form, err := a.HopfContext(ctx, crossing); err == nil {
				found = &form
			}
		}
		return func() { h.of, h.form = a, found }, nil
	})
}

func nearestCrossing(a *bifurcation.Analysis) (bifurcation.Crossing, bool) {
	const justBelow = 1 - 1e-12 // so that a crossing at τ itself counts
	τ := a.System.Tau()
	before, hasBefore := a.CrossingBefore(τ)
	after, hasAfter := a.CrossingAfter(τ * justBelow)
	if hasBefore && (!hasAfter || τ-before.Tau < after.Tau-τ) {
		return before, true
	}
	return after, hasAfter
}

// paint returns how many rows it used.
func (h *nearestHopf) paint(c canvas.Canvas) (y int) {
	if h.of == nil {
		return 0
	}
	if h.form == nil {
		return c.Paragraph(0, "No pair of roots crosses the axis as τ changes, so there is no Hopf point.", c.Plain)
	}
	f, τ := *h.form, h.of.System.Tau()
	value := func(name, text string) {
		c.Text(0, y, name, c.Dim)
		y = c.Sub(max(c.Width("β2")+1, 4), 0, c.W, c.H).Paragraph(y, text, c.Plain)
	}
	y = c.Paragraph(y, "Nearest crossing: "+words.Tied(fmt.Sprint("mode ", f.Crossing.Mode)), c.Hue(f.Crossing.Mode).Strengthened())
	y = c.Paragraph(y, words.NormalForm(f), c.Plain) + 1
	if c.W >= detailWidth {
		y = c.Paragraph(y, "z' = λz + c1 z|z|²", c.Dim)
		value("c1", words.Complex(f.C1, 4, false))
		value("λ'", words.Complex(f.DLambda, 4, false))
	}
	value("μ2", words.Number(f.Mu2, 5))
	value("β2", words.Number(f.Beta2, 5))
	value("T2", words.Number(f.T2, 5))
	amplitude, period, exists := f.Orbit(τ)
	if exists && f.Degeneracy == bifurcation.Nondegenerate && τ < predictionReach*f.Crossing.Tau && period > 0 {
		prediction := fmt.Sprintf("At this τ it predicts amplitude %s and period %s.", words.Number(amplitude, 3), words.Number(period, 3))
		y = c.Paragraph(y+1, prediction, c.Plain)
	}
	return y
}
