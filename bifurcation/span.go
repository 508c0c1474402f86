package bifurcation

import (
	"cmp"
	"fmt"
	"math"

	"taustar/bifurcation/internal/continuation"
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

const (
	// A span that reaches zero is sampled evenly within evenShare of its furthest
	// end, and by ratio beyond.
	evenShare = 1.0 / 200
	// narrowestSpan is relative. Below it, steps would be lost in rounding.
	narrowestSpan = 1e-9
	// Sizes below leastSize, or that share of a span's furthest end if it is below 1,
	// are sampled as 0 is. That leaves more of the cells to the sizes that models have.
	leastSize = 1e-100
)

// scale returns the scale on which the span is sampled, in a system.
func (x Span) scale(s *dynamics.System) (continuation.Parameter, error) {
	p, err := continuation.Linear(s.Model(), x.Parameter, 1)
	if err != nil {
		return p, err
	}
	far := max(math.Abs(x.From), math.Abs(x.To))
	width := x.To - x.From
	if !(width > narrowestSpan*far) || math.IsInf(width, 1) {
		return p, input.Refuse(fmt.Sprintf("the range of %s needs two different finite ends, the lower first, as in %[1]s=0:1", p.Name))
	}
	unit := min(math.Abs(x.From), math.Abs(x.To))
	if x.Holds(0) {
		own := cmp.Or(math.Abs(p.In(s)), 1) // 0 has no size, and takes that of its default span
		unit = min(evenShare*far, own)
	}
	return continuation.Tapered(s.Model(), p.Name, max(unit, leastSize*min(far, 1), math.SmallestNonzeroFloat64))
}
