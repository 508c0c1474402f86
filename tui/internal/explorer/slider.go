package explorer

import (
	"cmp"
	"math"
	"slices"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// slider is a parameter's track. It is even near zero and logarithmic beyond the
// usual size, so that τ = 5 and τ = 12 look different on a range that reaches 1000.
type slider struct {
	knee  float64
	track chart.Range
	cells int
}

func newSlider(span bifurcation.Span, usual float64, cells int) slider {
	knee := usual / 4
	return slider{knee, chart.Empty.With(math.Asinh(span.From/knee), math.Asinh(span.To/knee)), cells}
}

func (s slider) cellOf(value float64) int {
	share := s.track.Share(math.Asinh(value / s.knee))
	return int(math.Round(min(max(share, 0), 1) * float64(s.cells-1)))
}

func (s slider) valueAt(cell int) float64 {
	return s.knee * math.Sinh(s.track.At(float64(cell)/float64(s.cells-1)))
}

// notch is what a cell of a slider shows, and the value that a click on it sets.
type notch struct {
	value   float64
	verdict bifurcation.Stability
}

// notches reads a path, which may be nil, outward from the present value. A
// stretch that would fall between two cells, or under the knob, takes the next
// cell for itself, so that the user sees it.
func (s slider) notches(path *bifurcation.Path, present float64) []notch {
	notches, knob := make([]notch, s.cells), s.cellOf(present)
	for cell := range notches {
		notches[cell].value = s.valueAt(cell)
	}
	if path == nil {
		return notches
	}
	for _, side := range []int{-1, 1} {
		reached := min(max(present, path.From), path.To)
		shown := path.At(reached)
		for cell := knob + side; cell >= 0 && cell < s.cells; cell += side {
			value := min(max(notches[cell].value, path.From), path.To)
			notches[cell].verdict = path.At(value)
			for _, passed := range path.Stretches {
				between := passed.From > min(reached, value) && passed.To < max(reached, value)
				decided := passed.Stability == bifurcation.Stable || passed.Stability == bifurcation.Unstable
				if between && decided && passed.Stability != shown && passed.Stability != notches[cell].verdict {
					notches[cell] = notch{(passed.From + passed.To) / 2, passed.Stability}
				}
			}
			reached, shown = value, notches[cell].verdict
		}
	}
	return notches
}

// cellBeside returns a value's cell, or the next one out if the knob would hide it.
func (s slider) cellBeside(knob int, value, present float64) int {
	cell := s.cellOf(value)
	if cell != knob {
		return cell
	}
	return knob + cmp.Compare(value, present)
}

// jumps returns the folds past which another equilibrium takes over. The verdict
// may be the same on both sides, and yet the state leaps. The path may be nil.
func jumps(path *bifurcation.Path) (values []float64) {
	if path == nil {
		return nil
	}
	for _, e := range path.Events {
		endsHere := func(s bifurcation.Interval) bool { return s.From == e.Value || s.To == e.Value }
		if e.Kind == bifurcation.FoldEvent && !e.Aside && !slices.ContainsFunc(path.Intervals(bifurcation.Absent), endsHere) {
			values = append(values, e.Value)
		}
	}
	return values
}

// trackMark tells the verdicts apart by shape as well as colour.
func trackMark(t *canvas.Theme, verdict bifurcation.Stability) (rune, canvas.Style) {
	switch {
	case verdict == bifurcation.Stable:
		return '━', t.Stable
	case verdict == bifurcation.Unstable:
		return '~', t.Unstable
	case verdict == bifurcation.Neutral:
		return ':', t.Caution
	case verdict == bifurcation.Absent && t.ASCII:
		return '.', t.Dim
	case verdict == bifurcation.Absent:
		return '·', t.Dim
	}
	return '─', t.Frame
}

func (p parameterPanel) drawSlider(c canvas.Canvas, parameter int, f *widget.Frame) {
	if c.W < shortestSlider {
		return
	}
	w, present := p.w, p.w.System().Value(parameter)
	s := newSlider(w.SliderSpan(parameter), w.UsualSize(parameter), c.W)
	path := w.Outlines.Of(parameter)
	notches, knob := s.notches(path, present), s.cellOf(present)
	for x, n := range notches {
		mark, style := trackMark(c.Theme, n.verdict)
		c.Set(x, 0, mark, style)
	}
	for _, value := range jumps(path) {
		c.Set(s.cellBeside(knob, value, present), 0, '!', c.Caution)
	}
	style := c.Plain
	if parameter == w.Chosen {
		style = c.Accent
	}
	c.Set(knob, 0, '●', style)
	f.OnClick(c, func(x, _ int) {
		w.Chosen = parameter
		if x != knob {
			w.SetNear(workspace.Value{Parameter: parameter, Value: notches[x].value})
		}
	})
}

// drawLegend names the sliders' marks on the lower edge of their box, as many as fit.
func drawLegend(box canvas.Canvas) {
	edge, x := box.Inset().Sub(0, box.H-1, box.W, 1), 0
	for _, verdict := range []bifurcation.Stability{bifurcation.Stable, bifurcation.Unstable, bifurcation.Absent} {
		mark, style := trackMark(box.Theme, verdict)
		sample, word := " "+string(mark)+" ", words.Stability(verdict)
		if x+edge.Width(sample+word) > edge.W {
			break
		}
		x = edge.Text(edge.Text(x, 0, sample, style), 0, word, box.Dim)
	}
	edge.Set(x, 0, ' ', box.Dim)
}
