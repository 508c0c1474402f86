package plot

import (
	"math"
	"strconv"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
)

// Growth draws each mode's growth rate as a stem from zero.
func Growth(c canvas.Canvas, rates []float64, up Range) {
	chart, labels := c.Top(c.H - 1)
	a := Area{chart.Sub(Margin, 0, c.W, c.H), Range{-0.5, float64(len(rates)) - 0.5}, up}
	chart.Sub(Margin-1, 0, 1, c.H).Fill('│', c.Frame)
	for _, tick := range []float64{up.Low, up.High, 0} {
		_, y, _ := a.Cell(0, tick)
		chart.Sub(0, y, Margin-1, 1).Clear()
		chart.Right(Margin-1, y, words.Fit(tick, Margin-1), c.Dim)
		chart.Set(Margin-1, y, '┤', c.Frame)
	}
	a.Line(a.Across.Low, 0, a.Across.High, 0, 2, c.Frame)
	var marks []Mark
	every := int(Ceiling(max(5*float64(len(rates))/float64(max(a.W, 1)), 1), Coarse))
	half := min(0.2, 3*float64(len(rates))/float64(max(a.W, 1)))
	for n, rate := range rates {
		style := c.Stable
		if rate > 0 {
			style = c.Unstable
		}
		for x := -half; x <= half; x += float64(len(rates)) / float64(4*max(a.W, 1)) {
			a.Thick(float64(n)+x, 0, float64(n)+x, rate, style)
		}
		if x, _, _ := a.Cell(float64(n), 0); n%every == 0 {
			marks = append(marks, Mark{Margin + x, strconv.Itoa(n)})
		}
	}
	labels.Right(Margin-1, 0, "mode", c.Plain)
	Marks(labels, marks)
}

// Ruler draws τ on three rows: the modes that cross and the
// present τ, a bar that is solid where the equilibrium is stable, and the scale.
// A fourth row, if there is one, has the legend.
func Ruler(c canvas.Canvas, analysis *bifurcation.Analysis) {
	if c.H < 3 {
		return
	}
	end := 1.0
	if n := len(analysis.Crossings); n > 0 {
		end = 1.3 * analysis.Crossings[min(n, 2)-1].Tau
	}
	if n := len(analysis.StableIntervals); n > 1 {
		end = max(end, 1.1*analysis.StableIntervals[min(n, 4)-1].From)
	}
	end = DoubledToHold(Ceiling(max(end, 1e-3), Fine), analysis.System.Tau())
	a := Area{c.Sub(0, 1, c.W, 1), Range{0, end}, Range{0, 1}}
	for x := range a.W {
		switch τ, _ := a.Point(x, 0); {
		case τ > analysis.KnownTo:
			a.Set(x, 0, '?', c.Dim)
		case StableAt(analysis.StableIntervals, τ):
			a.Set(x, 0, '█', c.Stable)
		default:
			a.Set(x, 0, '░', c.Unstable)
		}
	}
	τ := analysis.System.Tau()
	here, _, _ := a.Cell(τ, 0)
	free := 0
	for _, crossing := range analysis.CrossingsUpTo(end, 4*c.W) {
		if x, _, _ := a.Cell(crossing.Tau, 0); x >= free {
			free = c.Text(x, 0, strconv.Itoa(crossing.Mode), c.Hue(crossing.Mode).Strengthened())
		}
	}
	var marks []Mark
	now := "▲ τ"
	for _, tick := range a.Across.Ticks(c.W / 8) {
		if x, _, _ := a.Cell(tick, 0); math.Abs(float64(x-here)) > float64(c.Width(now)+2) {
			marks = append(marks, Mark{x, label(tick)})
		}
	}
	Marks(c.Sub(0, 2, c.W, 1), marks)
	if here+c.Width(now) > c.W {
		now, here = "τ ▲", here+1-c.Width(now)
	}
	c.Text(here, 2, now, c.Accent.Strengthened())
	Legend(c.Sub(0, 3, c.W, 1), Key{"██", c.Stable, "stable"}, Key{"░░", c.Unstable, "unstable"})
}
