package figure

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

func numberLabel(v float64) string { return strings.ReplaceAll(words.Number(v, 10), "-", "−") }

func roundTicks(a chart.Axis, most int) (ticks plot.ConstantTicks) {
	for _, value := range a.RoundValues(most) {
		ticks = append(ticks, plot.Tick{Value: a.Clamp(value), Label: numberLabel(value)})
	}
	return ticks
}

// logarithmicTicks puts round values on a range of base-10 logarithms.
func logarithmicTicks(logs chart.Range) (ticks plot.ConstantTicks) {
	var values []float64
	decades := logs.Span()
	switch {
	case decades < 1:
		values = chart.Range{Low: math.Pow(10, logs.Low), High: math.Pow(10, logs.High)}.Ticks(mostTicks)
	case decades < 3:
		for power := math.Floor(logs.Low); power <= logs.High; power++ {
			for _, digit := range chart.Coarse {
				values = append(values, chart.Tidy(digit*math.Pow(10, power)))
			}
		}
	default:
		for _, power := range (chart.Axis{Range: logs, Whole: true}).RoundValues(mostTicks) {
			values = append(values, math.Pow(10, power))
		}
	}
	for _, value := range values {
		if logs.Holds(math.Log10(value)) {
			ticks = append(ticks, plot.Tick{Value: math.Log10(value), Label: numberLabel(value)})
		}
	}
	return ticks
}

// barLabel says as much as a bar's height holds, since gonum would shorten the bar to make room.
func barLabel(s chart.Scale, height vg.Length) string {
	for _, label := range []string{s.Less + " ← " + s.Name + " → " + s.More, s.Less + " → " + s.More, "→ " + s.More} {
		if textStyle(nameSize).Width(label) <= height {
			return label
		}
	}
	return ""
}

// thinTicks leaves no more than an area of a size has room for.
func (p *panel) thinTicks(size vg.Point) {
	fitting := func(length, each vg.Length) int { return min(max(int(length/each), 1), mostTicks) }
	var widest vg.Length
	for _, tick := range roundTicks(p.chart.X, mostTicks) {
		widest = max(widest, textStyle(labelSize).Width(tick.Label))
	}
	p.plot.X.Tick.Marker = roundTicks(p.chart.X, fitting(size.X, widest+tickGap))
	if p.chart.Y.Name != "" {
		p.plot.Y.Tick.Marker = roundTicks(p.chart.Y, fitting(size.Y, tickHeight))
	}
	f, ok := p.chart.Field()
	if ok && f.Scale.More != "" {
		p.bar.Y.Label.Text = barLabel(f.Scale, size.Y)
	}
	if ok && f.Scale.Logarithmic {
		ticks := logarithmicTicks(f.Scale.Range)
		var thinned plot.ConstantTicks
		for some := range slices.Chunk(ticks, len(ticks)/(fitting(size.Y, tickHeight)+1)+1) {
			thinned = append(thinned, some[0])
		}
		p.bar.Y.Tick.Marker = thinned
	} else if ok {
		p.bar.Y.Tick.Marker = roundTicks(chart.Axis{Range: f.Scale.Range}, fitting(size.Y, tickHeight))
	}
}
