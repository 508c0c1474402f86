package explorer

import (
	"fmt"
	"math"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// parameterPanel lists the parameters, and changes them.
type parameterPanel struct{ w *workspace.Workspace }

const (
	valueWidth = 7
	// A slider is shorter where the parameters' descriptions fit beside it.
	shortestSlider, describedSlider, longestSlider = 4, 12, 16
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
	sliderColumn := nameWidth + valueWidth + 3
	room := c.W - sliderColumn - 1
	sliderWidth := min(room, longestSlider)
	described := aboutWidth > 0 && room-aboutWidth-1 > shortestSlider
	if described {
		sliderWidth = min(room-aboutWidth-1, describedSlider)
	}
	list, details := c.Top(min(len(all), c.H-2))
	first := max(min(p.w.Chosen-list.H/2, len(all)-list.H), 0)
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
	}
	p.drawDetails(details.Inset())
}

func (p parameterPanel) drawValue(row canvas.Canvas, parameter, nameWidth int) {
	value := p.w.System().Value(parameter)
	nameStyle, valueStyle := row.Plain, row.Plain
	if value != p.w.Scene.OriginalValue(parameter) {
		valueStyle = row.Caution
	}
	if parameter == p.w.Chosen {
		nameStyle, valueStyle = row.Accent.Strengthened(), valueStyle.Strengthened()
		row.Set(0, 0, '▸', nameStyle)
	}
	row.Sub(2, 0, nameWidth, 1).Text(0, 0, p.w.Model().Parameters[parameter].Symbol, nameStyle)
	row.Text(nameWidth+3, 0, words.Fit(value, valueWidth), valueStyle)
}

// drawDetails describes the chosen parameter, after a blank line if there is room.
func (p parameterPanel) drawDetails(c canvas.Canvas) {
	chosen, y := p.w.Model().Parameters[p.w.Chosen], 0
	if len(c.Wrap(chosen.About, c.W))+1 < c.H {
		y = 1
	}
	y = c.Sub(0, 0, c.W, c.H-1).Paragraph(y, chosen.About, c.Plain)
	c.Text(0, min(y, c.H-1), rangeText(chosen.Min, chosen.Max), c.Dim)
}

func rangeText(low, high float64) string {
	switch from, to := words.Number(low, 4), words.Number(high, 4); {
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

// drawSlider is even near zero and logarithmic beyond the usual size, so that
// τ = 5 and τ = 12 look different on a range that reaches 1000.
func (p parameterPanel) drawSlider(c canvas.Canvas, parameter int, f *widget.Frame) {
	const openReach = 10 // times the usual size, where the file gives no end
	if c.W < shortestSlider {
		return
	}
	w, usual := p.w, p.w.UsualSize(parameter)
	low, high := w.Model().Parameters[parameter].Min, w.Model().Parameters[parameter].Max
	if math.IsInf(low, 0) {
		low = min(0, openReach*w.Scene.OriginalValue(parameter), high-usual)
	}
	if math.IsInf(high, 0) {
		high = max(openReach*usual, low+usual)
	}
	knee := usual / 4
	track := chart.Empty.With(math.Asinh(low/knee), math.Asinh(high/knee))
	share := track.Share(math.Asinh(w.System().Value(parameter) / knee))
	knob := int(math.Round(min(max(share, 0), 1) * float64(c.W-1)))
	c.Fill('─', c.Frame)
	if parameter == w.Chosen {
		c.Sub(0, 0, knob, 1).Fill('━', c.Accent)
		c.Set(knob, 0, '●', c.Accent)
	} else {
		c.Set(knob, 0, '●', c.Dim)
	}
	f.OnClick(c, func(x, _ int) {
		w.Chosen = parameter
		if x != knob {
			w.SetNear(workspace.Value{Parameter: parameter, Value: knee * math.Sinh(track.At(float64(x)/float64(c.W-1)))})
		}
	})
}
