// Package plot draws charts on a canvas.
package plot

import (
	"math"
	"strconv"

	"taustar/tui/internal/words"
)

// Range is the interval that an axis covers.
type Range struct{ Low, High float64 }

// Empty is the range that any value widens.
var Empty = Range{math.Inf(1), math.Inf(-1)}

// With returns the range widened to hold the finite ones among the values.
func (r Range) With(values ...float64) Range {
	for _, v := range values {
		if v-v == 0 {
			r = Range{min(r.Low, v), max(r.High, v)}
		}
	}
	return r
}

// Share returns how far along the range a value lies, from 0 to 1.
func (r Range) Share(v float64) float64 { return (v - r.Low) / (r.High - r.Low) }

// At is the inverse of Share.
func (r Range) At(share float64) float64 { return r.Low + share*(r.High-r.Low) }

// Holds reports whether v is in the range.
func (r Range) Holds(v float64) bool { return v >= r.Low && v <= r.High }

// Rounded returns the range widened to round ends. One that is empty, or flat to
// within what labels can show, is opened up.
func (r Range) Rounded() Range {
	if r.Low > r.High {
		return Range{0, 1}
	}
	if size := max(-r.Low, r.High); r.High-r.Low < 1e-3*size || size < 1e-100 {
		pad := 1e-3 * size
		if size < 1e-100 {
			r, pad = Range{}, 1
		}
		r = Range{r.Low - pad, r.High + pad}
	}
	step := Ceiling((r.High-r.Low)/8, Coarse)
	return Range{Tidy(math.Floor(r.Low/step+1e-9) * step), Tidy(math.Ceil(r.High/step-1e-9) * step)}
}

// Leading digits that count as round.
var (
	Coarse = []float64{1, 2, 5}
	Fine   = []float64{1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8}
)

// Ceiling returns the least round number that is at least x, which is positive.
func Ceiling(x float64, digits []float64) float64 {
	x = min(max(x, 1e-290), 1e290)
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, d := range digits {
		if d*power >= x*(1-1e-12) {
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

// Ticks returns up to about that many round values within the range.
func (r Range) Ticks(most int) (ticks []float64) {
	step := Ceiling((r.High-r.Low)/float64(max(most, 1)), Coarse)
	first := math.Ceil(r.Low/step - 1e-9)
	for i := 0.0; (first+i)*step <= r.High+1e-9*step && i <= float64(most)+1; i++ {
		ticks = append(ticks, Tidy((first+i)*step))
	}
	return ticks
}

func label(v float64) string { return words.Fit(v, 7) }

// DoubledToHold doubles the end of a range until a value lies well inside it.
// The range so stays the same while the value moves.
func DoubledToHold(end, value float64) float64 {
	const wellInside, nearOverflow = 0.97, 1e290
	for value/end > wellInside && math.Abs(end) < nearOverflow {
		end *= 2
	}
	return end
}
