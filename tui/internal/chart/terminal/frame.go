package terminal

import (
	"math"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
)

// frame is a chart's area, and the margins around it.
type frame struct {
	area                          Area
	leftMargin, rightMargin, foot canvas.Canvas
	leftTicks                     []chart.Tick
}

func newFrame(c canvas.Canvas, ch chart.Chart, layout Layout) (f frame) {
	rows := max(c.H-layout.AxisRows, 0)
	left, right := layout.Left, layout.Right
	if ch.Y.Name != "" {
		f.leftTicks = verticalTicks(ch.Y, rows)
		left = max(left, marginFor(c.Theme, ch.Y, f.leftTicks))
	}
	_, hasField := ch.Field()
	if right == 0 && (hasField || ch.Right != nil) {
		right = BarMargin
	}
	var upper, rest, area canvas.Canvas
	upper, f.foot = c.Top(rows)
	f.leftMargin, rest = upper.Left(left)
	area, f.rightMargin = rest.Left(rest.W - right)
	f.area = Area{area, alignedX(ch, area.W), alignedY(ch, rows), make([]use, area.W*area.H)}
	return f
}

// alignedY moves the range a little, so that bars stand on the edge of a row, and
// a rule at zero runs through the middle of one.
func alignedY(ch chart.Chart, rows int) chart.Range {
	for _, layer := range ch.Layers {
		if _, ok := layer.(chart.Bars); ok {
			return aligned(ch.Y.Range, rows, 0)
		}
		if rule, ok := layer.(chart.Rule); ok && !rule.Vertical && rule.At == 0 {
			return aligned(ch.Y.Range, rows, 0.5)
		}
	}
	return ch.Y.Range
}

func alignedX(ch chart.Chart, columns int) chart.Range {
	for _, layer := range ch.Layers {
		if rule, ok := layer.(chart.Rule); ok && rule.Vertical && rule.At == 0 {
			return aligned(ch.X.Range, columns, 0.5)
		}
	}
	return ch.X.Range
}

// aligned widens a range until zero lies a share of the way into one of its cells.
func aligned(r chart.Range, cells int, into float64) chart.Range {
	if r.Low >= 0 || r.High <= 0 || cells < 3 {
		return r
	}
	count := float64(cells)
	below := math.Round(r.Share(0)*count-into) + into
	below = min(max(below, 1+into), count-1-into)
	cell := max(-r.Low/below, r.High/(count-below))
	return chart.Range{Low: -cell * below, High: cell * (count - below)}
}

// marginFor also makes room for the axis' name, if that is short.
func marginFor(t *canvas.Theme, axis chart.Axis, ticks []chart.Tick) int {
	width := 0
	for _, name := range []string{axis.Name, axis.Symbol} {
		if t.Width(name) <= labelWidth {
			width = max(width, t.Width(name))
		}
	}
	for _, tick := range ticks {
		width = max(width, min(t.Width(tick.Label), labelWidth))
	}
	return width + 1
}

func (f frame) draw(ch chart.Chart) {
	a := f.area
	if ch.Y.Name != "" {
		labels, line := f.leftMargin.Left(f.leftMargin.W - 1)
		side := verticalAxis{labels, line, '┤', labels.Right}
		if !side.draw(a, ch.Y, f.leftTicks) && !ch.Scrolls {
			a.nameInCorner(ch.Y, 1, 1)
		}
	}
	if ch.Right != nil {
		line, labels := f.rightMargin.Left(1)
		a.Up = ch.Right.Range
		side := verticalAxis{labels, line, '├', func(_, y int, text string, style canvas.Style) int { return labels.Text(0, y, text, style) }}
		if !side.draw(a, *ch.Right, verticalTicks(*ch.Right, a.H)) && !ch.Scrolls {
			a.nameInCorner(*ch.Right, max(a.W-a.Width(ch.Right.Name)-1, 0), -1)
		}
	}
	if f.foot.H > 0 {
		f.drawFoot(ch)
	}
}
