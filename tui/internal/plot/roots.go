package plot

import (
	"math"
	"math/cmplx"
	"slices"
	"strconv"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
)

// RootWindow returns the part of the complex plane to show. It is sized by the
// crossing frequencies, which do not depend on τ, so that it holds still while
// τ moves the roots.
func RootWindow(a *bifurcation.Analysis, roots []bifurcation.Root) (re, im Range) {
	size := 0.0
	for _, c := range a.Crossings {
		size = max(size, c.Omega)
	}
	first := roots[0].Lambda
	if size == 0 {
		size = max(cmplx.Abs(first), 1e-9)
		if i := slices.IndexFunc(roots, func(r bifurcation.Root) bool { return imag(r.Lambda) != 0 }); i >= 0 {
			size = max(size, cmplx.Abs(roots[i].Lambda)/2)
		}
	}
	width, height := Ceiling(size/6, Fine), Ceiling(1.7*size, Fine)
	for real(first) < -1.9*width || real(first) > 0.9*width {
		width = 2 * width
	}
	for math.Abs(imag(first)) > 0.95*height {
		height *= 2
	}
	return Range{-2 * width, width}, Range{-height, height}
}

// Roots draws the complex plane, with each root marked by its mode. trails are
// the roots of earlier moments.
func Roots(c canvas.Canvas, a *bifurcation.Analysis, roots []bifurcation.Root, trails [][]bifurcation.Root) {
	re, im := RootWindow(a, roots)
	area := Axes(c, re, im, "Re λ")
	axis, middle, _ := area.Cell(0, 0)
	for y := 0; y < area.H && c.Blocks; y++ {
		for x := range axis {
			ShadeStable(area.Canvas, x, y)
		}
	}
	area.Sub(0, middle, area.W, 1).Fill('╌', c.Frame)
	area.Sub(axis, 0, 1, area.H).Fill('│', c.Dim)
	area.Text(1, area.H-1, "decays", c.Stable)
	area.Right(area.W-1, area.H-1, "grows", c.Unstable)
	area.Text(1, 0, "Im λ", c.Plain)
	for _, trail := range trails {
		for _, r := range trail {
			area.Dot(real(r.Lambda), imag(r.Lambda), canvas.Style{FG: c.Hue(r.Mode).FG, Faint: true})
		}
	}
	for _, r := range slices.Backward(roots) {
		area.Blob(real(r.Lambda), imag(r.Lambda), c.Hue(r.Mode).Strengthened())
	}
	for _, r := range roots[:min(len(roots), 16)] {
		if a.System.Model().HasSpace() {
			area.Label(real(r.Lambda), imag(r.Lambda), strconv.Itoa(r.Mode), c.Hue(r.Mode).Strengthened())
		}
	}
}
