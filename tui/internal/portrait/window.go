package portrait

import (
	"math"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
)

// Window is the part of the plane that is shown.
type Window struct{ Across, Up chart.Range }

// Distance measures in shares of the window.
func (w Window) Distance(a, b chart.Point) float64 {
	return math.Hypot((a.X-b.X)/w.Across.Span(), (a.Y-b.Y)/w.Up.Span())
}

// Holds reports whether a point is inside.
func (w Window) Holds(p chart.Point) bool { return w.Across.Holds(p.X) && w.Up.Holds(p.Y) }

func (w Window) at(share chart.Point) chart.Point {
	return chart.Point{X: w.Across.At(share.X), Y: w.Up.At(share.Y)}
}

// runsAway reports whether a point is too far off for its path to be worth following.
func (w Window) runsAway(p chart.Point) bool {
	const windowsAway = 8
	return !(w.Distance(p, w.at(chart.Point{X: 0.5, Y: 0.5})) < windowsAway)
}

// windowAround holds some states with room to spare. A density's axis starts at 0.
func windowAround(s *dynamics.System, states [][]float64) Window {
	const aboveHighest, aboveLowest = 1.15, 1.8
	var axes [2]chart.Range
	for i, species := range s.Model().Species {
		held, lowest := chart.Empty, math.Inf(1)
		for _, state := range states {
			held = held.With(state[i])
			if state[i] > 0 {
				lowest = min(lowest, state[i])
			}
		}
		if species.Positive() && held.High > 0 {
			axes[i] = chart.Range{}.With(held.Low, aboveHighest*held.High, aboveLowest*lowest).Rounded()
			continue
		}
		room := max(held.Span()/2, s.Scales()[i])
		axes[i] = held.With(max(held.Low-room, species.Min), min(held.High+room, species.Max)).Rounded()
	}
	return Window{axes[0], axes[1]}
}

// holdingEnds widens the window to the later halves of the paths that stay
// near, so that it holds any cycle that they wind onto.
func (w Window) holdingEnds(paths []Line) Window {
	wider := w
	for _, path := range paths {
		if w.runsAway(path[len(path)-1]) {
			continue
		}
		for _, p := range path[len(path)/2:] {
			wider = Window{wider.Across.With(p.X), wider.Up.With(p.Y)}
		}
	}
	if wider == w {
		return w
	}
	return Window{wider.Across.Rounded(), wider.Up.Rounded()}
}
