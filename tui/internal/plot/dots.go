package plot

import (
	"math"

	"taustar/tui/internal/canvas"
)

const braille = 0x2800

// Dot draws one braille dot, of which a cell has two by four.
func (a Area) Dot(x, y float64, style canvas.Style) {
	i, inX := index(a.Across.Share(x), 2*a.W)
	j, inY := index(a.Up.Share(y), 4*a.H)
	if inX && inY {
		a.dot(i, 4*a.H-1-j, style)
	}
}

// Blob draws a cluster of dots, which is larger in a large area.
func (a Area) Blob(x, y float64, style canvas.Style) {
	if a.ASCII {
		a.Put(x, y, 'o', style)
		return
	}
	dx, dy := (a.Across.High-a.Across.Low)/float64(4*a.W), (a.Up.High-a.Up.Low)/float64(8*a.H)
	reach := float64(1 + 2*min(a.H/20, 1))
	for i := -reach; i <= reach; i += 2 {
		for j := -reach; j <= reach; j += 2 {
			if i*i+j*j <= 10 {
				a.Dot(x+dx*i, y+dy*j, style)
			}
		}
	}
}

func (a Area) dot(i, j int, style canvas.Style) {
	if a.ASCII {
		a.Set(i/2, j/4, rune(`'**,`[j%4]), style)
		return
	}
	r := a.Rune(i/2, j/4)
	if r&^0xff != braille {
		r = braille
	}
	a.Set(i/2, j/4, r|[4][2]rune{{1, 8}, {2, 16}, {4, 32}, {64, 128}}[j%4][i%2], style)
}

// Line joins two points with dots. gap 1 draws it solid, and more leaves gaps.
func (a Area) Line(x0, y0, x1, y1 float64, gap int, style canvas.Style) {
	a.walk(x0, y0, x1, y1, func(i, j int, steep bool) {
		if (steep && j%gap == 0) || (!steep && i%gap == 0) {
			a.dot(i, j, style)
		}
	})
}

// Thick joins two points with a line two dots wide.
func (a Area) Thick(x0, y0, x1, y1 float64, style canvas.Style) {
	a.walk(x0, y0, x1, y1, func(i, j int, steep bool) {
		switch a.dot(i, j, style); {
		case a.ASCII:
			a.Set(i/2, j/4, '#', style)
		case steep:
			a.dot(i+1, j, style)
		default:
			a.dot(i, j+1, style)
		}
	})
}

// walk visits the dots on a line.
func (a Area) walk(x0, y0, x1, y1 float64, visit func(i, j int, steep bool)) {
	w, h := float64(2*a.W), float64(4*a.H)
	i0, j0 := a.Across.Share(x0)*w, (1-a.Up.Share(y0))*h
	di, dj := a.Across.Share(x1)*w-i0, (1-a.Up.Share(y1))*h-j0
	if math.IsNaN(di + dj) {
		return
	}
	// Only the part inside is walked: an end may be very far away.
	from, to := 0.0, 1.0
	for _, side := range [][3]float64{{i0, di, w}, {j0, dj, h}} {
		if start, change, size := side[0], side[1], side[2]; change != 0 {
			enter, leave := -start/change, (size-start)/change
			from, to = max(from, min(enter, leave)), min(to, max(enter, leave))
		} else if start < 0 || start > size {
			return
		}
	}
	steps := math.Ceil(max(math.Abs(di), math.Abs(dj))*(to-from)) + 1
	for k := 0.0; k <= steps && from <= to && steps < 1e4; k++ {
		t := from + (to-from)*k/steps
		visit(int(min(max(i0+t*di, 0), w-1)), int(min(max(j0+t*dj, 0), h-1)), math.Abs(dj) > math.Abs(di))
	}
}
