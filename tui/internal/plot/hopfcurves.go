package plot

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"taustar/bifurcation"
	"taustar/tui/internal/chart"
)

// hopfCurves returns a diagram's curves below a delay, with the most telling on top.
// A long habitat has hundreds, which would fill every cell, so of those that do
// not border the stable region only the lowest are drawn.
func hopfCurves(d *bifurcation.Diagram, top float64) []chart.Curve {
	const repeats, mostDrawn = 8, 12
	var bordering, others []bifurcation.Curve
	for _, curve := range d.Curves(top, repeats) {
		if bordersStability(d, curve) {
			bordering = append(bordering, curve)
		} else {
			others = append(others, curve)
		}
	}
	slices.SortStableFunc(others, func(a, b bifurcation.Curve) int {
		return cmp.Or(cmp.Compare(a.Lap, b.Lap), cmp.Compare(slices.Min(a.Tau), slices.Min(b.Tau)))
	})
	all := slices.Concat(bordering, others)
	drawn := all[:min(len(all), max(len(bordering), mostDrawn))]
	key := "a swing sets in"
	if slices.ContainsFunc(drawn, func(c bifurcation.Curve) bool { return c.Direction == -1 }) {
		key = "a swing starts or ends"
	}
	if len(drawn) < len(all) {
		key += fmt.Sprintf(", %d of %d", len(drawn), len(all))
	}
	var layers []chart.Curve
	for _, curve := range slices.Backward(drawn) {
		layers = append(layers, hopfCurve(d, curve, key+" (Hopf)"))
	}
	return append(layers, turns(d, drawn, top)...)
}

// turns closes the gap where a curve turns back between two points of the axis.
// There a mode's rising and falling crossings begin, or end, together.
func turns(d *bifurcation.Diagram, curves []bifurcation.Curve, top float64) (layers []chart.Curve) {
	const widestGap = 0.25 // of the chart's height
	ends := func(c bifurcation.Curve) [2]int { return [2]int{c.From, c.From + len(c.Tau) - 1} }
	for _, rising := range curves {
		for side, i := range ends(rising) {
			if rising.Direction != 1 || i == 0 || i == len(d.Points)-1 {
				continue
			}
			τ, gap := rising.Tau[i-rising.From], widestGap*top
			turn := hopfCurve(d, rising, "")
			turn.Label, turn.Key, turn.Points = "", "", nil
			for _, falling := range curves {
				if falling.Direction != -1 || falling.Mode != rising.Mode || ends(falling)[side] != i {
					continue
				}
				other := falling.Tau[i-falling.From]
				if math.Abs(other-τ) < gap {
					gap, turn.Points = math.Abs(other-τ), []chart.Point{{X: d.Axis.Value(i), Y: τ}, {X: d.Axis.Value(i), Y: other}}
				}
			}
			if turn.Points != nil {
				layers = append(layers, turn)
			}
		}
	}
	return layers
}

// bordersStability reports whether a stable interval anywhere begins or ends on a curve.
func bordersStability(d *bifurcation.Diagram, curve bifurcation.Curve) bool {
	const rounding = 1e-9
	for i, τ := range curve.Tau {
		for _, interval := range d.Points[curve.From+i].StableIntervals {
			if min(math.Abs(interval.From-τ), math.Abs(interval.To-τ)) <= rounding*τ {
				return true
			}
		}
	}
	return false
}

// hopfCurve is labelled as the papers' τ_n^j: by its mode, and which repeat it is.
func hopfCurve(d *bifurcation.Diagram, curve bifurcation.Curve, key string) chart.Curve {
	layer := chart.Curve{Ink: chart.Hue(curve.Mode), Label: fmt.Sprint("mode ", curve.Mode), Key: key, Smooth: true}
	if curve.Lap > 0 {
		layer.Stroke, layer.Key = chart.Dashed, "it does again (j-th repeat)"
		layer.Label += fmt.Sprint(", j=", curve.Lap)
	}
	if !d.System.Model().HasSpace() {
		layer.Label = ""
	}
	for i, τ := range curve.Tau {
		layer.Points = append(layer.Points, chart.Point{X: d.Axis.Value(curve.From + i), Y: τ})
	}
	return layer
}
