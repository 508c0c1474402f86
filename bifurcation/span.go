package bifurcation

import (
	"fmt"
	"math"

	"taustar/bifurcation/internal/path"

	"taustar/dynamics"
	"taustar/dynamics/input"
)

// Span is a parameter and a range of its values. From lies below To.
type Span struct {
	Parameter string
	From, To  float64
}

// DefaultSpan returns a parameter's range. An end that the model does not give
// lies at a tenth or ten times the parameter's value, or at ±1 if that is 0.
func DefaultSpan(s *dynamics.System, name string) (Span, error) {
	const reach = 10
	i, err := s.Model().FindParameter(name)
	if err != nil {
		return Span{}, err
	}
	p, value := s.Model().Parameters[i], s.Value(i)
	span := Span{p.Name, min(value/reach, value*reach), max(value/reach, value*reach)}
	if value == 0 {
		span.To = 1
		if _, err := s.With(p.Name, -1); err == nil {
			span.From = -1
		}
	}
	width := span.To - span.From
	if !math.IsInf(p.Min, 0) {
		span.From = p.Min
	}
	if !math.IsInf(p.Max, 0) {
		span.To = p.Max
	}
	// The value may lie beyond the one end that is given.
	if span.From >= span.To && math.IsInf(p.Min, 0) {
		span.From = span.To - width
	} else if span.From >= span.To {
		span.To = span.From + width
	}
	return span, nil
}

// Holds reports whether a value lies in the span, ends included.
func (x Span) Holds(value float64) bool { return x.From <= value && value <= x.To }

// check returns the index of the span's parameter, unless a path cannot take the span.
func (x Span) check(s *dynamics.System) (parameter int, err error) {
	parameter, err = s.Model().FindParameter(x.Parameter)
	width := x.To - x.From
	if err == nil && (!(width > path.NarrowestSpan*max(math.Abs(x.From), math.Abs(x.To))) || math.IsInf(width, 1)) {
		name := s.Model().Parameters[parameter].Name
		err = input.Refuse(fmt.Sprintf("the range of %s needs two different finite ends, the lower first, as in %[1]s=0:1", name))
	}
	return parameter, err
}
