package bifurcation

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"taustar/bifurcation/internal/continuation"
	"taustar/dynamics"
)

// Plane is τ* and the first unstable mode against two parameters.
type Plane struct {
	System *dynamics.System
	X, Y   Axis
	// Cells is indexed by Y, then by X.
	Cells [][]Cell
	// DoubleHopf has the points of each row at which the first mode changes.
	DoubleHopf []DoubleHopf
	// TuringHopf has the points that need no delay, and then those of each row at
	// which τ* meets a Turing border.
	TuringHopf []TuringHopfPoint
	// Diagram is the sweep along the other axis, if one is τ and only a delay. The
	// points above are then those of its own that lie on the plane.
	Diagram *Diagram
	// Reason says why the first cell that is Unknown is so.
	Reason error

	// borders has how far along a link one crosses it, where that is known.
	borders map[link]float64
}

// PlaneOptions tune [SweepPlane].
type PlaneOptions struct {
	// Workers is the number of cores to use; 0 means all.
	Workers int
	// Progress, if not nil, is told the share done, by one worker at a time.
	Progress func(done float64)
}

// SweepPlane is [Sweep] over two parameters. It follows an equilibrium of s,
// which may be nil if it has none.
func SweepPlane(ctx context.Context, s *dynamics.System, equilibrium []float64, x, y Axis, options PlaneOptions) (*Plane, error) {
	if err := cmp.Or(checkAxes(s, &x, &y), checkStart(s, equilibrium)); err != nil {
		return nil, err
	}
	m := s.Model()
	if m.HasPureDelay() && (x.Parameter == m.DelayName() || y.Parameter == m.DelayName()) {
		return sweepDelayPlane(ctx, s, equilibrium, x, y, options.Progress)
	}
	starts := make([]sample, y.Count)
	err := sampleAxis(ctx, firstSample(s, equilibrium), y, func(j int, at sample) error {
		at.analysis = nil
		starts[j] = at
		return nil
	})
	if err != nil {
		return nil, err
	}
	rows := make([]planeRow, y.Count)
	options.forEach(ctx, y.Count, func(j int) { rows[j] = sweepRow(ctx, starts[j], x) })
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	plane := &Plane{System: s, X: x, Y: y}
	for _, row := range rows {
		plane.Cells = append(plane.Cells, row.cells)
		plane.DoubleHopf = append(plane.DoubleHopf, row.doubleHopf...)
		plane.TuringHopf = append(plane.TuringHopf, row.turingHopf...)
		plane.Reason = cmp.Or(plane.Reason, row.reason)
	}
	g := grid{Plane: plane, starts: starts}
	g.along[0], _ = continuation.Linear(s.Model(), x.Parameter, 1) // checkAxes has found it
	g.along[1] = starts[0].along
	plane.borders = g.findBorders(ctx, PlaneOptions{Workers: options.Workers})
	plane.TuringHopf = append(g.findTuringHopf(ctx), plane.TuringHopf...)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return plane, nil
}

// forEach shares the rows among the workers, of which the caller is one.
func (o PlaneOptions) forEach(ctx context.Context, rows int, do func(row int)) {
	var taken atomic.Int64
	var reporting sync.Mutex
	done := 0
	work := func() {
		for ctx.Err() == nil {
			row := int(taken.Add(1)) - 1
			if row >= rows {
				return
			}
			do(row)
			reporting.Lock()
			done++
			if o.Progress != nil {
				o.Progress(float64(done) / float64(rows))
			}
			reporting.Unlock()
		}
	}
	var others sync.WaitGroup
	for range cmp.Or(o.Workers, runtime.GOMAXPROCS(0)) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
}

type planeRow struct {
	cells      []Cell
	doubleHopf []DoubleHopf
	turingHopf []TuringHopfPoint
	reason     error // of the first cell that is Unknown
}

// sweepRow goes along x from a sample of the other axis.
func sweepRow(ctx context.Context, start sample, x Axis) planeRow {
	row := planeRow{cells: make([]Cell, x.Count)}
	if start.along.In(start.system) != start.value { // the model has refused the value
		row.reason = start.err
		return row
	}
	samples := make([]sample, x.Count)
	err := sampleAxis(ctx, start, x, func(i int, at sample) error {
		row.cells[i] = at.cell()
		row.reason = cmp.Or(row.reason, at.err)
		at.analysis = nil // too large to keep, and seldom needed again
		samples[i] = at
		return nil
	})
	for i := 1; i < x.Count && err == nil; i++ {
		left, right := row.cells[i-1], row.cells[i]
		if !mayHaveCorner(left, right) && !mayHaveCorner(right, left) {
			continue
		}
		continuation.Bisect(ctx, samples[i-1].analyzed(ctx), samples[i].analyzed(ctx), sameBorder(1), func(a, b sample) {
			row.doubleHopf = append(row.doubleHopf, doubleHopfPoints(ctx, a, b, 1, start.value)...)
			if point, ok := turingHopfOnEdge(ctx, a, b, start.value); ok {
				row.turingHopf = append(row.turingHopf, point)
			}
		})
	}
	return row
}

// mayHaveCorner reports whether, on the way from one cell to another, τ* passes
// to another mode or meets a Turing border.
func mayHaveCorner(from, to Cell) bool {
	otherMode := to.Status == LosesStability && to.Mode != from.Mode
	return from.Status == LosesStability && (otherMode || to.Instability&TuringInstability != 0)
}
