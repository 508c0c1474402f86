package bifurcation

import (
	"context"

	"taustar/bifurcation/internal/path"
	"taustar/bifurcation/internal/steady"
	"taustar/dynamics"
)

// uniform is an equilibrium, as a path sees it.
type uniform struct{ e steady.Equilibrium }

func equilibriumOf(s path.State) steady.Equilibrium { return s.(uniform).e }

func (u uniform) System() *dynamics.System        { return u.e.System }
func (u uniform) Unknowns() []float64             { return u.e.State }
func (u uniform) Means() []float64                { return u.e.State }
func (u uniform) Distance(a, b []float64) float64 { return u.e.Distance(a, b) }
func (u uniform) Roots() path.Roots               { return linearize(u.e) }

func (u uniform) Correct(s *dynamics.System, guess []float64) (path.State, bool) {
	e, ok := u.e.Correct(s, guess)
	return uniform{e}, ok
}

// searchSuccessor is a [path.Search].
func searchSuccessor(ctx context.Context, s *dynamics.System, last path.State, thorough bool) (path.State, error) {
	var hint []float64
	if last != nil {
		hint = last.Unknowns()
	}
	found, err := steady.Search(ctx, s, steady.Effort(thorough), hint)
	if len(found) == 0 {
		return nil, err
	}
	return uniform{found[successor(last, s, found)]}, nil
}

// successor returns the index of the nearest candidate of the last one's kind, or else of the default.
func successor(last path.State, s *dynamics.System, candidates []steady.Equilibrium) int {
	if last != nil {
		if i := equilibriumOf(last).Nearest(candidates); i >= 0 {
			return i
		}
	}
	return DefaultEquilibrium(s, states(candidates))
}

// start is where a path sets out from: a system, with its equilibrium. If it has
// none, last is the one last seen in another system, or nil.
type start struct {
	system *dynamics.System
	last   path.State
}

// startFrom takes an equilibrium of s, or nil.
func startFrom(s *dynamics.System, equilibrium []float64) start {
	if equilibrium == nil {
		return start{s, nil}
	}
	return start{s, uniform{steady.At(s, equilibrium)}}
}

// startOn returns the place on a path at a value. Its system is nil if the model refuses that.
func startOn(ctx context.Context, p *path.Path, value float64) (start, error) {
	found, err := p.At(ctx, value)
	if found != nil {
		return start{found.System(), found}, nil
	}
	s, _ := p.Along.Set(p.System, value) // err has the refusal
	return start{s, p.Nearest(value)}, err
}

func (s start) hasEquilibrium() bool { return s.last != nil && s.last.System() == s.system }

// follow returns the path between two values of a parameter, as far as it got before ctx ended.
func (s start) follow(ctx context.Context, parameter int, a, b, steps float64) *path.Path {
	return path.Follow(ctx, s.system, s.last, path.NewSpan(s.system, parameter, a, b, steps), searchSuccessor)
}

// moved follows the equilibrium to another value of a parameter. If the model refuses that, it stays.
func (s start) moved(ctx context.Context, parameter int, value float64) start {
	own := s.system.Value(parameter)
	if own == value {
		return s
	}
	there, _ := startOn(ctx, s.follow(ctx, parameter, own, value, 1), value) // with an error, there is no equilibrium
	if there.system == nil {
		return s
	}
	return there
}

// Follow returns the index of the equilibrium that continues previous, an equilibrium
// of before. It is the one that [Along] leads to, by each parameter that differs in turn.
// If that leads to none, it is the nearest of the same kind, or else the default.
func Follow(before *dynamics.System, previous []float64, s *dynamics.System, equilibria [][]float64) int {
	if len(equilibria) < 2 {
		return 0
	}
	here := startFrom(before, previous)
	for i := 0; s.Model() == before.Model() && i < len(s.Model().Parameters); i++ {
		here = here.moved(context.Background(), i, s.Value(i)) // a few steps of Newton's method
	}
	var candidates []steady.Equilibrium
	for _, u := range equilibria {
		candidates = append(candidates, steady.At(s, u))
	}
	return successor(here.last, s, candidates)
}

// FindEnding says how a system has lost its equilibria: it looks for a parameter
// whose value in another system of the model would bring one back, and follows
// that to its end. The result is nil if no one parameter does.
func FindEnding(ctx context.Context, s, other *dynamics.System) (*Event, error) {
	for i := 0; other.Model() == s.Model() && i < len(s.Model().Parameters); i++ {
		span := path.NewSpan(s, i, other.Value(i), s.Value(i), 1)
		there, err := span.Along.Set(s, other.Value(i))
		if err != nil || span.From == span.To {
			continue
		}
		found, _ := searchSuccessor(ctx, there, nil, true) // a line of equilibria has no end to name
		if found == nil {
			continue
		}
		if ends := newEvents(span, path.Follow(ctx, there, found, span, nil).Ends()); len(ends) > 0 {
			return &ends[0], ctx.Err()
		}
	}
	return nil, ctx.Err()
}

// indexOf takes the name of a parameter that the model is known to have.
func indexOf(m *dynamics.Model, parameter string) int {
	i, _ := m.FindParameter(parameter)
	return i
}
