package bifurcation

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"taustar/bifurcation/internal/path"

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
	column := y.follow(ctx, startFrom(s, equilibrium), sweepSteps)
	starts, rows := make([]start, y.Count), make([]planeRow, y.Count)
	options.forEach(ctx, y.Count, func(j int) {
		from, err := startOn(ctx, column, y.Value(j))
		if from.system == nil { // the model has refused the value
			starts[j], rows[j] = start{system: s}, planeRow{cells: make([]Cell, x.Count), reason: err}
			return
		}
		starts[j], rows[j] = from, sweepRow(ctx, x.follow(ctx, from, 1), x, y.Value(j))
	})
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
	g := grid{plane, [2]int{indexOf(s.Model(), x.Parameter), indexOf(s.Model(), y.Parameter)}, starts}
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

// sweepRow samples a path along x, at the value y of the other axis.
func sweepRow(ctx context.Context, p *path.Path, x Axis, y float64) planeRow {
	row := planeRow{cells: make([]Cell, x.Count)}
	var last sample
	for i := 0; i < x.Count && ctx.Err() == nil; i++ {
		next := sampleAt(ctx, p, x.Value(i))
		row.cells[i], row.reason = next.cell(), cmp.Or(row.reason, next.err)
		if i > 0 && (mayHaveCorner(row.cells[i-1], row.cells[i]) || mayHaveCorner(row.cells[i], row.cells[i-1])) {
			continuation.Bisect(ctx, last, next, sameBorder(1), func(a, b sample) {
				row.doubleHopf = append(row.doubleHopf, doubleHopfPoints(ctx, a, b, 1, y)...)
				if point, ok := turingHopfOnEdge(ctx, a, b, y); ok {
					row.turingHopf = append(row.turingHopf, point)
				}
			})
		}
		last = next
	}
	return row
}

// mayHaveCorner reports whether, on the way from one cell to another, τ* passes
// to another mode or meets a Turing border.
func mayHaveCorner(from, to Cell) bool {
	otherMode := to.Status == LosesStability && to.Mode != from.Mode
	return from.Status == LosesStability && (otherMode || to.Instability&TuringInstability != 0)
}
