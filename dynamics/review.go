package dynamics

import (
	"slices"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/cosine"
)

// stepsPerInspection is for routine steps. Each of any other kind is inspected.
const stepsPerInspection = 8

// review passes an accepted step to each part that watches the run.
func (s *Solver) review(state *stepping.State) error {
	p := &s.problem
	s.uninspected += state.Time - s.t
	s.t, s.points = state.Time, state.Points
	if state.Routine {
		s.steps += stepping.RoutineSteps
	} else {
		s.steps++
	}
	if s.beginning != nil && s.t >= p.Delay {
		p.LeastModes, s.beginning = s.beginning.ownModes, nil
	}
	s.observer.observe(state)
	if state.Routine && s.steps%stepsPerInspection >= stepping.RoutineSteps {
		return nil
	}
	elapsed := s.uninspected
	s.uninspected = 0
	return s.inspect(state, elapsed)
}

// inspect looks for what would end the run or cast doubt on it, after a further time h.
func (s *Solver) inspect(state *stepping.State, h float64) error {
	p := &s.problem
	if s.budget.earn(h, s.points) {
		s.warn(Loosened, -1)
	}
	if found, ok := s.guard.tooLarge(state); ok {
		return s.failure(found)
	}
	if found, runsAway := s.shortWaves.follow(state, h); runsAway {
		return s.failure(found)
	}
	stalled := s.guard.stalled(state, s.steps)
	if stalled >= 0 {
		return s.failure(finding{cause: InfiniteRate, species: stalled})
	}
	lost := s.guard.lostInRounding(state, s.steps)
	if lost >= 0 {
		s.warn(Rounding, lost)
	}
	for i := range p.Species {
		if state.Capped[i] {
			s.warn(Capped, i)
		}
		if s.system.model.Species[i].Positive() && !p.Density[i] && !s.warnings.has(BelowZero) && dipsBelowZero(state, i) {
			s.warn(BelowZero, i)
		}
	}
	thinned, err := s.memory.trim(p, s.t, s.steps)
	if thinned {
		s.warn(ThinnedPast, -1)
	}
	return err
}

func dipsBelowZero(state *stepping.State, species int) bool {
	const mostPlaces = 33
	var room [mostPlaces]float64
	values := room[:min(state.Points, mostPlaces)]
	cosine.SumEvenly(values, state.Of(species, state.Values))
	return slices.Min(values) < 0
}
