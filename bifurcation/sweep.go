package bifurcation

import (
	"cmp"
	"context"
	"fmt"

	"taustar/bifurcation/internal/path"
	"taustar/internal/memory"

	"taustar/bifurcation/internal/continuation"
	"taustar/dynamics"
	"taustar/dynamics/input"
)

// Point is the analysis at one value of a swept parameter.
type Point struct {
	Value       float64
	Status      Status
	Instability Instability
	Reason      error // why the status is Unknown
	Equilibrium []float64
	Critical    *Crossing
	// Stable is the verdict at the system's own τ.
	Stable          bool
	Crossings       []Crossing
	StableIntervals []Interval

	cell Cell
	// KnownTo is as in [Analysis].
	KnownTo      float64
	stableAtZero bool
}

// Diagram is stability against τ and one parameter.
type Diagram struct {
	System     *dynamics.System
	Axis       Axis
	Points     []Point
	DoubleHopf []DoubleHopf
	TuringHopf []TuringHopfPoint
	Edges      []Edge
}

// borderIntervals is how many stable intervals are searched for corners.
const borderIntervals = 8

// Sweep analyses s along an axis, on the path that [Along] takes from an equilibrium
// of s, which may be nil if it has none. Edges and corners are solved for between
// neighbouring points. progress, if not nil, is told the share done.
func Sweep(ctx context.Context, s *dynamics.System, equilibrium []float64, x Axis, progress func(done float64)) (*Diagram, error) {
	if err := cmp.Or(checkAxes(s, &x), checkStart(s, equilibrium)); err != nil {
		return nil, err
	}
	p := x.follow(ctx, startFrom(s, equilibrium), sweepSteps)
	if err := checkMemory(ctx, p, x); err != nil {
		return nil, err
	}
	d := &Diagram{System: s, Axis: x, Points: make([]Point, x.Count)}
	events := edgeEvents(ctx, p)
	var last sample
	for k := 0; k < x.Count && ctx.Err() == nil; k++ {
		i := k // by rising value
		if x.From > x.To {
			i = x.Count - 1 - k
		}
		next := sampleAt(ctx, p, x.Value(i))
		d.Points[i] = next.point()
		if k == 0 {
			last = next
		}
		for ; len(events) > 0 && ctx.Err() == nil; events = events[1:] {
			below, above := p.Beside(events[0].Value)
			if below > next.value {
				break
			}
			last = d.passEvent(ctx, d.advance(ctx, last, sampleAt(ctx, p, below)), events[0], sampleAt(ctx, p, above))
		}
		last = d.advance(ctx, last, next)
		if progress != nil {
			progress(float64(k+1) / float64(x.Count))
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return d, nil
}

// advance solves for the corners and edges up to the next sample, with no event on
// the way, and returns it. If that is already behind, it returns the last.
func (d *Diagram) advance(ctx context.Context, last, next sample) sample {
	if next.value <= last.value {
		return last
	}
	continuation.Bisect(ctx, last, next, sameBorder(borderIntervals), func(a, b sample) {
		if a.status() == b.status() {
			d.DoubleHopf = append(d.DoubleHopf, doubleHopfPoints(ctx, a, b, borderIntervals)...)
		} else {
			d.addEdge(edgeBetween(a, b))
		}
	})
	return next
}

// passEvent records what an event changes, and returns the sample above it.
func (d *Diagram) passEvent(ctx context.Context, below sample, e path.Event, above sample) sample {
	meetsAnother := e.Ends != 0 || e.Direction == 0
	if meetsAnother || below.status() != above.status() {
		d.addEdge(edgeAt(e, below, above))
	}
	if point, ok := turingHopfOnEdge(ctx, below, above); ok {
		point.Values[0] = e.Value
		d.TuringHopf = append(d.TuringHopf, point)
	}
	return above
}

const (
	// What a diagram may take, and about what its parts do. A point's share includes its drawing.
	maxDiagramBytes                          = 1 << 30
	pointBytes, crossingBytes, intervalBytes = 640, 64, 16
	// A diagram of up to safePoints is within that, whatever they hold. A larger one
	// is judged by pilotPoints.
	safePoints, pilotPoints = 1000, 32
)

// checkMemory refuses a diagram that would be too large. Its pilot points do not
// depend on the count, so the count that it advises passes.
func checkMemory(ctx context.Context, p *path.Path, x Axis) error {
	bytes := 0
	for k := 0; k < pilotPoints && x.Count > safePoints && ctx.Err() == nil; k++ {
		share := (float64(k) + 0.5) / pilotPoints
		point := sampleAt(ctx, p, x.at(share)).point()
		bytes += pointBytes + crossingBytes*cap(point.Crossings) + intervalBytes*cap(point.StableIntervals)
	}
	limit := min(memory.Limit(ctx), maxDiagramBytes)
	room := max(limit/max(bytes/pilotPoints, 1), safePoints)
	if x.Count > room {
		return input.Refuse(fmt.Sprintf("the diagram is over the memory limit of %d MiB; use at most %d points of %s",
			limit>>20, room, x.Parameter))
	}
	return ctx.Err()
}

func (s sample) point() Point {
	p := Point{Value: s.value, Status: s.status(), Reason: s.err, cell: s.cell()}
	if a := s.analysis; a != nil {
		p.Equilibrium, p.Critical, p.Stable = a.Equilibrium, a.Critical, a.Stable
		p.Crossings, p.StableIntervals, p.Instability = a.Crossings, a.StableIntervals, p.cell.Instability
		p.KnownTo, p.stableAtZero = a.KnownTo, a.StableWithoutDelay
	}
	return p
}
