package main

import (
	"cmp"
	"context"
	"fmt"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/presets"
	"taustar/tui/report"
)

// orbitFlags say which branches to follow, and how far.
type orbitFlags struct {
	setting        *setting
	along          *alongFlag
	mode           int
	tauMax, effort number
}

func newOrbitFlags(s *setting) *orbitFlags {
	f := &orbitFlags{setting: s, along: s.alongFlag()}
	flags := s.cmd.Flags()
	flags.IntVar(&f.mode, "mode", 0, "follow only mode `N` (default: the first few to cross)")
	flags.Var(&f.tauMax, "tau-max", "follow the branches until the delay passes `T` (default a quarter beyond this one)")
	flags.Var(&f.effort, "effort", "allow `N` times the usual limit on work, which takes some seconds to reach")
	return f
}

// modes is nil unless one is asked for.
func (f *orbitFlags) modes() []int {
	if f.setting.cmd.Flags().Changed("mode") {
		return []int{f.mode}
	}
	return nil
}

// plan chooses the parameter, and prepares its branches.
func (f *orbitFlags) plan(ctx context.Context, study presets.Study) (search report.OrbitSearch, tracer *orbit.Tracer, err error) {
	system := study.Preset.System
	search.Span, err = f.span(ctx, study)
	search.Picked = !f.along.given() && !system.Model().HasDelay()
	if err != nil || search.Span.Parameter == "" {
		return search, &orbit.Tracer{}, err
	}
	i, err := system.Model().FindParameter(search.Span.Parameter)
	if err != nil {
		return search, nil, err
	}
	search.Value = system.Value(i)
	if search.Span == everyDelay(system) {
		tracer, err = f.alongDelay(ctx, study)
	} else {
		search.Span.From, search.Span.To = min(search.Span.From, search.Value), max(search.Span.To, search.Value)
		tracer, err = f.alongSpan(ctx, study, search.Span, search.Value)
	}
	if err != nil {
		return search, nil, err
	}
	tracer.Effort = float64(f.effort)
	return search, tracer, nil
}

// everyDelay has no ends, since the crossings are known for every delay.
func everyDelay(s *dynamics.System) bifurcation.Span {
	return bifurcation.Span{Parameter: s.Model().DelayName()}
}

// span is that of --along, or else every delay. A model without one takes its
// first parameter with a Hopf point, and the span is empty if there is none.
func (f *orbitFlags) span(ctx context.Context, study presets.Study) (bifurcation.Span, error) {
	system := study.Preset.System
	hasDelay := system.Model().HasDelay()
	if f.along.given() {
		span, err := f.along.span(system)
		if err != nil || !hasDelay || span.Parameter != system.Model().DelayName() {
			return span, err
		}
		whole, err := bifurcation.DefaultSpan(system, span.Parameter)
		if span != whole {
			return span, err
		}
	}
	if hasDelay {
		return everyDelay(system), nil
	}
	leads, err := orbit.Leads(ctx, system, study.Equilibrium())
	if err != nil || len(leads) == 0 {
		return bifurcation.Span{}, err
	}
	return bifurcation.DefaultSpan(system, leads[0].Parameter)
}

// usualReach times the delay shows where a branch is heading, at little extra cost.
const usualReach = 1.25

func (f *orbitFlags) alongDelay(ctx context.Context, study presets.Study) (_ *orbit.Tracer, err error) {
	a, τ := study.Analysis, study.Preset.System.Tau()
	if f.tauMax != 0 && float64(f.tauMax) < τ {
		return nil, input.Refuse(fmt.Sprintf("--tau-max is below the delay, %g; raise it, or lower %s with --set", τ, study.Preset.Model.DelayName()))
	}
	if a == nil {
		return &orbit.Tracer{}, nil
	}
	reach := usualReach * τ
	if len(a.Crossings) > 0 {
		reach = usualReach * max(τ, a.Crossings[0].Tau)
	}
	reach = cmp.Or(float64(f.tauMax), reach)
	modes := f.modes()
	if modes == nil {
		modes, err = orbit.ModesContext(ctx, a, reach)
		if err != nil {
			return nil, err
		}
	}
	return orbit.NewTracerContext(ctx, a, modes, reach)
}

func (f *orbitFlags) alongSpan(ctx context.Context, study presets.Study, span bifurcation.Span, value float64) (*orbit.Tracer, error) {
	if f.tauMax != 0 {
		return nil, input.Refuse(fmt.Sprintf("--tau-max ends the branches along the delay, and these follow %s; give its range as --along %[1]s=FROM:TO", span.Parameter))
	}
	path, err := bifurcation.Along(ctx, study.Preset.System, study.Equilibrium(), span)
	if err != nil {
		return nil, err
	}
	starts := orbit.Starts(path, value, f.modes()...)
	if len(starts) == 0 && f.modes() != nil {
		return nil, input.Refuse(fmt.Sprintf("mode %d has no Hopf point for %s from %g to %g; analyze --along %[2]s lists those that do", f.mode, span.Parameter, span.From, span.To))
	}
	return orbit.NewTracerAlong(ctx, path, starts)
}
