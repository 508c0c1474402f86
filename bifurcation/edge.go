package bifurcation

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/path"
	"taustar/bifurcation/internal/spectrum"
)

// Edge is a value of the parameter at which the answer changes in kind.
type Edge struct {
	Value float64
	// Below and Above are the statuses on each side.
	Below, Above Status
	// Fold says that the equilibrium ends here: it meets another, or leaves the
	// species' ranges. Any equilibrium beyond is a different one.
	Fold bool
	Kind EdgeKind
	// Mode is the one that changes, or -1. Omega is a Hopf edge's frequency.
	Mode  int
	Omega float64
}

// EdgeKind says what happens at an [Edge].
type EdgeKind string

// The kinds.
const (
	// HopfEdge marks a pair of roots that crosses without delay, and TuringEdge a
	// real root that does so in a mode above 0.
	HopfEdge   EdgeKind = "hopf"
	TuringEdge EdgeKind = "turing"
	// FoldEdge marks an equilibrium that ends with another, and ExchangeEdge one
	// that passes through another, which may lie on the boundary.
	FoldEdge     EdgeKind = "fold"
	ExchangeEdge EdgeKind = "exchange"
	// RangeEdge marks one that leaves the species' ranges, or grows without bound.
	RangeEdge EdgeKind = "range"
	// CrossingEdge marks a mode that begins to cross at some delay.
	CrossingEdge EdgeKind = "crossing"
	// RunawayEdge marks where infinitely many modes begin to grow.
	RunawayEdge EdgeKind = "runaway"
	// UnknownEdge marks one that could not be told.
	UnknownEdge EdgeKind = "unknown"
)

var edgeKinds = [...]EdgeKind{
	path.Hopf: HopfEdge, path.Turing: TuringEdge, path.Fold: FoldEdge, path.Exchange: ExchangeEdge, path.Runaway: RunawayEdge,
	path.OutOfRange: RangeEdge, path.Underflow: UnknownEdge, path.Kink: UnknownEdge,
}

// edgeEvents returns, by rising value, the events that may be edges: where the equilibrium
// ends or runs into another, and where its verdict at τ = 0 turns.
func edgeEvents(ctx context.Context, p *path.Path) []path.Event {
	events, m := append(p.Ends(), p.Touches(ctx)...), p.System.Model()
	var found path.Findings
	if !m.HasDelay() || p.Along.Index != indexOf(m, m.DelayName()) { // along τ itself, τ* is the same all along a branch
		found, _ = p.Scan(ctx, path.VerdictOnly, func(s path.State) path.Roots { return rootsWithoutDelay(ctx, s) }) // the sweep looks at ctx
	}
	for _, e := range found.Events {
		if e.Turns && e.Ends == 0 {
			events = append(events, e)
		}
	}
	slices.SortStableFunc(events, func(a, b path.Event) int { return cmp.Compare(a.Value, b.Value) })
	return events
}

// rootsWithoutDelay are those at τ = 0, or as near to that as the equilibrium gets.
func rootsWithoutDelay(ctx context.Context, s path.State) path.Roots {
	switch m := s.System().Model(); {
	case m.HasPureDelay():
		undelayed, _ := s.System().With(m.DelayName(), 0) // a whole delay may always be 0
		return spectrum.Undelayed{Linearization: spectrum.Linearize(undelayed, s.Unknowns())}
	case m.HasDelay():
		return start{s.System(), s}.moved(ctx, indexOf(m, m.DelayName()), 0).last.Roots()
	}
	return s.Roots()
}

// edgeAt describes an event, given the samples on its two sides.
func edgeAt(e path.Event, below, above sample) Edge {
	edge := Edge{Value: e.Value, Below: below.status(), Above: above.status(), Fold: e.Ends != 0, Kind: edgeKinds[e.Kind], Mode: -1, Omega: e.Omega}
	if e.Roots > 0 {
		edge.Mode = e.Mode
	}
	return edge
}

// edgeBetween describes a change of status that is no event of a path, between two
// samples that bisection has brought together.
func edgeBetween(below, above sample) Edge {
	edge := Edge{Value: below.path.RoundedToZero((below.value + above.value) / 2), Below: below.status(), Above: above.status(), Kind: UnknownEdge, Mode: -1}
	switch a, b := below.analysis, above.analysis; {
	case a == nil || b == nil:
		edge.Fold = edge.Below == NoEquilibrium || edge.Above == NoEquilibrium
	case a.runsAway() || b.runsAway():
		edge.Kind = RunawayEdge
	case a.StableWithoutDelay && b.StableWithoutDelay:
		edge.Kind, edge.Mode = CrossingEdge, int(max(below.cell().Mode, above.cell().Mode))
	}
	return edge
}

// sameEdge is the share of the axis within which edges are merged. Within
// rounding of a fold the status is noise.
const sameEdge = 1e-7

// addEdge takes them by rising value.
func (d *Diagram) addEdge(e Edge) {
	if n := len(d.Edges); n > 0 && math.Abs(d.Axis.share(d.Edges[n-1].Value)-d.Axis.share(e.Value)) < sameEdge {
		last := d.Edges[n-1]
		last.Above, e.Below = e.Above, last.Below
		if last.Kind != UnknownEdge && (last.Fold || !e.Fold) { // an end names them all
			e = last
		}
		d.Edges = d.Edges[:n-1]
	}
	d.Edges = append(d.Edges, e)
}
