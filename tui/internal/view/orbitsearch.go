package view

import (
	"context"
	"time"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/dynamics"
	"taustar/tui/internal/background"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/workspace"
)

// orbitSearch traces the branches, and then solves for their orbits at the present τ.
type orbitSearch struct {
	tracing  background.Job[traceKey]
	branches []orbit.Branch
	solving  background.Job[solveKey]
	here     []*orbit.Orbit
}

type traceKey struct {
	setting scene.Setting
	limit   float64
}

type solveKey struct {
	trace traceKey
	tau   float64
	// passes grows with the branches, so that they are looked at again.
	passes int
}

func (s *orbitSearch) stop() {
	s.tracing.Stop()
	s.solving.Stop()
}

// sync follows the branches until τ passes limit.
func (s *orbitSearch) sync(w *workspace.Workspace, limit float64) {
	a := w.Analysis()
	key := traceKey{scene.SettingOf(w.Findings.Preset).Without(dynamics.Delay), limit}
	s.tracing.Require(w.Queue, key, s.trace(a, limit, w.Queue.Share.FrameInterval()))
	if !s.tracing.Fresh {
		s.branches = nil
	}
	branches, τ := s.branches, a.System.Tau()
	s.solving.Require(w.Queue, solveKey{key, τ, passes(branches, τ)}, func(ctx context.Context) (background.Result, background.Stage) {
		here, err := orbit.At(ctx, branches, τ)
		return func() { s.here, s.solving.Err = here, err }, nil
	})
}

// trace works in stages of about one frame, so that the branches are seen to grow.
func (s *orbitSearch) trace(a *bifurcation.Analysis, limit float64, frame time.Duration) background.Stage {
	return func(ctx context.Context) (background.Result, background.Stage) {
		var tracer *orbit.Tracer
		modes, err := orbit.ModesContext(ctx, a, limit)
		if err == nil {
			tracer, err = orbit.NewTracerContext(ctx, a, modes, limit)
		}
		if err != nil {
			return func() { s.tracing.Err = err }, nil
		}
		return s.extend(tracer, frame)(ctx)
	}
}

func (s *orbitSearch) extend(tracer *orbit.Tracer, frame time.Duration) background.Stage {
	return func(ctx context.Context) (apply background.Result, next background.Stage) {
		more := true
		for start := time.Now(); more && time.Since(start) < frame; {
			more = tracer.Step(ctx)
		}
		if more {
			next = s.extend(tracer, frame)
		}
		branches := tracer.Branches()
		return func() { s.branches = branches }, next
	}
}

// passes counts how often the branches pass a delay.
func passes(branches []orbit.Branch, τ float64) (count int) {
	for _, b := range branches {
		for i := 1; i < len(b.Orbits); i++ {
			if (b.Orbits[i-1].Tau-τ)*(b.Orbits[i].Tau-τ) <= 0 {
				count++
			}
		}
	}
	return count
}

// pending reports whether it is too early to say which orbits there are at this τ.
func (s *orbitSearch) pending() bool {
	return !s.solving.Fresh || (len(s.here) == 0 && s.tracing.Busy)
}
