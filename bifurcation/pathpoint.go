package bifurcation

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/steady"
)

// pathPoint is an equilibrium whose modes are read as they are needed. along is
// the parameter of its path, if it lies on one.
type pathPoint struct {
	steady.Equilibrium
	along    continuation.Parameter
	linear   *linearization
	readings map[int]*reading
}

func newPathPoint(e steady.Equilibrium, along continuation.Parameter) *pathPoint {
	return &pathPoint{e, along, linearize(e.System, e.State), map[int]*reading{}}
}

func (s *pathPoint) value() float64 { return s.along.In(s.System) }

func (s *pathPoint) runsAway() bool { return s.linear.hasSlope() && s.linear.runaway() != NoRunaway }

func (s *pathPoint) read(mode int) *reading {
	if s.readings[mode] == nil {
		c := s.linear.mode(mode)
		s.readings[mode] = new(c.read(mode, s.System.Tau()))
	}
	return s.readings[mode]
}

var errNoPointBetween = errors.New("no equilibrium with a slope lies between the two")

func (s *pathPoint) Between(_ context.Context, other *pathPoint, share float64) (*pathPoint, error) {
	e, ok := s.Equilibrium.Between(other.Equilibrium, s.along, share)
	if !ok {
		return nil, errNoPointBetween
	}
	between := newPathPoint(e, s.along)
	if !between.linear.hasSlope() {
		return nil, errNoPointBetween
	}
	return between, nil
}

// nearestToAxis returns the root closest to the imaginary axis, with every delay at 0.
func (s *pathPoint) nearestToAxis(mode int) complex128 {
	c := s.linear.mode(mode)
	return slices.MinFunc(append(c.eigenvalues(1), cmplx.Inf()), func(a, b complex128) int {
		return cmp.Compare(math.Abs(real(a)), math.Abs(real(b)))
	})
}
