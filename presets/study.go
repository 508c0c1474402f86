package presets

import (
	"context"
	"errors"
	"fmt"
	"math"

	"taustar/bifurcation"
	"taustar/dynamics/input"
)

// Study is a preset with its equilibria found, and the chosen one analysed.
type Study struct {
	// Preset's Equilibrium names the chosen one, and is 0 if that is the default.
	// Its System has its History, which may give conserved totals their values.
	Preset     Preset
	Equilibria [][]float64
	// Chosen indexes Equilibria, and is -1 if there are none.
	Chosen int
	// Outside has the equilibria that wider ranges would admit. If there are others,
	// it has only those below 0 in a species that has no range, and can go there.
	Outside [][]float64
	// Totals are those that the system conserves, at the history's values.
	Totals []bifurcation.Total
	// Boundary has the equilibria at which a density is 0.
	Boundary []bifurcation.BoundaryEquilibrium
	// Ending is where the equilibria were lost, if there are none and one parameter is to blame.
	Ending *bifurcation.Event
	// Analysis is nil if there is no equilibrium or Doubt is set, and Hopf also
	// if there is no τ*.
	Analysis *bifurcation.Analysis
	Hopf     *bifurcation.NormalForm
	// Doubt is [bifurcation.ErrDisagreement], with its details, if a second count
	// of the unstable roots has contradicted the analysis.
	Doubt error
}

// WithRoots returns the study in the light of its analysis' roots. If they
// contradict the analysis, that is withdrawn and Doubt is set.
func (s Study) WithRoots(roots []bifurcation.Root) Study {
	if s.Analysis == nil {
		return s
	}
	return s.doubting(s.Analysis.CheckRoots(roots))
}

func (s Study) doubting(doubt error) Study {
	if doubt != nil {
		s.Analysis, s.Hopf, s.Doubt = nil, nil, doubt
	}
	return s
}

// Equilibrium returns the chosen equilibrium, or nil.
func (s Study) Equilibrium() []float64 {
	if len(s.Equilibria) == 0 || s.Chosen < 0 {
		return nil
	}
	return s.Equilibria[s.Chosen]
}

// Centre returns the chosen equilibrium or, where there is none, a stand-in for
// histories and colour scales: the equilibrium at the model's own values, or
// failing that a density's own scale, or the middle of a species' range.
func (s Study) Centre() []float64 { return s.CentreContext(context.Background()) }

// CentreContext is [Study.Centre], and does without the model's own equilibrium if ctx ends.
func (s Study) CentreContext(ctx context.Context) []float64 {
	if s.Equilibrium() != nil {
		return s.Equilibrium()
	}
	own, _ := FromModel(s.Preset.Model).choose(ctx, Study{})
	if own.Chosen >= 0 {
		return own.Equilibrium()
	}
	state := s.Preset.System.Scales()
	for i, species := range s.Preset.Model.Species {
		if !math.IsInf(species.Max-species.Min, 0) {
			state[i] = (species.Min + species.Max) / 2
		}
	}
	return state
}

// Study analyses the preset. With an error it still holds all that is known.
// A Doubt is also returned as the error.
func (p Preset) Study() (Study, error) { return p.StudyAfter(Study{}) }

// StudyAfter analyses the equilibrium that continues the one of an earlier
// study of the same model. If that had none, it is the same as [Preset.Study].
func (p Preset) StudyAfter(earlier Study) (Study, error) {
	return p.StudyContext(context.Background(), earlier)
}

// StudyContext is [Preset.StudyAfter], and gives up with ctx's error when ctx ends.
func (p Preset) StudyContext(ctx context.Context, earlier Study) (Study, error) {
	s, err := p.choose(ctx, earlier)
	if err != nil {
		return s, err
	}
	p = s.Preset
	s.Boundary, err = bifurcation.BoundaryEquilibria(ctx, p.System)
	if err != nil {
		return s, err
	}
	if s.Chosen < 0 {
		return s.explainAbsence(ctx, earlier)
	}
	s.Outside, err = bifurcation.EquilibriaBelowZero(ctx, p.System)
	if err != nil {
		return s, err
	}
	s.Analysis, err = bifurcation.AnalyzeContext(ctx, p.System, s.Equilibrium())
	if err != nil {
		return s, err
	}
	if err := s.Analysis.Check(ctx); errors.Is(err, bifurcation.ErrDisagreement) {
		return s.doubting(err), err
	}
	if c := s.Analysis.Critical; c != nil {
		if f, err := s.Analysis.HopfContext(ctx, *c); err == nil { // a real root has no normal form
			s.Hopf = &f
		}
	}
	return s, ctx.Err()
}

// explainAbsence looks for the equilibria beyond the species' ranges, and for
// where they were lost on the way from the earlier values, or else the model's own.
func (s Study) explainAbsence(ctx context.Context, earlier Study) (_ Study, err error) {
	system := s.Preset.System
	s.Outside, err = bifurcation.EquilibriaOutsideRanges(ctx, system)
	if err == nil && earlier.Equilibrium() != nil {
		s.Ending, err = bifurcation.FindEnding(ctx, system, earlier.Preset.System)
	}
	if err == nil && s.Ending == nil {
		s.Ending, err = bifurcation.FindEnding(ctx, system, system.Model().System())
	}
	return s, err
}

func (p Preset) choose(ctx context.Context, earlier Study) (Study, error) {
	p.System = p.System.WithHistory(p.History)
	all, err := bifurcation.EquilibriaContext(ctx, p.System)
	s := Study{Preset: p, Equilibria: all, Chosen: -1}
	s.Totals, _ = bifurcation.ConservedTotals(p.System) // the search has met any error
	if len(all) == 0 {
		s.Preset.Equilibrium = 0
		return s, err
	}
	usual := bifurcation.DefaultEquilibrium(p.System, all)
	previous := earlier.Equilibrium()
	switch {
	case previous != nil:
		s.Chosen = bifurcation.Follow(earlier.Preset.System, previous, p.System, all)
	case p.Equilibrium > len(all):
		return s, input.Refuse(fmt.Sprintf("there is no equilibrium %d at these values; choose from 1 to %d", p.Equilibrium, len(all)))
	case p.Equilibrium > 0:
		s.Chosen = p.Equilibrium - 1
	default:
		s.Chosen = usual
	}
	s.Preset.Equilibrium = s.Chosen + 1
	if s.Chosen == usual {
		s.Preset.Equilibrium = 0
	}
	return s, nil
}
