package orbit

import (
	"context"
	"math"
	"math/cmplx"

	"taustar/bifurcation"
	"taustar/bifurcation/internal/continuation"
	"taustar/dynamics"
	"taustar/internal/term"
)

// problem is what all orbits of one equilibrium share.
type problem struct {
	system *dynamics.System
	along  continuation.Parameter
	scale  []float64 // of each species
	// linearModes is how many modes the linear theory says can matter.
	linearModes int
}

// maxTruncatedModes stands in for the modes that matter, where they go on for ever.
const maxTruncatedModes = 24

func newProblem(a *bifurcation.Analysis, along continuation.Parameter, start bifurcation.NormalForm) *problem {
	p := &problem{system: a.System, along: along, linearModes: len(a.Modes)}
	if a.ModesTruncated {
		p.linearModes = min(p.linearModes, maxTruncatedModes)
	}
	for i, species := range a.System.Model().Species {
		scale := math.Abs(a.Equilibrium[i])
		if !species.Positive() {
			scale = max(scale, signedScale(a.System, i, start))
		}
		p.scale = append(p.scale, scale)
	}
	return p
}

// signedScale is a size for a species that may rest at 0: its swing in the orbit
// whose cubic term matches its frequency, but at most a quarter of its range.
func signedScale(s *dynamics.System, i int, f bifurcation.NormalForm) float64 {
	species := s.Model().Species[i]
	scale := (species.Max - species.Min) / 4
	if swing := cmplx.Abs(f.Shape[i]) * math.Sqrt(f.Crossing.Omega/cmplx.Abs(f.C1)); swing > 0 {
		scale = min(scale, swing)
	}
	if math.IsInf(scale, 1) {
		return s.Scales()[i]
	}
	return scale
}

// inScales is the factor on a partial where each species is measured in its scale.
func (p *problem) inScales(table term.Table, partial term.Partial) float64 {
	return p.scale[table.Terms[partial.Term].Species] / p.scale[partial.Row]
}

func (p *problem) valueAt(s series) float64 { return p.along.Value(s.coordinate()) }

func (p *problem) systemAt(s series) (*dynamics.System, error) {
	return p.along.Set(p.system, p.valueAt(s))
}

// onlyDelays reports whether the parameter is a delay and nothing else, so that
// F and the filters are the same along a branch.
func (p *problem) onlyDelays() bool {
	m := p.system.Model()
	return p.along.Name == dynamics.Delay && m.HasDelay() && !m.DelayIsCoefficient()
}

// solution is a series that solves a problem.
type solution struct {
	*problem
	series series
}

// Between corrects a point of the chord between two solutions, at right angles to it.
func (s solution) Between(ctx context.Context, other solution, share float64) (solution, error) {
	from := s.series.as(other.series.shape)
	chord := other.series.plus(-1, from)
	found, _, err := s.correct(ctx, from.plus(share, chord), chord.unit())
	return solution{s.problem, found}, err
}
