package plot

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"strconv"

	"taustar/bifurcation"
	"taustar/tui/internal/chart"
)

// rootWindow returns the part of the complex plane to show. It is sized by the
// crossing frequencies, which do not depend on τ, so that it holds still while
// τ moves the roots.
func rootWindow(a *bifurcation.Analysis, roots []bifurcation.Root) (re, im chart.Range) {
	const (
		// Near a crossing, roots move sideways by a small part of their frequency.
		widthShare, heightShare = 1.0 / 6, 1.7
		wellInside              = 0.9
	)
	size, first := 0.0, roots[0].Lambda
	for _, c := range a.Crossings {
		size = max(size, c.Omega)
	}
	if size == 0 {
		size = cmplx.Abs(first)
		i := slices.IndexFunc(roots, func(r bifurcation.Root) bool { return imag(r.Lambda) != 0 })
		if i >= 0 {
			size = max(size, cmplx.Abs(roots[i].Lambda)/2)
		}
		size = cmp.Or(size, cmplx.Abs(roots[len(roots)-1].Lambda), 1)
	}
	width := chart.DoubledToHold(chart.Ceiling(widthShare*size, chart.Fine), max(real(first), -real(first)/2)/wellInside)
	height := chart.DoubledToHold(chart.Ceiling(heightShare*size, chart.Fine), math.Abs(imag(first)))
	return chart.Range{Low: -2 * width, High: width}, chart.Range{Low: -height, High: height}
}

func rootPoint(r bifurcation.Root) []chart.Point {
	return []chart.Point{{X: real(r.Lambda), Y: imag(r.Lambda)}}
}

// RootsTitle is that of [Roots].
const RootsTitle = "Fading or growing"

// Roots is the complex plane, with each root marked by its mode. There must be
// one at least. trails are the roots of earlier moments.
func Roots(a *bifurcation.Analysis, roots []bifurcation.Root, trails [][]bifurcation.Root) chart.Chart {
	const (
		mostLabelled, mostTrailed = 16, 64
		// The halves are named at these shares of the window.
		fadesAt, growsAt, nearFoot = 0.15, 0.88, 0.03
	)
	re, im := rootWindow(a, roots)
	hasSpace := a.System.Model().HasSpace()
	c := chart.Chart{
		Title: RootsTitle,
		X:     chart.Axis{Name: "growth rate Re λ", Symbol: "Re λ", Range: re}, Y: chart.Axis{Name: "frequency Im λ", Symbol: "Im λ", Range: im},
	}
	key := "a root"
	if hasSpace {
		key += ", its mode"
	}
	c.Add(
		chart.Regions{List: []chart.Region{{Fill: chart.Fill{Pattern: chart.Backdrop, Ink: chart.Stable}}}, At: func(x, _ float64) int {
			if x < 0 {
				return 0
			}
			return -1
		}},
		chart.Rule{Ink: chart.Faint, Stroke: chart.Dashed},
		chart.Rule{Vertical: true, Ink: chart.Dim},
		chart.Note{Point: chart.Point{X: re.At(fadesAt), Y: im.At(nearFoot)}, Text: "fades", Ink: chart.Stable},
		chart.Note{Point: chart.Point{X: re.At(growsAt), Y: im.At(nearFoot)}, Text: "grows", Ink: chart.Unstable},
	)
	for _, trail := range trails {
		for _, r := range trail[:min(len(trail), mostTrailed)] {
			c.Add(chart.Marks{Points: rootPoint(r), Glyph: chart.Speck, Ink: chart.Hue(r.Mode)})
		}
	}
	for i, r := range slices.Backward(roots) {
		mark := chart.Marks{Points: rootPoint(r), Glyph: chart.Disc, Ink: chart.Hue(r.Mode), Key: key}
		if hasSpace && i < mostLabelled {
			mark.Label = strconv.Itoa(r.Mode)
		}
		c.Add(mark)
	}
	return c
}
