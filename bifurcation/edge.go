package bifurcation

import (
	"context"
	"math"
	"math/cmplx"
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

// sameEdge is the share of the axis within which edges are merged. Within
// rounding of a fold the status is noise.
const sameEdge = 1e-7

// addEdge records what lies between two samples that bisection has brought
// together, and that are not of one branch and status. rate is the model's, a little way off.
func (d *Diagram) addEdge(ctx context.Context, a, b sample, rate float64) {
	value := d.Axis.roundedToZero((a.value + b.value) / 2)
	edge := Edge{Value: value, Below: a.status(), Above: b.status(), Kind: UnknownEdge, Mode: -1}
	jumps := a.analysis != nil && b.analysis != nil && !a.leadsTo(ctx, b)
	if !jumps && edge.Below == edge.Above {
		return
	}
	edge.Fold = jumps || edge.Below == NoEquilibrium || edge.Above == NoEquilibrium
	n := len(d.Edges)
	if n == 0 || !d.together(d.Edges[n-1].Value, edge.Value) {
		d.Edges = append(d.Edges, edge)
	}
	last := &d.Edges[len(d.Edges)-1]
	if edge.Fold && !last.Fold {
		last.Fold, last.Kind, last.Mode, last.Omega = true, UnknownEdge, -1, 0 // the end names them all
	}
	last.Above = edge.Above
	if last.Kind != UnknownEdge {
		return
	}
	a, b = a.analyzed(ctx), b.analyzed(ctx)
	last.name(ctx, a, b, rate)
	if point, ok := turingHopfOnEdge(ctx, a, b); ok {
		d.TuringHopf = append(d.TuringHopf, point)
	}
}

func (d *Diagram) together(a, b float64) bool {
	return math.Abs(d.Axis.share(a)-d.Axis.share(b)) < sameEdge
}

func (e *Edge) name(ctx context.Context, a, b sample, rate float64) {
	switch {
	case e.Fold:
		e.Kind = endBetween(rate, a, b)
	case a.analysis == nil || b.analysis == nil:
	case a.analysis.runsAway() || b.analysis.runsAway():
		e.Kind = RunawayEdge
	case a.analysis.StableWithoutDelay && b.analysis.StableWithoutDelay:
		e.Kind, e.Mode = CrossingEdge, int(max(a.cell().Mode, b.cell().Mode))
	case !a.system.Model().DelayIsCoefficient():
		if a.analysis.StableWithoutDelay {
			a = b
		}
		root := a.analysis.leadingRoots(ctx).rightmost
		if cmplx.IsInf(root.Lambda) {
			return
		}
		e.Mode, e.Omega = root.Mode, imag(root.Lambda)
		e.Kind = kindOfCrossing(e.Mode, e.Omega).edge()
	}
}
