package bifurcation

import (
	"context"
	"errors"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/spectrum"
	"taustar/bifurcation/internal/steady"
)

// pathPoint is an equilibrium whose modes are read as they are needed. along is
// the parameter of its path, if it lies on one.
type pathPoint struct {
	steady.Equilibrium
	along    continuation.Parameter
	linear   *spectrum.Linearization
	readings map[int]*spectrum.Reading
}

func newPathPoint(e steady.Equilibrium, along continuation.Parameter) *pathPoint {
	return &pathPoint{e, along, spectrum.Linearize(e.System, e.State), map[int]*spectrum.Reading{}}
}

func (s *pathPoint) value() float64 { return s.along.In(s.System) }

func (s *pathPoint) runsAway() bool { return s.linear.RunsAway() }

func (s *pathPoint) read(mode int) *spectrum.Reading {
	if s.readings[mode] == nil {
		s.readings[mode] = new(s.linear.Read(mode))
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
	if !between.linear.HasSlope() {
		return nil, errNoPointBetween
	}
	return between, nil
}
