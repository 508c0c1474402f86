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

var brailleBits = [dotsDown][dotsAcross]byte{{1, 8}, {2, 16}, {4, 32}, {64, 128}}

// plainMarks stand in for each row of dots, by stroke, where there is no braille.
var plainMarks = [...]string{chart.Thin: `'**,`, chart.Second: "oooo", chart.Thick: "####", chart.Dashed: `'**,`, chart.Sparse: "...."}

// withDot returns a cell's dots with one more, counting from the area's top left.
// Without braille, a cell's dots are the plain mark of its last.
func withDot(dots byte, i, j int, stroke chart.Stroke, braille bool) byte {
	if braille {
		return dots | brailleBits[j%dotsDown][i%dotsAcross]
	}
	return plainMarks[stroke][j%dotsDown]
}

// putDots adds to any dots that a cell has.
func (a *Area) putDots(column, row int, dots byte, stroke chart.Stroke, style canvas.Style) {
	u, r := stroked, rune(dots)
	if stroke == chart.Sparse {
		u = a.useAt(column, row) // so faint that a label may cover it
	}
	if a.Braille {
		r |= blankBraille
		old := a.Rune(column, row)
		if old&^0xff == blankBraille {
			r |= old
		}
	}
	a.put(column, row, r, style, u)
}

func (a Area) speck(p chart.Point, style canvas.Style) {
	i, inX := index(a.Across.Share(p.X), dotsAcross*a.W)
	j, inY := index(a.Up.Share(p.Y), dotsDown*a.H)
	if inX && inY {
		j = dotsDown*a.H - 1 - j
		a.putDots(i/dotsAcross, j/dotsDown, withDot(0, i, j, chart.Sparse, a.Braille), chart.Sparse, style)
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

// pen draws lines of one kind. It gathers their dots, so that each cell is set once.
type pen struct {
	area    Area
	stroke  chart.Stroke
	style   canvas.Style
	spacing int
	dots    []byte // by row, then column
	// inside says that some of a line has been.
	inside bool
	yields bool // to the cells that are in use
}

func (a Area) newPen(stroke chart.Stroke, style canvas.Style) *pen {
	return &pen{area: a, stroke: stroke, style: style, spacing: dotSpacing(stroke, style), dots: make([]byte, a.W*a.H)}
}

// lift puts the lines on the canvas.
func (p *pen) lift() {
	p.inside = p.inside && !p.yields
	for at, dots := range p.dots {
		if dots != 0 && (!p.yields || p.area.uses[at] == free) {
			p.inside = true
			p.area.putDots(at%p.area.W, at/p.area.W, dots, p.stroke, p.style)
		}
	}
}

func (p *pen) dot(i, j int) {
	column, row := i/dotsAcross, j/dotsDown
	if column < p.area.W && row < p.area.H {
		dots := &p.dots[row*p.area.W+column]
		*dots = withDot(*dots, i, j, p.stroke, p.area.Braille)
	}
}

// join draws from each point to the next.
func (p *pen) join(points ...chart.Point) {
	a := &p.area
	var i0, j0 float64
	for k, point := range points {
		i, j := a.Across.Share(point.X)*float64(dotsAcross*a.W), (1-a.Up.Share(point.Y))*float64(dotsDown*a.H)
		if k > 0 {
			p.line(i0, j0, i-i0, j-j0)
		}
		i0, j0 = i, j
	}
}

// line draws from a dot, and as far as a number of dots away.
func (p *pen) line(i0, j0, di, dj float64) {
	w, h := dotsAcross*p.area.W, dotsDown*p.area.H
	enter, leave := clip(0, 1, i0, di, float64(w))
	enter, leave = clip(enter, leave, j0, dj, float64(h))
	if !(enter <= leave) || math.IsNaN(di+dj) || math.IsInf(di+dj, 0) {
		return
	}
	p.inside = true
	length, steep := math.Abs(di), math.Abs(dj) > math.Abs(di)
	if steep {
		length = math.Abs(dj)
	}
	steps := min(math.Floor(length*(leave-enter)+edge)+1, float64(w+h))
	for k := 0.0; k <= steps; k++ {
		t := enter + (leave-enter)*k/steps
		i, j := min(max(int(i0+t*di+edge), 0), w-1), min(max(int(j0+t*dj), 0), h-1)
		along, beside := i, offset{0, 1}
		if steep {
			along, beside = j, offset{1, 0}
		}
		if p.spacing == 1 || along%p.spacing == 0 {
			p.dot(i, j)
		}
		if p.stroke == chart.Thick && p.area.Braille {
			p.dot(i+beside.right, j+beside.down)
		}
	}
}

// clip narrows a stretch of a line to where one coordinate is from 0 to size, as
// Liang and Barsky do: an end may be very far away. If nowhere is, it leaves before it enters.
func clip(enter, leave, start, change, size float64) (float64, float64) {
	end := start + change
	switch {
	case start >= 0 && start <= size && end >= 0 && end <= size:
		return enter, leave
	case change == 0:
		return 1, 0
	}
	atZero, atSize := -start/change, (size-start)/change
	return max(enter, min(atZero, atSize)), min(leave, max(atZero, atSize))
}
