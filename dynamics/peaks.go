package dynamics

import (
	"cmp"
	"math"
	"slices"

	"taustar/internal/expr"
)

// curve is a function on 0 ≤ s ≤ 1, in which narrow peaks and dips may hide.
type curve struct {
	// over returns bounds on its values for s in an interval.
	over func(s expr.Interval) expr.Interval
	// enclosing says that those bounds are sure. Otherwise only single points can be asked for.
	enclosing bool
}

func (c curve) at(s float64) expr.Interval { return c.over(expr.Interval{Low: s, High: s}) }

type curvePoint struct {
	s     float64
	value expr.Interval
}

// overshoot returns how far a value stands outside those of two points.
func overshoot(value expr.Interval, left, right curvePoint) float64 {
	return max(value.High-max(left.value.High, right.value.High), min(left.value.Low, right.value.Low)-value.Low)
}

const (
	// coarsePieces is as fine as any run looks at its history anyway.
	coarsePieces = 32
	// blindPieces is how finely a curve with no bounds is searched.
	blindPieces = 1024
	// mostHalvings ends the search where the bounds stay loose.
	mostHalvings = 2048
	// peakShare of the curve's size is the least height of a peak that matters.
	peakShare = 1e-3
)

// peaks returns, in order, the places of peaks and dips that stand out from a
// coarse sampling. It halves each piece whose bounds leave room for one.
func (c curve) peaks() []float64 {
	pieces := coarsePieces
	if !c.enclosing {
		pieces = blindPieces
	}
	points, queue := make([]curvePoint, 0, 2*coarsePieces), make([][2]curvePoint, 0, coarsePieces)
	size := 0.0
	visit := func(s float64) curvePoint {
		p := curvePoint{s, c.at(s)}
		own := max(math.Abs(p.value.Low), math.Abs(p.value.High))
		if finite(own) {
			size = max(size, own)
		}
		points = append(points, p)
		return p
	}
	left := visit(0)
	for j := range pieces {
		right := visit(float64(j+1) / float64(pieces))
		if c.enclosing {
			queue = append(queue, [2]curvePoint{left, right})
		}
		left = right
	}
	for k := 0; k < len(queue) && k < 2*mostHalvings; k++ {
		left, right := queue[k][0], queue[k][1]
		half := (left.s + right.s) / 2
		if half > left.s && half < right.s && overshoot(c.over(expr.Interval{Low: left.s, High: right.s}), left, right) > peakShare*size {
			middle := visit(half)
			queue = append(queue, [2]curvePoint{left, middle}, [2]curvePoint{middle, right})
		}
	}
	return c.standingOut(points, peakShare*size)
}

// standingOut picks the turning points that exceed the ends of their coarse piece by a height.
func (c curve) standingOut(points []curvePoint, height float64) (places []float64) {
	slices.SortFunc(points, func(a, b curvePoint) int { return cmp.Compare(a.s, b.s) })
	for k := 1; k < len(points)-1; k++ {
		p := points[k]
		if p.value == points[k-1].value || overshoot(p.value, points[k-1], points[k+1]) < 0 {
			continue
		}
		from := math.Floor(p.s*coarsePieces) / coarsePieces
		to := from + 1.0/coarsePieces
		if p.s == from {
			from -= 1.0 / coarsePieces
		}
		if overshoot(p.value, curvePoint{from, c.at(from)}, curvePoint{to, c.at(to)}) > height {
			places = append(places, p.s)
		}
	}
	return places
}
