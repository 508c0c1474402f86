package live

import (
	"slices"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/timeline"
)

const (
	// places is how many evenly spaced values of x a column keeps. They are most of a
	// student's memory, and so many fit a block of 512 bytes with one in the middle.
	places = 63
	// Of a timeline, the instants cover the widest window, and the stretches the
	// whole run at about a column each.
	keptInstants, keptStretches = 300, 256
	collapseCycles              = 6
)

// simulation is one solver, and the record of what it has done.
type simulation struct {
	Side
	solver    *dynamics.Solver
	species   int
	recorder  timeline.Recorder
	sampler   timeline.Sampler
	spectator spectator
}

func newSimulation(model *dynamics.Model, solver *dynamics.Solver, err error) *simulation {
	s := &simulation{
		Side: Side{Outcome: dynamics.Outcome{Pattern: dynamics.Irregular}, Err: err}, solver: solver, species: len(model.Species),
		recorder: timeline.Recorder{Instants: keptInstants, Stretches: keptStretches}, sampler: timeline.Sampler{Places: 1},
	}
	if model.HasSpace() {
		s.sampler.Places = places
	}
	return s
}

func (s *simulation) recordEdge(time float64) {
	var edge [dynamics.MaxSpecies]float64
	for i := range s.species {
		s.solver.Sample(i, edge[i:i+1])
	}
	s.recorder.AddEdge(time, edge)
}

func (s *simulation) recordColumn(time float64) {
	s.recorder.Add(time, s.sampler.Profiles(s.solver, s.species))
}

// snapshot returns the side for a frame.
func (s *simulation) snapshot() Side {
	s.Timeline, s.Sight = s.recorder.Snapshot(), s.spectator.Sight
	if s.Err != nil {
		return s.Side
	}
	s.Unresolved, s.Warnings = !s.solver.Resolved(), s.solver.Warnings()
	var coefficients dynamics.Profile
	for i := range s.species {
		coefficients = s.solver.Profile(i, coefficients)
		for n := range Modes {
			s.Modes[i][n] = coefficients.Mode(n)
		}
	}
	return s.Side
}

// measure finds the outcome, and whether the run has come to rest.
func (s *simulation) measure(q Request, changes []float64) {
	s.Outcome = s.solver.Outcome(q.Equilibrium)
	t, o := s.recorder.Snapshot(), s.Outcome
	calm := o.Pattern == dynamics.Equilibrium || o.Pattern == dynamics.Stationary
	// After an extinction there is nothing more to see, even while it is being confirmed.
	over := o.Pattern == dynamics.Extinct || (calm && o.Settled)
	if !over {
		s.Rest = nil
	} else if s.Rest == nil {
		s.Rest = restOf(t, changes, q.Cycle)
		if s.Rest != nil && o.Pattern == dynamics.Extinct {
			// The collapse is what matters, and among many cycles it would be lost.
			s.Rest.Approach.Low = max(s.Rest.Approach.Low, s.Rest.Approach.High-collapseCycles*q.Cycle)
		}
	}
}

// look brings what is said of the run up to date.
func (s *simulation) look(q Request, sinceChange float64, hurry bool) {
	trend := trendOf(s.recorder.Snapshot(), s.species, q.Cycle, sinceChange, s.spectator.Trend)
	s.spectator.look(s.Outcome, trend, hurry)
}

// restOf returns nil if any species still moves, as one may after another has
// died out. The approach begins at the last change that had any effect.
func restOf(t timeline.Timeline, changes []float64, cycle float64) *Rest {
	// The approach is shown with a little of what came before it, and of the calm after.
	const before, after = 0.08, 0.25
	run := t.Times()
	for _, since := range slices.Backward(append([]float64{run.Low}, changes...)) {
		moved, ok := t.LastMoved(since)
		if !ok {
			continue
		}
		if run.High-moved < cycle/2 {
			return nil
		}
		length := max(moved-since, cycle/4)
		return &Rest{t, chart.Range{Low: run.Clamp(since - before*length), High: run.Clamp(since + (1+after)*length)}}
	}
	if run.Span() < cycle {
		return nil
	}
	return &Rest{t, run}
}
