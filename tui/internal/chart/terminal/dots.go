package terminal

import (
	"math"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
)

// A braille character is a grid of dots, each of which is one bit of its code.
const (
	blankBraille         = '⠀'
	dotsAcross, dotsDown = 2, 4
)

var brailleBits = [dotsDown][dotsAcross]rune{{1, 8}, {2, 16}, {4, 32}, {64, 128}}

// plainMarks stand in for each row of dots, by stroke, where there is no braille.
var plainMarks = map[chart.Stroke]string{chart.Thin: `'**,`, chart.Second: "oooo", chart.Thick: "####", chart.Dashed: `'**,`, chart.Sparse: "...."}

// dot draws one, counting from the top left.
func (a Area) dot(i, j int, stroke chart.Stroke, style canvas.Style) {
	column, row := i/dotsAcross, j/dotsDown
	u := stroked
	if stroke == chart.Sparse {
		u = a.useAt(column, row) // so faint that a label may cover it
	}
	if !a.Braille {
		a.put(column, row, rune(plainMarks[stroke][j%dotsDown]), style, u)
		return
	}
	r := a.Rune(column, row)
	if r&^0xff != blankBraille {
		r = blankBraille
	}
	a.put(column, row, r|brailleBits[j%dotsDown][i%dotsAcross], style, u)
}

func (a Area) speck(p chart.Point, style canvas.Style) {
	i, inX := index(a.Across.Share(p.X), dotsAcross*a.W)
	j, inY := index(a.Up.Share(p.Y), dotsDown*a.H)
	if inX && inY {
		a.dot(i, dotsDown*a.H-1-j, chart.Sparse, style)
	}
}

// dotSpacing returns every how many dots of a line one is drawn.
func dotSpacing(stroke chart.Stroke, style canvas.Style) int {
	switch {
	case stroke == chart.Sparse:
		return 3
	case stroke == chart.Dashed, stroke == chart.Second && style.FG == 0:
		return 2
	}
	return 1
}

// line joins two points, and reports whether any of it is inside.
func (a Area) line(from, to chart.Point, stroke chart.Stroke, style canvas.Style) (drawn bool) {
	spacing := dotSpacing(stroke, style)
	a.walk(from, to, func(i, j int, steep bool) {
		drawn = true
		along, beside := i, offset{0, 1}
		if steep {
			along, beside = j, offset{1, 0}
		}
		if along%spacing == 0 {
			a.dot(i, j, stroke, style)
		}
		if stroke == chart.Thick && a.Braille {
			a.dot(i+beside.right, j+beside.down, stroke, style)
		}
	})
	return drawn
}

// walk visits the dots of the part of a line that is inside, which it finds as
// Liang and Barsky do: an end may be very far away.
func (a Area) walk(from, to chart.Point, visit func(i, j int, steep bool)) {
	w, h := float64(dotsAcross*a.W), float64(dotsDown*a.H)
	i0, j0 := a.Across.Share(from.X)*w, (1-a.Up.Share(from.Y))*h
	di, dj := a.Across.Share(to.X)*w-i0, (1-a.Up.Share(to.Y))*h-j0
	if math.IsNaN(di+dj) || math.IsInf(di+dj, 0) {
		return
	}
	enter, leave := 0.0, 1.0
	for _, side := range [2]struct{ start, change, size float64 }{{i0, di, w}, {j0, dj, h}} {
		if side.change != 0 {
			atZero, atSize := -side.start/side.change, (side.size-side.start)/side.change
			enter, leave = max(enter, min(atZero, atSize)), min(leave, max(atZero, atSize))
		} else if side.start < 0 || side.start > side.size {
			return
		}
	}
	steps := min(math.Floor(max(math.Abs(di), math.Abs(dj))*(leave-enter)+edge)+1, w+h)
	for k := 0.0; k <= steps && enter <= leave; k++ {
		t := enter + (leave-enter)*k/steps
		visit(int(min(max(i0+t*di+edge, 0), w-1)), int(min(max(j0+t*dj, 0), h-1)), math.Abs(dj) > math.Abs(di))
	}
}
