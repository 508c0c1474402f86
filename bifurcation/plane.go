package bifurcation

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync"

	"taustar/dynamics"
)

// Cell is the analysis at one point of a [Plane].
type Cell struct {
	Status Status
	// Stable is the verdict at the system's own τ.
	Stable bool
	// Mode is the first to go unstable: at τ*, or without delay where H1 fails.
	// Second is the next other mode to cross. Each is -1 if there is none.
	Mode, Second int16
	// Tau and Omega belong to τ*, where the status is LosesStability.
	Tau, Omega float64
}

// Critical returns τ* with its mode and frequency, or nil.
func (c Cell) Critical() *Crossing {
	if c.Status != LosesStability {
		return nil
	}
	return &Crossing{Mode: int(c.Mode), Tau: c.Tau, Omega: c.Omega, Direction: 1, Repeat: math.Inf(1)}
}

// Region names a cell that loses stability by its first two modes: R10 is mode 1
// and then mode 0, and R00 is mode 0 alone. Other cells have no name.
func (c Cell) Region() string {
	second := c.Second
	if second < 0 {
		second = c.Mode
	}
	switch {
	case c.Status != LosesStability:
		return ""
	case c.Mode > 9 || second > 9:
		return fmt.Sprintf("R%d,%d", c.Mode, second)
	}
	return fmt.Sprintf("R%d%d", c.Mode, second)
}

func (p probe) cell() Cell {
	c := Cell{Status: p.status(), Mode: -1, Second: -1}
	a := p.analysis
	if a == nil {
		return c
	}
	c.Stable, c.Mode = a.Stable, int16(slices.IndexFunc(a.Modes, func(m Mode) bool { return !m.StableWithoutDelay() }))
	if a.Critical != nil {
		c.Mode, c.Tau, c.Omega = int16(a.Critical.Mode), a.Critical.Tau, a.Critical.Omega
		if i := slices.IndexFunc(a.Crossings, func(x Crossing) bool { return x.Mode != a.Critical.Mode }); i >= 0 {
			c.Second = int16(a.Crossings[i].Mode)
		}
	}
	return c
}

// Plane is τ* and the first unstable mode against two parameters.
type Plane struct {
	System *dynamics.System
	X, Y   Axis
	// Cells is indexed by Y, then by X.
	Cells [][]Cell
	// DoubleHopf has the points of each row at which the first mode changes.
	DoubleHopf []DoubleHopf
	// Reason says why the first cell that is Unknown is so.
	Reason error
}

// MapOptions tune [Map].
type MapOptions struct {
	// Workers is the number of cores to use; 0 means all.
	Workers int
	// Progress, if not nil, is told the share done, by one worker at a time.
	Progress func(done float64)
}

// Map analyses s over a plane of two parameters, following an equilibrium of s,
// which may be nil if it has none.
func Map(ctx context.Context, s *dynamics.System, equilibrium []float64, x, y Axis, options MapOptions) (*Plane, error) {
	if err := checkAxes(s, &x, &y); err != nil {
		return nil, err
	}
	starts := make([]probe, y.Count)
	if err := walkAxis(ctx, origin(s, equilibrium), y, func(j int, p probe) error {
		starts[j] = probe{system: p.system, tracker: p.tracker, err: p.err}
		return nil
	}); err != nil {
		return nil, err
	}
	plane := &Plane{System: s, X: x, Y: y, Cells: make([][]Cell, y.Count)}
	found, reasons := make([][]DoubleHopf, y.Count), make([]error, y.Count)
	var mutex sync.Mutex
	next, done := 0, 0
	work := func() {
		mutex.Lock()
		for next < y.Count && ctx.Err() == nil {
			j := next
			next++
			mutex.Unlock()
			plane.Cells[j], found[j], reasons[j] = mapRow(ctx, starts[j], x, y, j)
			mutex.Lock()
			if done++; options.Progress != nil {
				options.Progress(float64(done) / float64(y.Count))
			}
		}
		mutex.Unlock()
	}
	var helpers sync.WaitGroup
	for range cmp.Or(options.Workers, runtime.GOMAXPROCS(0)) - 1 {
		helpers.Go(work)
	}
	work()
	if helpers.Wait(); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	plane.DoubleHopf = slices.Concat(found...)
	if i := slices.IndexFunc(reasons, func(err error) bool { return err != nil }); i >= 0 {
		plane.Reason = reasons[i]
	}
	return plane, nil
}

func mapRow(ctx context.Context, start probe, x, y Axis, j int) (cells []Cell, found []DoubleHopf, reason error) {
	cells = make([]Cell, x.Count)
	index, _ := start.system.Model().FindParameter(y.Parameter)
	if start.system.Value(index) != y.Value(j) {
		return cells, nil, start.err // the row's value was refused
	}
	trackers := make([]tracker, x.Count)
	if walkAxis(ctx, start, x, func(i int, p probe) error {
		if cells[i], trackers[i] = p.cell(), p.tracker; reason == nil {
			reason = p.err
		}
		return nil
	}) != nil {
		return cells, nil, reason
	}
	for i := 1; i < x.Count; i++ {
		if a, b := cells[i-1], cells[i]; a.Status != LosesStability || b.Status != LosesStability || a.Mode == b.Mode {
			continue
		}
		again := func(i int) probe {
			return probe{system: start.system, tracker: trackers[i]}.at(ctx, x.Parameter, x.Value(i), false)
		}
		bisect(ctx, x.Parameter, again(i-1), again(i), func(a, b probe) bool { return sameBorder(a, b, 1) },
			func(a, b probe) { found = append(found, corners(a, b, 1, y.Value(j))...) })
	}
	return cells, found, reason
}
