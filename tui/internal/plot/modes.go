package plot

import (
	"slices"
	"strconv"

	"taustar/bifurcation"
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

// stableAt reports whether a delay lies in one of the stable intervals.
func stableAt(intervals []bifurcation.Interval, τ float64) bool {
	return slices.ContainsFunc(intervals, func(i bifurcation.Interval) bool { return i.From <= τ && τ < i.To })
}

// CrossingRows is the height of the area of [Crossings] on a terminal.
const CrossingRows = 2

// Crossings is a strip along τ that is solid where the equilibrium is stable,
// under the number of each mode that crosses.
func Crossings(a *bifurcation.Analysis) chart.Chart {
	const stable, unstable, unknown, mostMarked = 0, 1, 2, 400
	end := crossingsEnd(a)
	c := chart.Chart{
		Title: "Crossings along τ", X: chart.Axis{Name: "τ", Range: chart.Range{High: end}}, Y: chart.Axis{Range: chart.Range{High: CrossingRows}},
		Events: []chart.Event{{At: a.System.Tau(), Ink: chart.Accent, Key: "present τ"}},
	}
	c.Add(chart.Regions{
		List: []chart.Region{
			stable:   {Key: "stable", Fill: chart.Fill{Pattern: chart.Solid, Ink: chart.Stable}},
			unstable: {Key: "unstable", Fill: chart.Fill{Pattern: chart.Tinted, Ink: chart.Unstable}},
			unknown:  {Key: "not examined", Fill: chart.Fill{Pattern: chart.Hatched, Ink: chart.Dim}},
		},
		At: func(τ, height float64) int {
			switch {
			case height > 1:
				return -1
			case τ > a.KnownTo:
				return unknown
			case stableAt(a.StableIntervals, τ):
				return stable
			}
			return unstable
		},
	})
	for _, x := range a.CrossingsUpTo(end, mostMarked) {
		c.Add(chart.Note{Point: chart.Point{X: x.Tau, Y: 1.5}, Text: strconv.Itoa(x.Mode), Ink: chart.Hue(x.Mode)})
	}
	return c
}

// crossingsEnd lies a little past the second crossing and the fourth stable interval.
func crossingsEnd(a *bifurcation.Analysis) float64 {
	end := 1.0
	if n := len(a.Crossings); n > 0 && a.Crossings[min(n, 2)-1].Tau > 0 {
		end = 1.3 * a.Crossings[min(n, 2)-1].Tau
	}
	if n := len(a.StableIntervals); n > 1 {
		end = max(end, 1.1*a.StableIntervals[min(n, 4)-1].From)
	}
	return chart.DoubledToHold(chart.Ceiling(end, chart.Fine), a.System.Tau())
}
