package bifurcation

import (
	"context"
	"fmt"
	"slices"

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

// borderIntervals is how many stable intervals are searched for corners.
const borderIntervals = 8

// Sweep analyses s along an axis, following an equilibrium of s, which may be
// nil if it has none. Edges and double Hopf points are solved for between
// neighbouring points. progress, if not nil, is told the share done.
func Sweep(ctx context.Context, s *dynamics.System, equilibrium []float64, x Axis, progress func(done float64)) (*Diagram, error) {
	if err := checkAxes(s, &x); err != nil {
		return nil, err
	}
	d := &Diagram{System: s, Axis: x, Points: make([]Point, x.Count)}
	// Only what bisection needs is kept of each probe.
	probes, visits, bytes := make([]probe, x.Count), 0, 0
	err := walkAxis(ctx, origin(s, equilibrium), x, func(i int, p probe) error {
		d.Points[i] = Point{Value: p.value, Status: p.status(), Reason: p.err}
		if a := p.analysis; a != nil {
			d.Points[i] = Point{p.value, p.status(), nil, a.Equilibrium, a.Critical, a.Stable, a.Crossings, a.StableIntervals}
			p.analysis = &Analysis{Equilibrium: a.Equilibrium, StableWithoutDelay: a.StableWithoutDelay,
				Critical: a.Critical, Crossings: a.Crossings, StableIntervals: a.StableIntervals}
			bytes += 64*cap(a.Crossings) + 128*cap(a.StableIntervals)
		}
		probes[i], visits, bytes = p, visits+1, bytes+640
		if need := float64(bytes) / float64(visits) * float64(x.Count); visits >= 100 && need > 1<<30 {
			return input.Refuse(fmt.Sprintf("the diagram is over the limit of 1 GiB; use at most %.0f points", (1<<30)/need*float64(x.Count)))
		}
		if progress != nil {
			progress(min(float64(visits)/float64(x.Count), 1))
		}
		return nil
	})
	if x.From > x.To {
		slices.Reverse(probes)
	}
	for i := 1; i < x.Count && err == nil; i++ {
		bisect(ctx, x.Parameter, probes[i-1], probes[i], func(a, b probe) bool { return sameBorder(a, b, borderIntervals) }, d.note)
		err = ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	return d, nil
}

func (d *Diagram) note(a, b probe) {
	if sameBranch(a, b) {
		d.DoubleHopf = append(d.DoubleHopf, corners(a, b, borderIntervals)...)
		return
	}
	edge := Edge{Value: (a.value + b.value) / 2, Below: a.status(), Above: b.status()}
	edge.Fold = edge.Below == NoEquilibrium || edge.Above == NoEquilibrium ||
		(a.analysis != nil && b.analysis != nil && distance(d.System.Model().Species, a.analysis.Equilibrium, b.analysis.Equilibrium) >= nearby)
	// Within rounding of a fold the status is noise, which is not worth an edge.
	if n := len(d.Edges); n > 0 && edge.Value-d.Edges[n-1].Value < 1e-7*max(d.Axis.To-d.Axis.From, d.Axis.From-d.Axis.To) {
		d.Edges[n-1].Above, d.Edges[n-1].Fold = edge.Above, edge.Fold || d.Edges[n-1].Fold
		return
	}
	d.Edges = append(d.Edges, edge)
}

// Curve is one Hopf curve τ_n^j.
type Curve struct {
	Mode, Lap, Direction int
	// From is the index of the diagram's point at which Tau begins.
	From int
	Tau  []float64
}

// Curves joins the crossings of neighbouring points into curves, for the first
// few laps of each family that come below a delay.
func (d *Diagram) Curves(below float64, laps int) []Curve {
	type key struct{ mode, lap, direction, rank int }
	var curves []Curve
	var last []Crossing // the end of each curve
	open := map[key]int{}
	for i, p := range d.Points {
		ranks := map[key]int{}
		for _, family := range p.Crossings {
			k := key{mode: family.Mode, direction: family.Direction}
			ranks[k]++
			k.rank = ranks[k]
			for c := family; c.lap < laps && c.Tau < 1e300; c = c.Next() {
				k.lap = c.lap
				n, ok := open[k]
				// A first delay that passes through zero comes back a whole lap later.
				if !ok || curves[n].From+len(curves[n].Tau) != i || max(c.Tau/c.Repeat-last[n].Tau/last[n].Repeat, last[n].Tau/last[n].Repeat-c.Tau/c.Repeat) > 0.6 {
					n, open[k] = len(curves), len(curves)
					curves, last = append(curves, Curve{Mode: c.Mode, Lap: c.lap, Direction: c.Direction, From: i}), append(last, c)
				}
				curves[n].Tau, last[n] = append(curves[n].Tau, c.Tau), c
			}
		}
	}
	return slices.DeleteFunc(curves, func(c Curve) bool { return slices.Min(c.Tau) > below })
}
