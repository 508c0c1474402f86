package chart

import (
	"math"
	"strconv"
)

// Range is the interval that an axis covers.
type Range struct{ Low, High float64 }

// Empty is the range that any value widens.
var Empty = Range{math.Inf(1), math.Inf(-1)}

const (
	// slack keeps a value that is round but for its last bits on its own side of a rounding.
	slack = 1e-9
	// flatShare of its own size is the narrowest range whose ends have different labels.
	flatShare = 1e-3
	// tiny and huge bound the numbers that are rounded, well short of under- and overflow.
	tiny, huge = 1e-290, 1e290
)

// With returns the range widened to hold the finite ones among the values.
func (r Range) With(values ...float64) Range {
	for _, v := range values {
		if !math.IsNaN(v) && !math.IsInf(v, 0) {
			r = Range{min(r.Low, v), max(r.High, v)}
		}
	}
	return r
}

// Span returns the range's length.
func (r Range) Span() float64 { return r.High - r.Low }

// Share returns how far along the range a value lies, from 0 to 1.
func (r Range) Share(v float64) float64 { return (v - r.Low) / r.Span() }

// At is the inverse of Share.
func (r Range) At(share float64) float64 { return r.Low + share*r.Span() }

// Holds reports whether v is in the range.
func (r Range) Holds(v float64) bool { return v >= r.Low && v <= r.High }

// Clamp returns the value of the range that is nearest to v.
func (r Range) Clamp(v float64) float64 { return min(max(v, r.Low), r.High) }

// Rounded returns the range widened to round ends. One that is empty, or flat to
// within what labels can show, is opened up.
func (r Range) Rounded() Range {
	const steps = 8
	size := max(-r.Low, r.High)
	switch {
	case r.Low > r.High || size < tiny:
		return Range{0, 1}
	case r.Span() < flatShare*size:
		r = Range{r.Low - flatShare*size, r.High + flatShare*size}
	}
	step := Ceiling(r.Span()/steps, Coarse)
	return Range{Tidy(math.Floor(r.Low/step+slack) * step), Tidy(math.Ceil(r.High/step-slack) * step)}
}

// Ticks returns up to about that many round values within the range.
func (r Range) Ticks(most int) (ticks []float64) {
	step := Ceiling(r.Span()/float64(max(most, 1)), Coarse)
	first := math.Ceil(r.Low/step - slack)
	for i := 0.0; (first+i)*step <= r.High+slack*step && i <= float64(most)+1; i++ {
		ticks = append(ticks, Tidy((first+i)*step))
	}
	return ticks
}

// Leading digits that count as round.
var (
	Coarse = []float64{1, 2, 5}
	Fine   = []float64{1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8}
)

// Ceiling returns the least round number that is at least x, which is positive.
func Ceiling(x float64, digits []float64) float64 {
	x = min(max(x, tiny), huge)
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, d := range digits {
		if d*power >= x*(1-slack) {
			return Tidy(d * power)
		}
	}
	return Tidy(10 * power)
}

// Tidy removes the noise of binary fractions: 0.30000000000000004 becomes 0.3.
func Tidy(x float64) float64 {
	tidy, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 12, 64), 64)
	return tidy
}

// DoubledToHold doubles the end of a range until a value lies well inside it.
// The range so stays the same while the value moves.
func DoubledToHold(end, value float64) float64 {
	const wellInside = 0.97
	for value/end > wellInside && math.Abs(end) < huge {
		end *= 2
	}
	return end
}
