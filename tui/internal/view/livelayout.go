package view

import "taustar/tui/internal/canvas"

// liveRows shares a pane's height among the parts of the Live view's first page.
type liveRows struct {
	// The map and the series are in one box, whose edges and time axis take three rows.
	spaceTime, series int
	// These are boxes of their own, and 0 where there is no room.
	equations, details int
}

const runBoxRows = canvas.BoxEdges + 1

// mapRows never falls as the pane grows, and is always more than any other part
// gets. Its share dips where other parts come in, so that they take nothing from it.
func mapRows(height int) int {
	const (
		small, middling, large = 16, 23, 38 // the panes of 80×24, 100×30 and 140×45
		atSmall, atMiddling    = 9, 13
		atLarge                = 16
	)
	switch {
	case height <= small:
		return atSmall - (small-height)*2/3
	case height <= middling:
		return atSmall + (height-small)*(atMiddling-atSmall)/(middling-small)
	case height <= large:
		return atMiddling + (height-middling)*(atLarge-atMiddling)/(large-middling)
	}
	return atLarge + (height-large)/2
}

func shareRows(height, equationLines int) (r liveRows) {
	const leastSeries, leastDetails, mostDetails = 6, 8, 14 // rows
	r.spaceTime = mapRows(height)
	r.series = height - runBoxRows - r.spaceTime
	equations := equationLines + canvas.BoxEdges
	if r.series >= leastSeries+leastDetails+equations {
		r.equations = equations
		r.series -= equations
	}
	if r.series >= leastSeries+leastDetails {
		r.details = min(max(r.series*3/5, leastDetails), mostDetails)
		r.series -= r.details
	}
	return r
}
