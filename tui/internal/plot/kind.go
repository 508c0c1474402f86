package plot

import (
	"slices"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

// kind is what tells one region of a map from another.
type kind struct {
	status        bifurcation.Status
	why           bifurcation.Instability
	first, second int16 // the modes, where there is a τ*
}

func kindOf(cell bifurcation.Cell) kind {
	if cell.Status != bifurcation.LosesStability {
		return kind{status: cell.Status, why: cell.Instability}
	}
	return kind{status: cell.Status, first: cell.Mode, second: cell.Second}
}

// diagramKind is what tells one region of a diagram from another.
func diagramKind(status bifurcation.Status, why bifurcation.Instability, stable bool) kind {
	switch {
	case stable:
		return kind{status: bifurcation.AlwaysStable}
	case status == bifurcation.AlwaysStable: // between two points that disagree
		return kind{status: bifurcation.LosesStability}
	}
	return kind{status: status, why: why}
}

const settles = "settles (stable)"

func diagramRegion(s *dynamics.System, k kind) chart.Region {
	switch {
	case k.status == bifurcation.AlwaysStable:
		return chart.Region{Label: settles, Key: settles, Fill: chart.Fill{Pattern: chart.Quiet, Ink: chart.Stable}}
	case k.status != bifurcation.LosesStability:
		return statusRegion(s, k)
	case s.Model().DelayIsCoefficient(): // a long one may also end the equilibrium
		return chart.Region{Label: "does not settle"}
	}
	return chart.Region{Label: "swings (unstable)"}
}

// diagramKinds lists those that a diagram can have.
func diagramKinds(d *bifurcation.Diagram) []kind {
	kinds := []kind{{status: bifurcation.AlwaysStable}, {status: bifurcation.LosesStability}}
	for _, p := range d.Points {
		k := diagramKind(p.Status, p.Instability, false)
		if !slices.Contains(kinds, k) {
			kinds = append(kinds, k)
		}
	}
	return kinds
}

// instabilityFills differ without colour too. With a delay, the tints are the modes'.
var instabilityFills = map[bifurcation.Instability]struct {
	ink   chart.Ink
	hatch chart.Pattern
	shade int
}{
	bifurcation.TuringInstability:                               {chart.Hue(2), chart.BackHatched, 1},
	bifurcation.HopfInstability:                                 {chart.Hue(1), chart.Hatched, 2},
	bifurcation.TuringInstability | bifurcation.HopfInstability: {chart.Hue(3), chart.CrossHatched, 3},
	bifurcation.RunawayInstability:                              {chart.Hue(5), chart.CrossHatched, 0},
}

// statusRegion is for a kind that has no τ*.
func statusRegion(s *dynamics.System, k kind) chart.Region {
	delayed := s.Model().HasDelay()
	text, fill := words.PointStatus(s, k.status), chart.Fill{Pattern: chart.BackHatched, Ink: chart.Caution}
	switch k.status {
	case bifurcation.NoEquilibrium:
		fill = chart.Fill{Pattern: chart.Hatched, Ink: chart.Faint}
	case bifurcation.UnstableWithoutDelay:
		text, fill = "unstable", chart.Fill{Pattern: chart.CrossHatched, Ink: chart.Unstable}
	case bifurcation.AlwaysStable:
		text, fill = settles, chart.Fill{Pattern: chart.Quiet, Ink: chart.Stable}
		if delayed {
			text = "settles at any delay (stable)"
		}
	}
	if own, ok := instabilityFills[k.why]; ok && delayed {
		fill = chart.Fill{Pattern: own.hatch, Ink: own.ink}
	} else if ok {
		fill = chart.Fill{Pattern: chart.Tinted, Ink: own.ink, Shade: own.shade}
	}
	name, effect := words.Instability(k.why)
	if name != "" {
		text, name = effect, " ("+name+")"
	}
	r := chart.Region{Label: text + name, Key: text + name, Fill: fill}
	if delayed && k.status == bifurcation.UnstableWithoutDelay && k.why != bifurcation.RunawayInstability {
		r.Key = text + " with no delay" + name
		if k.why == bifurcation.HopfInstability { // or it would read as its neighbour does
			r.Label = r.Key
		}
	}
	return r
}
