package dynamics

import (
	"context"
	"errors"

	"taustar/dynamics/internal/cells"
	"taustar/dynamics/internal/spectral"
	"taustar/dynamics/internal/stepping"
)

// Solver follows a system through time. It uses a cosine series while the
// solution is smooth, and changes by itself to a method on cells for fronts,
// empty patches, deep troughs and stiff reactions. Its memory depends on the
// longest delay, and not on the length of the run. It is not safe for concurrent use.
type Solver struct {
	system  *System
	floors  floors
	problem stepping.Problem

	method     stepping.Method
	onCells    bool
	stops      stops
	budget     budget
	memory     memoryLimit
	guard      guard
	shortWaves shortWaves
	observer   observer
	warnings   warnings

	// beginning is nil once the run no longer reads its history.
	beginning *beginning

	now           float64 // the caller's time, within the last step
	t             float64 // the end of the last step
	uninspected   float64 // the time that routine steps have taken since the last inspection
	steps, points int
	failed        error
}

// Advance runs on to time t. If the context ends first it returns the context's
// error, and may be called again. Any other error is final; it is a [*Failure]
// unless a limit was passed.
func (s *Solver) Advance(ctx context.Context, t float64) error {
	// A step on few points is over before a look at the context would be.
	const workPerCheck, leastWorkOfStep = 64, 8
	unchecked := workPerCheck
	for s.failed == nil && s.t < t {
		if unchecked >= workPerCheck {
			if err := ctx.Err(); err != nil {
				s.now = s.t
				return err
			}
			unchecked = 0
		}
		if err := s.try(); err != nil {
			s.failed = err // only then, since writing a pointer at every step is slow
		}
		unchecked += max(s.points, leastWorkOfStep)
	}
	s.now = max(s.now, min(t, s.t))
	if s.now < s.t {
		return nil // a failure at the end of the last step is yet to come
	}
	return s.failed
}

// try attempts one step.
func (s *Solver) try() error {
	stop, isKink := s.stops.next(&s.problem, s.t, s.uninspected)
	if s.onCells && s.observer.latestLook() < stop {
		stop, isKink = s.observer.latestLook(), false
	}
	accepted, err := s.method.Try(stop)
	s.budget.spend(s.points, s.onCells)
	if err != nil {
		return s.answer(err)
	}
	if !accepted {
		return nil
	}
	if err := s.review(s.method.State()); err != nil {
		return err
	}
	if isKink && s.t == stop {
		s.method.Restart(s.t)
	}
	return nil
}

// answer deals with a method that cannot go on. It returns nil if the other one takes over.
func (s *Solver) answer(err error) error {
	if errors.Is(err, stepping.ErrUnsuited) {
		s.changeMethod()
		return nil
	}
	if found, runsAway := s.shortWaves.look(s.method.State()); runsAway {
		return s.failure(found)
	}
	fault, _ := errors.AsType[*stepping.Fault](err)
	return s.failure(s.guard.explain(fault))
}

func (s *Solver) changeMethod() {
	p, state := &s.problem, s.method.State()
	switch {
	case s.onCells:
		p.Patience = min(2*p.Patience, mostPatience)
		s.method = spectral.New(p, s.t, state.Values)
	case s.t == 0 && !s.stops.changed():
		s.method = cells.FromProfiles(p, s.beginning.profiles(0)) // a series has already lost its tails
	default:
		s.method = cells.FromSeries(p, state)
	}
	s.onCells = !s.onCells
	s.points = s.method.State().Points
}
