package bifurcation

import (
	"context"
	"errors"

	"taustar/bifurcation/internal/path"
)

// sample is the analysis at one value on a path.
type sample struct {
	path     *path.Path
	value    float64
	analysis *Analysis // nil if there is no equilibrium, or err is set
	err      error
}

func sampleAt(ctx context.Context, p *path.Path, value float64) sample {
	s := sample{path: p, value: value}
	found, err := p.At(ctx, value)
	if found != nil {
		s.analysis, err = analyze(ctx, equilibriumOf(found))
	}
	s.err = err
	return s
}

func (s sample) status() Status {
	switch {
	case s.err != nil:
		return Unknown
	case s.analysis == nil:
		return NoEquilibrium
	}
	return s.analysis.Status()
}

var errNoValueBetween = errors.New("no number lies between the two values")

func (s sample) Between(ctx context.Context, other sample, share float64) (sample, error) {
	value := s.value*(1-share) + other.value*share
	if value == s.value || value == other.value {
		return s, errNoValueBetween
	}
	return sampleAt(ctx, s.path, value), nil
}

// sameBranch reports whether two samples have the same status, on one branch of equilibria.
func sameBranch(a, b sample) bool { return a.status() == b.status() && a.path.Joins(a.value, b.value) }
