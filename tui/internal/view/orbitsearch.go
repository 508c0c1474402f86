package view

import (
	"context"
	"slices"
	"time"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/tui/internal/background"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/share"
	"taustar/tui/internal/workspace"
)

// orbitSearch traces the branches along one parameter, and then solves for their
// orbits at its present value.
type orbitSearch struct {
	// barren says that there is no Hopf point to start from. Other parameters may have leads.
	barren   bool
	advising background.Job[adviceKey]
	leads    []bifurcation.Event

	tracing  background.Job[traceKey]
	branches []orbit.Branch
	traced   float64 // the share of the tracing that is done
	solving  background.Job[solveKey]
	here     []*orbit.Orbit
}

type adviceKey struct {
	setting  scene.Setting
	followed string
}

// traceKey has a setting and a limit along the delay, and a path and its starts along another parameter.
type traceKey struct {
	setting scene.Setting
	limit   float64
	path    *bifurcation.Path
	starts  [orbit.MaxStarts]float64
}

type solveKey struct {
	trace traceKey
	value float64
	// passes grows with the branches, so that they are looked at again.
	passes int
}

func (s *orbitSearch) stop() {
	s.advising.Stop()
	s.tracing.Stop()
	s.solving.Stop()
}

// drop leaves nothing that belongs to other values.
func (s *orbitSearch) drop() {
	s.tracing.Forget()
	s.solving.Forget()
	s.barren, s.branches, s.here = false, nil, nil
}

// alongDelay follows the branches until τ passes limit. The analysis has a crossing.
func (s *orbitSearch) alongDelay(w *workspace.Workspace, limit float64) {
	a := w.Analysis()
	key := traceKey{setting: scene.SettingOf(w.Findings.Preset).Without(w.Model().DelayName()), limit: limit}
	s.follow(w, key, a.System.Tau(), func(ctx context.Context) (*orbit.Tracer, error) {
		modes, err := orbit.ModesContext(ctx, a, limit)
		if err != nil {
			return nil, err
		}
		return orbit.NewTracerContext(ctx, a, modes, limit)
	})
}

// alongPath follows the branches through a path's span, in which the parameter now has a value.
func (s *orbitSearch) alongPath(w *workspace.Workspace, path *bifurcation.Path, value float64) {
	key, starts := traceKey{path: path}, orbit.Starts(path, value)
	if len(starts) == 0 {
		s.advise(w, path.Parameter)
		return
	}
	for i, e := range starts {
		key.starts[i] = e.Value
	}
	slices.Sort(key.starts[:])
	s.follow(w, key, value, func(ctx context.Context) (*orbit.Tracer, error) { return orbit.NewTracerAlong(ctx, path, starts) })
}

// advise looks along the other parameters, where no branch starts along one.
func (s *orbitSearch) advise(w *workspace.Workspace, followed string) {
	s.drop()
	s.barren = true
	study, key := w.Findings.Study, adviceKey{scene.SettingOf(w.Findings.Preset), followed}
	s.advising.Require(w.Queue, key, func(ctx context.Context) (background.Result, background.Stage) {
		leads, _ := share.Once(ctx, key, func(ctx context.Context) ([]bifurcation.Event, error) { // those found in time will do
			return orbit.Leads(ctx, study.Preset.System, study.Equilibrium(), followed)
		})
		return func() { s.leads = leads }, nil
	})
}

func (s *orbitSearch) follow(w *workspace.Workspace, key traceKey, value float64, prepare func(context.Context) (*orbit.Tracer, error)) {
	s.advising.Stop()
	s.barren = false
	frame := w.Queue.Share.FrameInterval()
	s.tracing.Require(w.Queue, key, func(ctx context.Context) (background.Result, background.Stage) {
		tracer, err := share.Once(ctx, key, prepare)
		if err != nil {
			return func() { s.branches, s.tracing.Err = nil, err }, nil
		}
		return s.extend(tracer, frame)(ctx)
	})
	if !s.tracing.Fresh {
		s.branches = nil
	}
	branches := s.branches
	at := solveKey{key, value, passes(branches, value)}
	s.solving.Require(w.Queue, at, func(ctx context.Context) (background.Result, background.Stage) {
		here, err := share.Once(ctx, at, func(ctx context.Context) ([]*orbit.Orbit, error) { return orbit.At(ctx, branches, value) })
		return func() { s.here, s.solving.Err = here, err }, nil
	})
}

// extend works in stages of about one frame, so that the branches are seen to grow.
// Each stage goes on from a copy, since a class shares the tracer that it ends with.
func (s *orbitSearch) extend(from *orbit.Tracer, frame time.Duration) background.Stage {
	type stageKey struct{ from *orbit.Tracer }
	return func(ctx context.Context) (apply background.Result, next background.Stage) {
		tracer, err := share.Once(ctx, stageKey{from}, func(ctx context.Context) (*orbit.Tracer, error) {
			tracer, more := from.Clone(), true
			for start := time.Now(); more && time.Since(start) < frame; {
				more = tracer.Step(ctx)
			}
			return tracer, nil
		})
		if err != nil {
			tracer = from
		}
		branches := tracer.Branches()
		if ctx.Err() == nil && slices.ContainsFunc(branches, func(b orbit.Branch) bool { return b.Ending == orbit.Unfinished }) {
			next = s.extend(tracer, frame)
		}
		return func() { s.branches, s.traced = branches, tracer.Done() }, next
	}
}

// passes counts how often the branches pass a value.
func passes(branches []orbit.Branch, value float64) (count int) {
	for _, b := range branches {
		for i := 1; i < len(b.Orbits); i++ {
			if (b.Orbits[i-1].Value-value)*(b.Orbits[i].Value-value) <= 0 {
				count++
			}
		}
	}
	return count
}

// pending reports whether it is too early to say which orbits there are at this value.
func (s *orbitSearch) pending() bool {
	return !s.barren && (!s.solving.Fresh || (len(s.here) == 0 && s.tracing.Busy))
}
