package bifurcation

import (
	"cmp"
	"context"
	"fmt"
	"slices"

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

// What a diagram may take, and about what its parts do.
const (
	maxDiagramBytes                          = 1 << 30
	pointBytes, crossingBytes, intervalBytes = 640, 64, 128
	// pointsToJudge is how many points give a fair estimate of the whole.
	pointsToJudge = 100
)

// Sweep analyses s along an axis, following an equilibrium of s, which may be
// nil if it has none. Edges and corners are solved for between
// neighbouring points. progress, if not nil, is told the share done.
func Sweep(ctx context.Context, s *dynamics.System, equilibrium []float64, x Axis, progress func(done float64)) (*Diagram, error) {
	if err := cmp.Or(checkAxes(s, &x), checkStart(s, equilibrium)); err != nil {
		return nil, err
	}
	d := &Diagram{System: s, Axis: x, Points: make([]Point, x.Count)}
	samples, visits, bytes := make([]sample, x.Count), 0, 0
	err := sampleAxis(ctx, firstSample(s, equilibrium), x, func(i int, at sample) error {
		point := at.point()
		d.Points[i], samples[i] = point, at.withoutModes()
		visits++
		bytes += pointBytes + crossingBytes*cap(point.Crossings) + intervalBytes*cap(point.StableIntervals)
		room := maxDiagramBytes / (bytes / visits)
		if visits >= pointsToJudge && x.Count > room {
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
		d.addChanges(ctx, samples[i-1], samples[i], samples[max(i-2, 0):min(i+2, x.Count)])
		err = ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	return d, nil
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

// withoutModes keeps only what bisection needs of a sample.
func (s sample) withoutModes() sample {
	if a := s.analysis; a != nil {
		s.analysis = &Analysis{
			StableWithoutDelay: a.StableWithoutDelay, RunsAwayWithDelay: a.RunsAwayWithDelay,
			Critical: a.Critical, Crossings: a.Crossings, families: a.families, StableIntervals: a.StableIntervals,
		}
	}
	return s
}

// addChanges solves for what lies between two neighbours, by rising value. It starts
// from the one nearer to the system's own value, whose equilibrium was followed to the other.
// around has them and the next ones, since an edge may fall on a sample.
func (d *Diagram) addChanges(ctx context.Context, low, high sample, around []sample) {
	inner, outer := low, high
	downward := low.along.In(d.System) > (low.value+high.value)/2
	if downward {
		inner, outer = high, low
	}
	var changes [][2]sample
	continuation.Bisect(ctx, inner, outer, sameBorder(borderIntervals), func(a, b sample) {
		changes = append(changes, [2]sample{a, b})
	})
	if downward {
		slices.Reverse(changes)
	}
	for _, pair := range changes {
		if downward {
			slices.Reverse(pair[:])
		}
		d.addChange(ctx, pair[0], pair[1], fastestRate(around))
	}
}

// addChange records what lies between two samples that bisection has brought together.
func (d *Diagram) addChange(ctx context.Context, a, b sample, rate float64) {
	if sameBranch(a, b) {
		d.DoubleHopf = append(d.DoubleHopf, doubleHopfPoints(ctx, a, b, borderIntervals)...)
	} else {
		d.addEdge(ctx, a, b, rate)
	}
}
