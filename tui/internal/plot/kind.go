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

func diagramRegion(s *dynamics.System, k kind) chart.Region {
	switch k.status {
	case bifurcation.AlwaysStable:
		return chart.Region{Label: "stable", Key: "stable", Fill: chart.Fill{Pattern: chart.Quiet, Ink: chart.Stable}}
	case bifurcation.LosesStability:
		return chart.Region{Label: "unstable"}
	}
	return statusRegion(s, k)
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
	status := words.PointStatus(s, k.status)
	fill := map[bifurcation.Status]chart.Fill{
		bifurcation.Unknown:              {Pattern: chart.BackHatched, Ink: chart.Caution},
		bifurcation.NoEquilibrium:        {Pattern: chart.Hatched, Ink: chart.Faint},
		bifurcation.UnstableWithoutDelay: {Pattern: chart.CrossHatched, Ink: chart.Unstable},
		bifurcation.AlwaysStable:         {Pattern: chart.Quiet, Ink: chart.Stable},
	}[k.status]
	r := chart.Region{Label: status, Key: status, Fill: fill}
	if own, ok := instabilityFills[k.why]; ok && s.Model().HasDelay() {
		r.Fill = chart.Fill{Pattern: own.hatch, Ink: own.ink}
	} else if ok {
		r.Fill = chart.Fill{Pattern: chart.Tinted, Ink: own.ink, Shade: own.shade}
	}
	name, effect := words.Instability(k.why)
	switch {
	case name == "":
	case s.Model().HasDelay() && k.why != bifurcation.RunawayInstability:
		r.Label, r.Key = name, status+": "+name
	default:
		r.Label, r.Key = name, name+": "+effect
	}
	return r
}
