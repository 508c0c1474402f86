package bifurcation

import (
	"context"
	"fmt"
	"math"
	"slices"

	"taustar/bifurcation/internal/continuation"
	"taustar/dynamics"
	"taustar/dynamics/input"
)

// Point is the analysis at one value of a swept parameter.
type Point struct {
	Value       float64
	Status      Status
	Reason      error // why the status is Unknown
	Equilibrium []float64
	Critical    *Crossing
	// Stable is the verdict at the system's own τ.
	Stable          bool
	Crossings       []Crossing
	StableIntervals []Interval
}

// Edge is a value of the parameter at which the answer changes in kind.
type Edge struct {
	Value float64
	// Below and Above are the statuses on each side.
	Below, Above Status
	// Fold says that the equilibrium ends here: it meets another, or leaves the
	// species' ranges. Any equilibrium beyond is a different one.
	Fold bool
}

// Diagram is stability against τ and one parameter.
type Diagram struct {
	System     *dynamics.System
	Axis       Axis
	Points     []Point
	DoubleHopf []DoubleHopf
	Edges      []Edge
}

const (
	// borderIntervals is how many stable intervals are searched for corners.
	borderIntervals = 8
	// sameEdge is the share of the axis within which edges are merged. Within
	// rounding of a fold the status is noise.
	sameEdge = 1e-7
)

// What a diagram may take, and about what its parts do.
const (
	maxDiagramBytes                          = 1 << 30
	pointBytes, crossingBytes, intervalBytes = 640, 64, 128
	// pointsToJudge is how many points give a fair estimate of the whole.
	pointsToJudge = 100
)

// Sweep analyses s along an axis, following an equilibrium of s, which may be
// nil if it has none. Edges and double Hopf points are solved for between
// neighbouring points. progress, if not nil, is told the share done.
func Sweep(ctx context.Context, s *dynamics.System, equilibrium []float64, x Axis, progress func(done float64)) (*Diagram, error) {
	if err := checkAxes(s, &x); err != nil {
		return nil, err
	}
	d := &Diagram{System: s, Axis: x, Points: make([]Point, x.Count)}
	samples, visits, bytes := make([]sample, x.Count), 0, 0
	err := sampleAxis(ctx, firstSample(s, equilibrium), x, func(i int, at sample) error {
		point := at.point()
		d.Points[i], samples[i] = point, at.withoutModes()
		visits++
		bytes += pointBytes + crossingBytes*cap(point.Crossings) + intervalBytes*cap(point.StableIntervals)
		if room := maxDiagramBytes / (bytes / visits); visits >= pointsToJudge && x.Count > room {
			return input.Refuse(fmt.Sprintf("the diagram is over the limit of 1 GiB; use at most %d points", room))
		}
		if progress != nil {
			progress(min(float64(visits)/float64(x.Count), 1))
		}
		return nil
	})
	if x.From > x.To {
		slices.Reverse(samples)
	}
	for i := 1; i < x.Count && err == nil; i++ {
		continuation.Bisect(ctx, samples[i-1], samples[i], sameBorder(borderIntervals), func(a, b sample) { d.addChange(ctx, a, b) })
		err = ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	return d, nil
}

func (s sample) point() Point {
	p := Point{Value: s.value, Status: s.status(), Reason: s.err}
	if a := s.analysis; a != nil {
		p.Equilibrium, p.Critical, p.Stable = a.Equilibrium, a.Critical, a.Stable
		p.Crossings, p.StableIntervals = a.Crossings, a.StableIntervals
	}
	return p
}

// withoutModes keeps only what bisection needs of a sample.
func (s sample) withoutModes() sample {
	if a := s.analysis; a != nil {
		s.analysis = &Analysis{StableWithoutDelay: a.StableWithoutDelay, Critical: a.Critical, Crossings: a.Crossings, StableIntervals: a.StableIntervals}
	}
	return s
}

// addChange records what lies between two samples that bisection has brought together.
func (d *Diagram) addChange(ctx context.Context, a, b sample) {
	if sameBranch(a, b) {
		d.DoubleHopf = append(d.DoubleHopf, doubleHopfPoints(a, b, borderIntervals)...)
		return
	}
	edge := Edge{Value: (a.value + b.value) / 2, Below: a.status(), Above: b.status()}
	jumps := a.analysis != nil && b.analysis != nil && !a.leadsTo(ctx, b)
	if !jumps && edge.Below == edge.Above {
		return
	}
	edge.Fold = jumps || edge.Below == NoEquilibrium || edge.Above == NoEquilibrium
	if n := len(d.Edges); n > 0 && edge.Value-d.Edges[n-1].Value < sameEdge*math.Abs(d.Axis.To-d.Axis.From) {
		last := &d.Edges[n-1]
		last.Above, last.Fold = edge.Above, edge.Fold || last.Fold
		return
	}
	d.Edges = append(d.Edges, edge)
}
