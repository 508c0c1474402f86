package live

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"taustar/dynamics"
)

// Run is one simulation, or two on one clock. Its orders may be given from any
// goroutine, while one other calls Next.
type Run struct {
	mutex  sync.Mutex
	orders []func()
	serial int

	starts  []func() (*dynamics.Solver, error)
	sides   []side
	species int
	time    float64 // of the last sample
	target  float64 // of the next, which may take several frames to reach
	column  Column
	substep int
	fresh   bool    // the next column is the first, and shows the present time
	skipTo  float64 // where a skip gives up; 0 if there is none
	backlog int
	frames  int
}

type side struct {
	solver *dynamics.Solver
	State
}

// State is how one simulation is doing.
type State struct {
	Outcome dynamics.Outcome
	Err     error
}

// Request asks for the next frame.
type Request struct {
	Columns int
	// Step is the time between columns, and Cycle a guess at the period.
	Step, Cycle float64
	// Screenful is how many columns to draw at once after a skip.
	Screenful   int
	Equilibrium []float64
}

// Frame is what has happened since the last one.
type Frame struct {
	Run *Run
	// Serial counts the orders that it reflects.
	Serial  int
	Columns []Column
	Sides   []State
	Time    float64
	// Skipping says that a skip is under way, and Landed that it has just ended.
	Skipping, Landed bool
}

// NewRun prepares simulations of that many species. They start in the first Next.
func NewRun(species int, starts ...func() (*dynamics.Solver, error)) *Run {
	return &Run{starts: starts, species: species, substep: Substeps - 1, fresh: true}
}

func (r *Run) order(do func()) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.orders = append(r.orders, do)
	r.serial++
}

// Serial counts the orders given so far.
func (r *Run) Serial() int {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.serial
}

func (r *Run) alter(change func(i int, s *dynamics.Solver) error) {
	r.order(func() {
		for i := range r.sides {
			if s := &r.sides[i]; s.Err == nil {
				s.State = State{dynamics.Outcome{Pattern: dynamics.Irregular}, change(i, s.solver)}
				r.time = max(r.time, s.solver.Time())
			}
		}
		r.column.Marked, r.skipTo, r.target = true, 0, r.time
	})
}

// Change carries on with other systems, one for each side. Any of the modes
// that has died out gets a fresh disturbance, or it could never be seen to grow.
func (r *Run) Change(systems []*dynamics.System, equilibrium []float64, modes []int) {
	r.alter(func(i int, s *dynamics.Solver) error {
		err := s.Change(systems[i])
		u := s.Profile(0, nil)
		for _, n := range modes {
			departure := u.Mode(n)
			if n == 0 {
				departure -= equilibrium[0]
			}
			if err == nil && math.Abs(departure) <= 1e-3*max(math.Abs(equilibrium[0]), 1e-3) {
				err = s.Disturb(n, 0.02)
			}
		}
		return err
	})
}

// Disturb gives a mode a push that is easy to see.
func (r *Run) Disturb(mode int) {
	r.alter(func(_ int, s *dynamics.Solver) error { return s.Disturb(mode, 0.2) })
}

// Skip runs on without drawing until the solution has settled, or for at most
// that long. During a skip, it ends it.
func (r *Run) Skip(longest float64) {
	r.order(func() {
		if r.skipTo > 0 {
			r.skipTo = r.target
		} else {
			r.skipTo = r.time + longest
		}
	})
}

// Next works until the request is met or ctx ends, and returns what there is.
func (r *Run) Next(ctx context.Context, q Request) Frame {
	for _, start := range r.starts[len(r.sides):] {
		solver, err := start()
		r.sides = append(r.sides, side{solver, State{dynamics.Outcome{Pattern: dynamics.Irregular}, err}})
	}
	r.mutex.Lock()
	orders, f := r.orders, Frame{Run: r, Serial: r.serial}
	r.orders = nil
	r.mutex.Unlock()
	for _, do := range orders {
		do()
	}
	if r.skipTo > 0 {
		f.Landed = r.skip(ctx, q)
	}
	for r.skipTo == 0 && len(f.Columns) < max(q.Columns, r.backlog) && r.alive() && r.sample(ctx, q) {
		if r.substep = (r.substep + 1) % Substeps; r.substep == 0 {
			f.Columns, r.column = append(f.Columns, r.column), Column{}
		}
	}
	r.backlog = max(r.backlog-len(f.Columns), 0)
	// The outcome changes slowly, and costs more than a column.
	if r.frames++; r.frames%4 == 0 || f.Landed || q.Columns > 2 {
		r.measure(q)
	}
	for _, s := range r.sides {
		f.Sides = append(f.Sides, s.State)
	}
	f.Time, f.Skipping = r.time, r.skipTo > 0
	return f
}

func (r *Run) alive() bool {
	return slices.ContainsFunc(r.sides, func(s side) bool { return s.Err == nil })
}

// reach brings every side to the target, which is moved on by step once the
// last was reached.
func (r *Run) reach(ctx context.Context, step float64) bool {
	if r.target == r.time {
		r.target += step
	}
	for i := range r.sides {
		if s := &r.sides[i]; s.Err == nil {
			err := s.solver.Advance(ctx, r.target)
			if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
				return false
			}
			s.Err = err
		}
	}
	r.time = r.target
	return true
}

func (r *Run) sample(ctx context.Context, q Request) bool {
	step := q.Step / Substeps
	if r.fresh {
		step = 0
	}
	if !r.reach(ctx, step) {
		return false
	}
	r.fresh = false
	if r.column.Time = r.time; r.column.Sides == nil {
		for range r.sides {
			r.column.Sides = append(r.column.Sides, make([]Slice, r.species))
		}
	}
	var profile dynamics.Profile
	for i, s := range r.sides {
		if s.Err != nil {
			r.column.Sides[i] = nil
		}
		for k := range r.column.Sides[i] {
			slice := &r.column.Sides[i][k]
			profile = s.solver.Profile(k, profile)
			for j := range Substeps {
				if j == r.substep || step == 0 {
					slice.Left[j] = profile.At(0)
				}
			}
			if r.substep == Substeps-1 {
				slice.Sample(profile)
			}
		}
	}
	return true
}

func (r *Run) measure(q Request) (settled bool) {
	settled = true
	for i := range r.sides {
		if s := &r.sides[i]; s.Err == nil {
			s.Outcome = s.solver.Outcome(q.Equilibrium)
			settled = settled && s.Outcome.Settled
		}
	}
	return settled
}

// skip reports whether it has landed. It moves by whole hundreds of columns, so
// that the times on the axis stay round.
func (r *Run) skip(ctx context.Context, q Request) bool {
	stride := 100 * q.Step * math.Ceil(20*q.Cycle/(100*q.Step))
	for r.reach(ctx, stride-math.Mod(r.time+1e-9*stride, stride)+1e-9*stride) {
		if r.measure(q) || r.time >= r.skipTo {
			r.skipTo, r.backlog, r.column, r.substep, r.fresh = 0, q.Screenful, Column{}, Substeps-1, true
			return true
		}
	}
	return false
}
