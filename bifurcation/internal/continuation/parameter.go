// Package continuation follows a solution along a parameter, whatever the
// solution is: an equilibrium or a periodic orbit.
//
// A [Follower] takes predictor-corrector steps of a length that it adapts
// (Allgower and Georg, Numerical Continuation Methods, 1990). [Bisect] and
// [FindZero] then locate what happened between two of its steps.
package continuation

import (
	"math"

	"taustar/dynamics"
)

// Parameter is the parameter that varies, and the scale on which steps in it
// are measured.
type Parameter struct {
	// Name is spelt out, and Symbol as shown.
	Name, Symbol string
	// Index is its place among the model's.
	Index   int
	unit    float64 // of a linear scale; 0 for a logarithmic one
	tapered bool    // the scale is linear only within a unit of zero
}

// Linear returns a parameter whose coordinate is its value over a unit. It may
// be zero or negative.
func Linear(m *dynamics.Model, name string, unit float64) (Parameter, error) {
	index, err := m.FindParameter(name)
	if err != nil {
		return Parameter{}, err
	}
	return Parameter{m.Parameters[index].Name, m.Parameters[index].Symbol, index, unit, false}, nil
}

// Logarithmic returns a positive parameter whose coordinate is its logarithm.
func Logarithmic(m *dynamics.Model, name string) (Parameter, error) { return Linear(m, name, 0) }

// Tapered returns a parameter whose scale is linear within a unit of zero, and
// logarithmic beyond that on both sides.
func Tapered(m *dynamics.Model, name string, unit float64) (Parameter, error) {
	p, err := Linear(m, name, unit)
	p.tapered = true
	return p, err
}

// Coordinate returns where a value lies on the scale.
func (p Parameter) Coordinate(value float64) float64 {
	switch {
	case p.unit == 0:
		return math.Log(value)
	case p.tapered && math.IsInf(value/p.unit, 0):
		return math.Copysign(math.Log(math.Abs(value))-p.logHalfUnit(), value)
	case p.tapered:
		return math.Asinh(value / p.unit)
	}
	return value / p.unit
}

// Value is the inverse of Coordinate.
func (p Parameter) Value(coordinate float64) float64 {
	switch {
	case p.unit == 0:
		return math.Exp(coordinate)
	case p.tapered && math.IsInf(math.Sinh(coordinate), 0):
		return math.Copysign(math.Exp(math.Abs(coordinate)+p.logHalfUnit()), coordinate)
	case p.tapered:
		return math.Sinh(coordinate) * p.unit
	}
	return coordinate * p.unit
}

// logHalfUnit serves where a value over the unit would overflow. There asinh x is log 2x.
func (p Parameter) logHalfUnit() float64 { return math.Log(p.unit) - math.Ln2 }

// In returns the parameter's value in a system.
func (p Parameter) In(s *dynamics.System) float64 { return s.Value(p.Index) }

// Set returns the system with another value of the parameter.
func (p Parameter) Set(s *dynamics.System, value float64) (*dynamics.System, error) {
	return s.With(p.Name, value)
}
