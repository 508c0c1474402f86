package explorer

import (
	"fmt"
	"math"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// parameterPanel lists the parameters, and changes them.
type parameterPanel struct{ w *workspace.Workspace }

const (
	valueWidth = 7
	// A slider is shorter where the parameters' descriptions fit beside it, but
	// never so short that it could not be read.
	shortestSlider, readableSlider, describedSlider, longestSlider = 4, 7, 12, 16
)

func (p parameterPanel) draw(box canvas.Canvas, f *widget.Frame) {
	c, all := box.Box("Parameters", ""), p.w.Model().Parameters
	if len(all) == 0 {
		c.Centred("none", c.Dim)
		return
	}
	nameWidth, aboutWidth := 1, 0
	for _, parameter := range all {
		nameWidth = max(nameWidth, min(c.Width(parameter.Symbol), c.W/3))
		aboutWidth = max(aboutWidth, c.Width(parameter.About))
	}
	sliderColumn := widget.MarkWidth + nameWidth + 1 + valueWidth
	room := c.W - sliderColumn - 1
	sliderWidth := min(room, longestSlider)
	described := aboutWidth > 0 && room-aboutWidth-1 >= readableSlider
	if described {
		sliderWidth = min(room-aboutWidth-1, describedSlider)
	}
	const leastDetails = 2 // rows: the description, and the range
	list, details := c.Top(min(len(all), c.H-leastDetails))
	first := widget.FirstListed(p.w.Chosen, len(all), list.H)
	for y := range list.H {
		i, row := first+y, list.Sub(0, y, list.W, 1)
		p.drawValue(row, i, nameWidth)
		f.OnClick(row, func(int, int) { p.w.Chosen = i })
		p.drawSlider(row.Sub(sliderColumn, 0, sliderWidth, 1), i, f)
		if described {
			row.Text(sliderColumn+sliderWidth+1, 0, all[i].About, c.Dim)
		}
	}
	if list.H < len(all) {
		box.Footnote(fmt.Sprintf("%d of %d", p.w.Chosen+1, len(all)))
	} else if sliderWidth >= shortestSlider && !p.w.Scene.Concealed() {
		drawLegend(box)
	}
	p.drawDetails(details.Inset(), described)
}

func (p parameterPanel) drawValue(row canvas.Canvas, parameter, nameWidth int) {
	value := p.w.System().Value(parameter)
	nameStyle, valueStyle := row.Plain, row.Plain
	if value != p.w.Scene.OriginalValue(parameter) {
		valueStyle = row.Caution
	}
	arrowsAnswer := p.w.Scene.Concealed() && !p.w.Scene.HidesVerdict()
	if parameter == p.w.Chosen && !arrowsAnswer {
		nameStyle, valueStyle = row.Accent.Strengthened(), valueStyle.Strengthened()
		row.Set(0, 0, '▸', nameStyle)
	}
	row.Sub(widget.MarkWidth, 0, nameWidth, 1).Text(0, 0, p.w.Model().Parameters[parameter].Symbol, nameStyle)
	row.Text(widget.MarkWidth+nameWidth+1, 0, words.Fit(value, valueWidth), valueStyle)
}

// drawDetails describes the chosen parameter, after a blank line if there is room.
// described says that its description stands in the list already.
func (p parameterPanel) drawDetails(c canvas.Canvas, described bool) {
	chosen := p.w.ChosenParameter()
	if described {
		chosen.About = ""
	}
	// The blank line must not come and go with the outline.
	const usualLines = 3
	y := 0
	if len(c.Wrap(chosen.About, c.W))+usualLines < c.H {
		y = 1
	}
	y = min(c.Sub(0, 0, c.W, c.H-1).Paragraph(y, chosen.About, c.Plain), c.H-1)
	span := rangeText(chosen.Min, chosen.Max)
	if described {
		span = chosen.Symbol + ": " + span
	}
	c.Text(0, y, span, c.Dim)
	y++
	for _, text := range stretchTexts(p.w.Outlines.Of(p.w.Chosen)) {
		if y+len(c.Wrap(text, c.W)) <= c.H {
			y = c.Paragraph(y, text, c.Dim)
		}
	}
}

// stretchTexts give in numbers what a slider shows. path may be nil.
func stretchTexts(path *bifurcation.Path) (texts []string) {
	if path == nil {
		return nil
	}
	for _, verdict := range []bifurcation.Stability{bifurcation.Stable, bifurcation.Absent} {
		where := words.Stretches(path, verdict, 4)
		if where != "" {
			texts = append(texts, words.Stability(verdict)+" on "+where)
		} else if verdict == bifurcation.Stable && len(path.Intervals(bifurcation.Undetermined)) == 0 {
			texts = append(texts, "nowhere stable")
		}
	}
	for _, value := range jumps(path) {
		texts = append(texts, "jumps at "+words.Number(value, 4))
	}
	return texts
}

func rangeText(low, high float64) string {
	from, to := words.Number(low, 4), words.Number(high, 4)
	switch {
	case math.IsInf(low, 0) && math.IsInf(high, 0):
		return "no set range"
	case math.IsInf(low, 0):
		return "up to " + to
	case math.IsInf(high, 0):
		return "from " + from
	default:
		return "from " + from + " to " + to
	}
}
