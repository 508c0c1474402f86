package live

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"taustar/dynamics"
)

// Start makes a solver at t = 0.
type Start func(context.Context) (*dynamics.Solver, error)

// Run is one simulation, or two on one clock. Its orders may be given from any
// goroutine, while one other calls Next.
type Run struct {
	mutex  sync.Mutex
	orders []func()
	serial int

	model       *dynamics.Model
	starts      []Start
	simulations []*simulation

	time    float64 // of the last sample
	target  float64 // of the next, which may take several frames to reach
	substep int
	changes []float64
	// measured is when the outcome last was, or was withdrawn, and looked when the
	// picture last was. skipEnd is when a skip gives up, or 0.
	measured, looked, skipEnd float64
}

const (
	// substeps is how many times within a column x = 0 is sampled, for smooth curves.
	substeps = 4
	// The outcome changes slowly, and costs more than a column. It is measured once
	// in so many cycles, when the run is watched and when it is skipped.
	cyclesWatched, cyclesSkipped = 0.25, 10
	keptChanges                  = 256
)

// NewRun prepares simulations of a model. They start in the first Next.
func NewRun(model *dynamics.Model, starts ...Start) *Run { return &Run{model: model, starts: starts} }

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

// running yields the simulations that have not failed, with their sides.
func (r *Run) running(yield func(side int, s *simulation) bool) {
	for side, s := range r.simulations {
		if s.Err == nil && !yield(side, s) {
			return
		}
	}
}

// alter changes every solver, which wakes any that was at rest.
func (r *Run) alter(change func(side int, s *dynamics.Solver) error) {
	for side, s := range r.running {
		s.Outcome, s.Rest = dynamics.Outcome{Pattern: dynamics.Irregular}, nil
		s.spectator.changed()
		s.Err = change(side, s.solver)
		r.time = max(r.time, s.solver.Time())
	}
	r.target, r.measured, r.skipEnd = r.time, r.time, 0
	r.changes = append(r.changes[max(0, len(r.changes)-keptChanges):], r.time)
}

// push is like alter, for a change to the state. That gets a column of its own,
// since diffusion may have wiped it out by the next.
func (r *Run) push(change func(s *dynamics.Solver) error) {
	r.order(func() {
		r.alter(func(_ int, s *dynamics.Solver) error { return change(s) })
		r.substep = 0
		r.record()
	})
}

// Change carries on with other systems, one for each side. Any of the modes
// that has died out gets a fresh disturbance, or it could never be seen to grow.
func (r *Run) Change(systems []*dynamics.System, equilibrium []float64, modes []int) {
	const diedOut, freshPush = 1e-3, 0.02 // of the first species' size
	r.order(func() {
		r.alter(func(side int, s *dynamics.Solver) error {
			err := s.Change(systems[side])
			u := s.Profile(0, nil)
			for _, n := range modes {
				departure := u.Mode(n)
				if n == 0 {
					departure -= equilibrium[0]
				}
				if err == nil && math.Abs(departure) <= diedOut*cmp.Or(math.Abs(equilibrium[0]), diedOut) {
					err = s.Disturb(n, freshPush)
				}
			}
			return err
		})
	})
}

// Disturb gives a mode a push that is easy to see.
func (r *Run) Disturb(mode int) {
	const share = 0.2
	r.push(func(s *dynamics.Solver) error { return s.Disturb(mode, share) })
}

// AddPatch drops some of a species a fraction of the way across the habitat.
func (r *Run) AddPatch(species int, fraction, height float64) {
	r.push(func(s *dynamics.Solver) error { return s.AddPatch(species, fraction, height) })
}

// Skip runs on at full speed until the solution has settled, or for at most
// that long. During a skip, it ends it.
func (r *Run) Skip(longest float64) {
	r.order(func() {
		if r.skipEnd > 0 {
			r.skipEnd = 0
		} else {
			r.skipEnd = r.time + longest
		}
	})
}

// Next works until the request is met or ctx ends, and returns what there is.
func (r *Run) Next(ctx context.Context, q Request) Frame {
	if r.simulations == nil {
		for _, start := range r.starts {
			solver, err := start(ctx)
			r.simulations = append(r.simulations, newSimulation(r.model, solver, err))
		}
		r.record()
	}
	r.mutex.Lock()
	orders, serial := r.orders, r.serial
	r.orders = nil
	r.mutex.Unlock()
	for _, do := range orders {
		do()
	}
	for done := 0; (done < q.Columns || r.skipEnd > 0) && !r.idle() && r.nextColumn(ctx, q.Step); done++ {
		r.measureIfDue(q)
	}
	if r.idle() {
		r.skipEnd = 0
	}
	f := Frame{Run: r, Serial: serial, Time: r.time, Step: q.Step, Changes: r.changes, Skipping: r.skipEnd > 0}
	for _, s := range r.simulations {
		f.Sides = append(f.Sides, s.snapshot())
	}
	return f
}

func (r *Run) idle() bool {
	return !slices.ContainsFunc(r.simulations, (*simulation).busy)
}

// nextColumn reports whether it got there before ctx ended.
func (r *Run) nextColumn(ctx context.Context, step float64) bool {
	for {
		if !r.reach(ctx, step/substeps) {
			return false
		}
		r.substep = (r.substep + 1) % substeps
		r.record()
		if r.substep == 0 {
			return true
		}
	}
}

// reach brings every side to the target, which is moved on by step once the
// last was reached.
func (r *Run) reach(ctx context.Context, step float64) bool {
	if ctx.Err() != nil { // a solver with long steps may not look for many columns
		return false
	}
	if r.target == r.time {
		r.target += step
	}
	for _, s := range r.running {
		err := s.solver.Advance(ctx, r.target)
		if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
			return false
		}
		s.Err = err
	}
	r.time = r.target
	return true
}

func (r *Run) record() {
	for _, s := range r.running {
		s.recordEdge(r.time)
		if r.substep == 0 {
			s.recordColumn(r.time)
		}
	}
}

// measureIfDue also ends a skip that has done its work.
func (r *Run) measureIfDue(q Request) {
	cycles := cyclesWatched
	if r.skipEnd > 0 {
		cycles = cyclesSkipped
	}
	due := func(last float64) bool { return r.time-last >= cycles*q.Cycle }
	if !due(r.measured) {
		if due(r.looked) { // as while a key is held
			r.look(q)
		}
		return
	}
	r.measured = r.time
	settled := true
	for _, s := range r.running {
		s.measure(q, r.changes)
		settled = settled && s.Outcome.Settled
	}
	r.look(q)
	if settled || r.time >= r.skipEnd {
		r.skipEnd = 0
	}
}

func (r *Run) look(q Request) {
	r.looked = r.time
	sinceChange := Frame{Time: r.time, Changes: r.changes}.SinceChange()
	for _, s := range r.running {
		s.look(q, sinceChange, r.skipEnd > 0)
	}
}
