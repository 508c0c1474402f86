package terminal

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

// frame is a chart's area, and the margins around it.
type frame struct {
	area                          Area
	leftMargin, rightMargin, foot canvas.Canvas
	leftTicks                     []chart.Tick
}

// The cells that each label of an axis should have to itself.
const rowsPerTick, columnsPerTick = 3, 8

// With fewRows, a label between the ends would be far from its true height, so
// the ends themselves are labelled, if they are round enough.
const fewRows = 8

func newFrame(c canvas.Canvas, ch chart.Chart, layout Layout) (f frame) {
	rows := max(c.H-layout.AxisRows, 0)
	left, right := layout.Left, layout.Right
	if ch.Y.Name != "" {
		f.leftTicks = verticalTicks(ch.Y, rows)
		left = max(left, marginFor(c.Theme, ch.Y.Name, f.leftTicks))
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

func numbered(values []float64, width int) (ticks []chart.Tick) {
	for _, v := range values {
		room := width
		if slices.Contains(values, -v) && v > 0 {
			room-- // as for its sign, so that both are written alike
		}
		ticks = append(ticks, chart.Tick{At: v, Label: words.Fit(v, room)})
	}
	return ticks
}

func verticalTicks(a chart.Axis, rows int) []chart.Tick {
	if a.Landmarks != nil {
		return a.Landmarks
	}
	values := a.RoundValues(rows/rowsPerTick + 1)
	if rows < fewRows && fitsALabel(a.Low) && fitsALabel(a.High) {
		values = []float64{a.Low, a.High}
		if a.Low < 0 && a.High > 0 && rows > 4 {
			values = []float64{0, a.Low, a.High}
		}
	}
	return numbered(values, labelWidth)
}

func fitsALabel(v float64) bool {
	written, err := strconv.ParseFloat(words.Fit(v, labelWidth), 64)
	return err == nil && written == v
}

// marginFor also makes room for the axis' name, if that is short.
func marginFor(t *canvas.Theme, name string, ticks []chart.Tick) int {
	width := 0
	if t.Width(name) <= labelWidth {
		width = t.Width(name)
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
		if !side.draw(a, ch.Y, f.leftTicks) {
			a.nameInCorner(ch.Y, 1, 1)
		}
	}
	if ch.Right != nil {
		line, labels := f.rightMargin.Left(1)
		a.Up = ch.Right.Range
		side := verticalAxis{labels, line, '├', func(_, y int, text string, style canvas.Style) int { return labels.Text(0, y, text, style) }}
		if !side.draw(a, *ch.Right, verticalTicks(*ch.Right, a.H)) {
			a.nameInCorner(*ch.Right, max(a.W-a.Width(ch.Right.Name)-1, 0), -1)
		}
	}
	if f.foot.H > 0 {
		f.drawFoot(ch)
	}
}

// nameInCorner writes an axis' name inside the area, as near to a column of the
// top row as it covers nothing, or else right there.
func (a Area) nameInCorner(axis chart.Axis, column, inward int) {
	style := Style(a.Theme, axis.Ink).Strengthened()
	if !a.writeNear(column, 0, []offset{{}, {0, 1}, {0, 2}, {4 * inward, 0}}, axis.Name, style) {
		a.write(column, 0, axis.Name, style)
	}
}

// verticalAxis is the margin on one side of an area.
type verticalAxis struct {
	labels, line canvas.Canvas
	tick         rune
	// write sets text against the line.
	write func(width, row int, text string, style canvas.Style) int
}

// draw reports whether the name had room between the labels.
func (v verticalAxis) draw(a Area, axis chart.Axis, ticks []chart.Tick) (named bool) {
	nameStyle, labelStyle := Style(a.Theme, axis.Ink), a.Dim
	if axis.Ink != chart.Plain {
		labelStyle = nameStyle
	}
	v.line.Fill('│', a.Frame)
	labelled := make([]bool, a.H)
	for _, tick := range ticks {
		if _, row, ok := a.Cell(chart.Point{X: a.Across.Low, Y: tick.At}); ok && !labelled[row] {
			labelled[row] = true
			v.write(v.labels.W, row, tick.Label, labelStyle)
			v.line.Set(0, row, v.tick, a.Frame)
		}
	}
	lines := a.Wrap(axis.Name, v.labels.W)
	if len(lines) > 1 && len(lines) > len(strings.Fields(axis.Name)) {
		return false // it would be broken within a word
	}
	for distance := range a.H {
		for _, top := range []int{(a.H-len(lines))/2 - distance, (a.H-len(lines))/2 + distance} {
			if top < 0 || top+len(lines) > a.H || slices.Contains(labelled[top:top+len(lines)], true) {
				continue
			}
			for i, line := range lines {
				v.write(v.labels.W, top+i, line, nameStyle.Strengthened())
			}
			return true
		}
	}
	return false
}

// drawFoot draws the X axis. On one row, each label begins with its own tick.
func (f frame) drawFoot(ch chart.Chart) {
	const longestNumber = 8
	a, left := f.area, f.leftMargin.W
	line, compact := f.foot.Sub(left, 0, a.W, 1), f.foot.H == 1
	labels := Area{Canvas: f.foot.Sub(0, f.foot.H-1, f.foot.W, 1), uses: make([]use, f.foot.W)}
	nameStyle := a.Plain.Strengthened()
	switch name := ch.X.Name; {
	case !compact:
		f.foot.Set(left-1, 0, '└', a.Frame)
		line.Fill('─', a.Frame)
	case a.Width(name) < left:
		labels.write(left-1-a.Width(name), 0, name, nameStyle)
	default:
		labels.write(labels.W-a.Width(name), 0, name, nameStyle)
	}
	column := func(at float64) (int, bool) { return index(a.Across.Share(at), a.W) }
	for _, event := range ch.Events {
		if x, ok := column(event.At); ok {
			labels.write(left+x, 0, "▲", Style(a.Theme, event.Ink).Strengthened())
		}
	}
	ticks := ch.X.Landmarks
	if ticks == nil {
		ticks = numbered(ch.X.RoundValues(max(a.W/tickSpacing(ch.X), 2)), longestNumber)
	}
	for _, tick := range ticks {
		x, ok := column(tick.At)
		if !ok {
			continue
		}
		text, start := tick.Label, left+x-a.Width(tick.Label)/2
		if compact && !ch.X.Whole && ch.X.Landmarks == nil {
			text, start = "└"+text, left+x
		} else {
			start = max(min(start, labels.W-a.Width(text)), 0)
		}
		if labels.writeNear(start, 0, []offset{{}}, text, a.Dim) && !compact {
			line.Set(x, 0, '┬', a.Frame)
		}
	}
	if !compact {
		line.Right(line.W, 0, " "+ch.X.Name, nameStyle)
	}
}

// tickSpacing returns the columns to leave between ticks: more for long numbers,
// and fewer for small whole ones.
func tickSpacing(a chart.Axis) int {
	digits := len(words.Number(max(-a.Low, a.High), 1))
	if a.Whole {
		return digits + 1
	}
	return max(columnsPerTick, digits+4)
}
