package plot

import (
	"slices"

	"taustar/tui/internal/chart"
)

func modeAxis(count int) chart.Axis {
	return chart.Axis{Name: "mode", Range: chart.Range{Low: -0.5, High: float64(count) - 0.5}, Whole: true}
}

// Growth is a bar for the real part of each mode's rightmost root.
func Growth(rates []float64) chart.Chart {
	bars := make(chart.Bars, len(rates))
	for n, rate := range rates {
		bars[n] = chart.Bar{Value: rate, Ink: chart.Stable}
		if rate > 0 {
			bars[n].Ink = chart.Unstable
		}
	}
	return chart.Chart{
		Title: "Growth rate against mode", Wide: true,
		X: modeAxis(len(rates)), Y: chart.Axis{Name: "Re λ", Range: growthRange(rates)}, Layers: []chart.Layer{bars},
	}
}

// growthRange cuts off the strongly damped modes, which would flatten those that
// matter: it reaches three times the highest rate down, or twice the second highest.
func growthRange(rates []float64) chart.Range {
	sorted := slices.Sorted(slices.Values(rates))
	lowest, second, highest := sorted[0], sorted[max(len(sorted)-2, 0)], max(sorted[len(sorted)-1], 0)
	bottom := max(lowest, min(-3*highest, 2*second))
	bottom = min(bottom, -highest/2)
	return chart.Empty.With(bottom, max(highest, -bottom/3)).Rounded()
}
