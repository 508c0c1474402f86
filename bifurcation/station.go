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

// station is an equilibrium whose modes are read as they are needed. along is
// the parameter of its path, if it lies on one.
type station struct {
	steady.Equilibrium
	along    continuation.Parameter
	linear   *linearization
	readings map[int]*reading
}

func newStation(e steady.Equilibrium, along continuation.Parameter) *station {
	return &station{e, along, linearize(e.System, e.State), map[int]*reading{}}
}

func (s *station) value() float64 { return s.along.In(s.System) }

func (s *station) hasSlope() bool { return s.linear.norm < maxRate }

func (s *station) runsAway() bool { return s.hasSlope() && s.linear.runaway() != NoRunaway }

func (s *station) read(mode int) *reading {
	if s.readings[mode] == nil {
		c := s.linear.mode(mode)
		s.readings[mode] = new(c.read(mode, s.System.Tau()))
	}
	return s.readings[mode]
}

var errNoStation = errors.New("no equilibrium with a slope lies between the two")

func (s *station) Between(_ context.Context, other *station, share float64) (*station, error) {
	e, ok := s.Equilibrium.Between(other.Equilibrium, s.along, share)
	if !ok {
		return nil, errNoStation
	}
	if between := newStation(e, s.along); between.hasSlope() {
		return between, nil
	}
	return nil, errNoStation
}

// nearestToAxis returns the root closest to the imaginary axis, with every delay at 0.
func (s *station) nearestToAxis(mode int) complex128 {
	c := s.linear.mode(mode)
	return slices.MinFunc(append(c.eigenvalues(1), cmplx.Inf()), func(a, b complex128) int {
		return cmp.Compare(math.Abs(real(a)), math.Abs(real(b)))
	})
}
