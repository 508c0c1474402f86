package orbit

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"

	"taustar/bifurcation"
	"taustar/bifurcation/internal/conserved"
	"taustar/bifurcation/internal/continuation"
	"taustar/dynamics"
	"taustar/internal/term"
)

// problem is what all orbits of one equilibrium share.
type problem struct {
	system *dynamics.System
	along  continuation.Parameter
	// span, if not nil, has the values that the parameter never passes.
	span  *bifurcation.Span
	scale []float64 // of each species
	// linearModes is how many modes the linear theory says can matter, in system.
	linearModes int
	// conserves says that system has conserved totals.
	conserves bool
}

// maxTruncatedModes stands in for the modes that matter, where they go on for ever.
const maxTruncatedModes = 24

func newProblem(a *bifurcation.Analysis, along continuation.Parameter, start bifurcation.NormalForm) *problem {
	p := &problem{system: a.System, along: along, linearModes: len(a.Modes)}
	totals, _ := conserved.Find(a.System) // with an error there are none
	p.conserves = len(totals.Weights) > 0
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
	swing := cmplx.Abs(f.Shape[i]) * math.Sqrt(f.Crossing.Omega/cmplx.Abs(f.C1))
	if swing > 0 {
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

// modesThatMatter carries linearModes over to other values. A longer habitat or
// a slower diffusion damps as much only at a higher mode.
func (p *problem) modesThatMatter(s *dynamics.System) int {
	ratio, immobile := 0.0, 0
	for i := range p.scale {
		before, now := p.system.Damping(i, 1), s.Damping(i, 1)
		switch {
		case now > 0:
			ratio = max(ratio, cmp.Or(before/now, 1))
		case before > 0:
			immobile = maxTruncatedModes
		}
	}
	return max(int(min(math.Round(float64(p.linearModes)*math.Sqrt(cmp.Or(ratio, 1))), dynamics.MaxModes)), immobile)
}

// valueAt is exact at the ends of the span, and stays there beyond them.
func (p *problem) valueAt(s series) float64 {
	c := s.coordinate()
	switch {
	case p.span != nil && c <= p.along.Coordinate(p.span.From):
		return p.span.From
	case p.span != nil && c >= p.along.Coordinate(p.span.To):
		return p.span.To
	default:
		return p.along.Value(c)
	}
}

// atEnd reports whether a value is one that the parameter never passes.
func (p *problem) atEnd(value float64) bool {
	return p.span != nil && (value == p.span.From || value == p.span.To)
}

// solveAt corrects a guess with the parameter held at a value.
func (p *problem) solveAt(ctx context.Context, guess series, value, tolerance float64) (s series, iterations int, err error) {
	held, guess := newSeries(guess.shape), guess.as(guess.shape)
	held.setCoordinate(1)
	guess.setCoordinate(p.along.Coordinate(value))
	s, iterations, err = p.solve(ctx, guess, held, tolerance)
	s.setCoordinate(p.along.Coordinate(value))
	return s, iterations, err
}

func (p *problem) systemAt(s series) (*dynamics.System, error) {
	return p.along.Set(p.system, p.valueAt(s))
}

// onlyDelays reports whether the parameter is a delay and nothing else, so that
// F and the filters are the same along a branch.
func (p *problem) onlyDelays() bool {
	m := p.system.Model()
	return p.along.Name == m.DelayName() && m.HasPureDelay()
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
