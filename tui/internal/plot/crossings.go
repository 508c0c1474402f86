package plot

import (
	"slices"
	"strconv"

	"taustar/bifurcation"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

// stableAt reports whether a delay lies in one of the stable intervals.
func stableAt(intervals []bifurcation.Interval, τ float64) bool {
	return slices.ContainsFunc(intervals, func(i bifurcation.Interval) bool { return i.From <= τ && τ < i.To })
}

// CrossingRows is the height of the area of [Crossings] on a terminal.
const CrossingRows = 2

// strip is solid where the equilibrium is stable, and has a row above for notes.
func strip(symbol string, shown chart.Range, present float64, verdict func(float64) bifurcation.Stability) chart.Chart {
	c := chart.Chart{
		Title: "Crossings along " + symbol, X: chart.Axis{Name: symbol, Range: shown}, Y: chart.Axis{Range: chart.Range{High: CrossingRows}},
	}
	if shown.Holds(present) {
		c.Events = []chart.Event{{At: present, Ink: chart.Accent, Key: "present " + symbol}}
	}
	order := []bifurcation.Stability{bifurcation.Stable, bifurcation.Unstable, bifurcation.Absent, bifurcation.Neutral, bifurcation.Undetermined}
	c.Add(chart.Regions{
		List: []chart.Region{
			{Key: "stable", Fill: chart.Fill{Pattern: chart.Solid, Ink: chart.Stable}},
			{Key: "unstable", Fill: chart.Fill{Pattern: chart.Tinted, Ink: chart.Unstable}},
			{Key: "no equilibrium", Fill: chart.Fill{Pattern: chart.Hatched, Ink: chart.Faint}},
			{Key: "critical", Fill: chart.Fill{Pattern: chart.Tinted, Ink: chart.Caution, Shade: 1}},
			{Key: "not examined", Fill: chart.Fill{Pattern: chart.BackHatched, Ink: chart.Dim}},
		},
		At: func(value, height float64) int {
			if height > 1 {
				return -1
			}
			return slices.Index(order, verdict(value))
		},
	})
	return c
}

func stripNote(value float64, text string, mode int) chart.Note {
	return chart.Note{Point: chart.Point{X: value, Y: 1.5}, Text: text, Ink: chart.Hue(mode)}
}

// Crossings is a strip along τ that is solid where the equilibrium is stable,
// under the number of each mode that crosses.
func Crossings(a *bifurcation.Analysis) chart.Chart {
	const mostMarked = 400
	end := crossingsEnd(a)
	c := strip(words.DelaySymbol(a.System), chart.Range{High: end}, a.System.Tau(), func(τ float64) bifurcation.Stability {
		switch {
		case τ > a.KnownTo:
			return bifurcation.Undetermined
		case stableAt(a.StableIntervals, τ):
			return bifurcation.Stable
		}
		return bifurcation.Unstable
	})
	for _, x := range a.CrossingsUpTo(end, mostMarked) {
		c.Add(stripNote(x.Tau, strconv.Itoa(x.Mode), x.Mode))
	}
	return c
}

// crossingsEnd lies a little past the first few crossings and stable intervals.
func crossingsEnd(a *bifurcation.Analysis) float64 {
	const crossingsShown, pastCrossing, intervalsShown, pastInterval = 2, 1.3, 4, 1.1
	end := 1.0
	crossings := min(len(a.Crossings), crossingsShown)
	if crossings > 0 && a.Crossings[crossings-1].Tau > 0 {
		end = pastCrossing * a.Crossings[crossings-1].Tau
	}
	intervals := min(len(a.StableIntervals), intervalsShown)
	if intervals > 1 {
		end = max(end, pastInterval*a.StableIntervals[intervals-1].From)
	}
	return chart.DoubledToHold(chart.Ceiling(end, chart.Fine), a.System.Tau())
}
