package view

import (
	"context"
	"fmt"
	"math"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/internal/names"
	"taustar/tui/internal/background"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/share"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// nearestForm keeps the normal form that says most about the chosen parameter's present value.
type nearestForm struct {
	job   background.Job[formKey]
	model *dynamics.Model // nil until a search has ended
	// along is the parameter, and value the one at which the form is to predict.
	along    string
	value    float64
	runsAway bool
	onset    *bifurcation.Onset // nil if there is no Hopf or Turing point
}

// formKey has the analysis if the parameter is τ, and otherwise a path and an event on it.
type formKey struct {
	analysis *bifurcation.Analysis
	path     *bifurcation.Path
	at       float64
}

// predictionReach is how far from its point, as a ratio of values, a normal
// form's prediction is worth giving.
const predictionReach = 1.5

func (n *nearestForm) sync(w *workspace.Workspace, shown bool) {
	name := w.Model().DelayName()
	if w.FollowsPath() {
		name = w.ChosenParameter().Name
	}
	if (n.model != nil && n.model != w.Model()) || n.along != name {
		n.job.Forget()
		n.model, n.along = nil, name
	}
	a := w.Analysis()
	n.runsAway = a != nil && a.RunsAwayWithDelay
	switch {
	case a == nil || !shown:
		n.job.Stop()
	case !w.FollowsPath():
		n.value = a.System.Tau()
		n.require(w, formKey{analysis: a}, func(ctx context.Context) *bifurcation.Onset { return onsetAlongDelay(ctx, a) })
	case w.Events.Require():
		path := w.Events.Path()
		n.value = w.ChosenValue()
		e, ok := path.Nearest(n.value, bifurcation.Event.HasForm)
		n.require(w, formKey{path: path, at: e.Value}, func(ctx context.Context) *bifurcation.Onset {
			if !ok {
				return nil
			}
			return new(e.Onset(ctx))
		})
	default:
		n.job.Err = w.Events.Err()
	}
}

func (n *nearestForm) require(w *workspace.Workspace, key formKey, find func(context.Context) *bifurcation.Onset) {
	model := w.Model()
	n.job.Require(w.Queue, key, func(ctx context.Context) (background.Result, background.Stage) {
		// Its only error is the end of ctx, which the job notes.
		found, _ := share.Once(ctx, key, func(ctx context.Context) (*bifurcation.Onset, error) { return find(ctx), ctx.Err() })
		return func() { n.model, n.onset = model, found }, nil
	})
}

func onsetAlongDelay(ctx context.Context, a *bifurcation.Analysis) *bifurcation.Onset {
	crossing, ok := nearestCrossing(a)
	if !ok {
		return nil
	}
	form, err := a.HopfContext(ctx, crossing)
	if err != nil {
		return nil
	}
	return &bifurcation.Onset{Event: bifurcation.Event{Mode: crossing.Mode}, Hopf: &form}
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
func (n *nearestForm) paint(c canvas.Canvas) (y int) {
	switch {
	case n.job.Err != nil:
		return c.Paragraph(0, words.Sentence(n.job.Err), c.Caution)
	case n.model == nil:
		return 0
	case n.onset == nil && n.runsAway:
		return c.Paragraph(0, "No normal form holds while infinitely many modes are unstable.", c.Plain)
	case n.onset == nil && len(n.model.Parameters) == 0:
		return c.Paragraph(0, "There is no parameter to vary, and so no normal form.", c.Plain)
	case n.onset == nil && n.model.HasDelay() && n.along == n.model.DelayName():
		return c.Paragraph(0, "No cycle is born as "+names.Symbol(n.along)+" changes: there is no Hopf point.", c.Plain)
	case n.onset == nil:
		return c.Paragraph(0, "No cycle or pattern is born along "+names.Symbol(n.along)+"'s slider: there is no Hopf or Turing point.", c.Plain)
	}
	o := *n.onset
	y = c.Paragraph(y, "Nearest crossing: "+words.Tied(fmt.Sprint("mode ", o.Mode)), c.Hue(o.Mode).Strengthened())
	y = c.Paragraph(y, words.Onset(o), c.Plain)
	switch {
	case o.Hopf != nil:
		return n.paintHopf(c, y+1, *o.Hopf)
	case o.Turing != nil:
		return n.paintTuring(c, y+1, *o.Turing)
	}
	return y
}

const valueColumn = 4

func paintValue(c canvas.Canvas, y int, name, text string) int {
	x := c.Text(0, y, name, c.Dim)
	return c.Sub(max(x+1, c.Width("β2")+1, valueColumn), 0, c.W, c.H).Paragraph(y, text, c.Plain)
}

// predicts reports whether the present value is near enough to a form's own.
func (n *nearestForm) predicts(at float64, d bifurcation.Degeneracy) bool {
	return d == bifurcation.Nondegenerate && (at == 0 || math.Abs(n.value-at) < (predictionReach-1)*math.Abs(at))
}

func (n *nearestForm) paintHopf(c canvas.Canvas, y int, f bifurcation.NormalForm) int {
	y = c.Paragraph(y, "Normal form", c.Strong)
	if c.W >= detailWidth {
		y = c.Paragraph(y, "z' = λz + c1 z|z|²", c.Dim)
		y = paintValue(c, y, "c1", words.Complex(f.C1, 4, false))
		y = paintValue(c, y, "λ'", words.Complex(f.DLambda, 4, false))
	}
	for _, v := range []struct {
		name, decides string
		value         float64
	}{{"μ2", "which side", f.Mu2}, {"β2", "stability", f.Beta2}, {"T2", "period's trend", f.T2}} {
		number := words.Number(v.value, 5)
		y = paintValue(c, y, v.name, words.Longest(c.W-valueColumn, number+" ("+v.decides+")", number))
	}
	amplitude, period, exists := f.Orbit(n.value)
	if exists && period > 0 && n.predicts(f.Value, f.Degeneracy) {
		y = n.paintPrediction(c, y, words.Number(amplitude, 3)+" and period "+words.Number(period, 3))
	}
	return y
}

func (n *nearestForm) paintTuring(c canvas.Canvas, y int, f bifurcation.TuringForm) int {
	y = c.Paragraph(y, "Normal form", c.Strong)
	y = c.Paragraph(y, "a' = λa + cubic a³", c.Dim)
	y = paintValue(c, y, "cubic", words.Number(f.Cubic, 5))
	y = paintValue(c, y, "λ'   ", words.Number(f.DLambda, 5))
	amplitude, exists := f.Amplitude(n.value)
	if exists && n.predicts(f.Value, f.Degeneracy) {
		y = n.paintPrediction(c, y, words.Number(amplitude, 3))
	}
	return y
}

func (n *nearestForm) paintPrediction(c canvas.Canvas, y int, amplitude string) int {
	return c.Paragraph(y+1, fmt.Sprintf("At this %s it predicts amplitude %s.", names.Symbol(n.along), amplitude), c.Plain)
}
