package explorer

import (
	"fmt"
	"math"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/words"
)

func (m *Model) drawSide(c canvas.Canvas) {
	if !m.roomy() {
		m.drawParameters(c)
		return
	}
	parameters, facts := c.Top(min(len(m.model().Parameters)+5, c.H-14))
	m.drawParameters(parameters)
	m.drawFacts(facts.Box("Stability", "").Inset())
}

func (m *Model) drawParameters(box canvas.Canvas) {
	c, all := box.Box("Parameters", ""), m.model().Parameters
	if len(all) == 0 {
		c.Centred("none", c.Dim)
		return
	}
	nameWidth, aboutWidth := 1, 0
	for _, p := range all {
		nameWidth, aboutWidth = max(nameWidth, min(c.Width(p.Symbol), c.W/3)), max(aboutWidth, c.Width(p.About))
	}
	const valueWidth = 7
	sliderWidth := min(c.W-nameWidth-valueWidth-4, 16)
	inline := aboutWidth > 0 && c.W-nameWidth-valueWidth-5-aboutWidth >= 5
	if inline {
		sliderWidth = min(c.W-nameWidth-valueWidth-5-aboutWidth, 12)
	}
	list, details := c.Top(min(len(all), c.H-2))
	first := max(min(m.chosen-list.H/2, len(all)-list.H), 0)
	for y := range list.H {
		i, row := first+y, list.Sub(0, y, list.W, 1)
		name, value := c.Plain, c.Plain
		if m.system().Value(i) != m.scene.Origin.System.Value(i) {
			value = c.Caution
		}
		if i == m.chosen {
			name, value = c.Accent.Strengthened(), value.Strengthened()
			row.Set(0, 0, '▸', name)
		}
		row.Sub(0, 0, nameWidth+2, 1).Text(2, 0, all[i].Symbol, name)
		row.Text(nameWidth+3, 0, words.Fit(m.system().Value(i), valueWidth), value)
		m.button(row, func(int, int) { m.chosen = i })
		x := nameWidth + valueWidth + 3
		m.drawSlider(row.Sub(x, 0, sliderWidth, 1), i)
		if inline {
			row.Text(x+sliderWidth+1, 0, all[i].About, c.Dim)
		}
	}
	if list.H < len(all) {
		box.Footnote(fmt.Sprintf("%d of %d", m.chosen+1, len(all)))
	}
	p, y := all[m.chosen], 0
	details = details.Inset()
	if len(details.Wrap(p.About, details.W))+1 < details.H {
		y = 1
	}
	y = details.Sub(0, 0, details.W, details.H-1).Paragraph(y, p.About, c.Plain)
	details.Text(0, min(y, details.H-1), rangeText(p.Min, p.Max), c.Dim)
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
func (m *Model) drawSlider(c canvas.Canvas, parameter int) {
	if c.W < 4 {
		return
	}
	p, usual := m.model().Parameters[parameter], m.usual(parameter)
	low, high := p.Min, p.Max
	if math.IsInf(low, 0) {
		low = min(0, 10*m.scene.Origin.System.Value(parameter), high-usual)
	}
	if math.IsInf(high, 0) {
		high = max(10*usual, low+usual)
	}
	knee := usual / 4
	track := plot.Empty.With(math.Asinh(low/knee), math.Asinh(high/knee))
	knob := int(math.Round(min(max(track.Share(math.Asinh(m.system().Value(parameter)/knee)), 0), 1) * float64(c.W-1)))
	c.Fill('─', c.Frame)
	if parameter == m.chosen {
		c.Sub(0, 0, knob, 1).Fill('━', c.Accent)
		c.Set(knob, 0, '●', c.Accent)
	} else {
		c.Set(knob, 0, '●', c.Dim)
	}
	m.button(c, func(x, _ int) {
		if m.chosen = parameter; x != knob {
			m.point(parameter, knee*math.Sinh(track.At(float64(x)/float64(c.W-1))))
		}
	})
}

// point gives a parameter the round value nearest to one that was clicked.
func (m *Model) point(parameter int, value float64) {
	p := m.model().Parameters[parameter]
	value = snapped(value, m.usual(parameter))
	if was := m.system().Value(parameter); was >= p.Min && was <= p.Max {
		value = min(max(value, p.Min), p.Max)
	}
	if err := m.set(parameter, value, false); err != nil {
		m.refuse(sentence(err))
	}
}
