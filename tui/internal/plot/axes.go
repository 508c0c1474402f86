package plot

import (
	"math"

	"taustar/tui/internal/canvas"
)

// Area is the inside of a pair of axes.
type Area struct {
	canvas.Canvas
	Across, Up Range
}

// Axes draws a labelled axis at the left and one at the bottom, named at its
// right end, and returns the area between them.
func Axes(c canvas.Canvas, across, up Range, name string) Area {
	ticks, margin := up.Ticks(max(c.H/3, 2)), 0
	for _, tick := range ticks {
		margin = max(margin, c.Width(label(tick)))
	}
	a := Area{c.Sub(margin+1, 0, c.W, c.H-2), across, up}
	c.Sub(margin, 0, 1, a.H).Fill('│', c.Frame)
	for _, tick := range ticks {
		if _, y, ok := a.Cell(across.Low, tick); ok {
			c.Right(margin, y, label(tick), c.Dim)
			c.Set(margin, y, '┤', c.Frame)
		}
	}
	c.Set(margin, a.H, '└', c.Frame)
	c.Sub(margin+1, a.H, a.W, 1).Fill('─', c.Frame)
	var marks []Mark
	for _, tick := range across.Ticks(max(a.W/8, 2)) {
		if x, _, ok := a.Cell(tick, up.Low); ok {
			c.Set(margin+1+x, a.H, '┬', c.Frame)
			marks = append(marks, Mark{margin + 1 + x, label(tick)})
		}
	}
	c.Right(c.W, a.H, " "+name, c.Plain)
	Marks(c.Sub(0, a.H+1, c.W, 1), marks)
	return a
}

// Mark is a label at a column.
type Mark struct {
	X    int
	Text string
}

// Marks centres each label on its column, and leaves out any that would collide.
func Marks(row canvas.Canvas, marks []Mark) {
	free := 0
	for _, m := range marks {
		width := row.Width(m.Text)
		if x := min(max(m.X-width/2, 0), row.W-width); x >= free {
			free = row.Text(x, 0, m.Text, row.Dim) + 1
		}
	}
}

func index(share float64, count int) (int, bool) {
	if !(share > -1e-9 && share < 1+1e-9) || count == 0 {
		return 0, false
	}
	return min(int(share*float64(count)), count-1), true
}

// Cell returns the cell that holds a point.
func (a Area) Cell(x, y float64) (column, row int, ok bool) {
	column, inX := index(a.Across.Share(x), a.W)
	row, inY := index(a.Up.Share(y), a.H)
	return column, a.H - 1 - row, inX && inY
}

// Point returns the middle of a cell.
func (a Area) Point(column, row int) (x, y float64) {
	return a.Across.At((float64(column) + 0.5) / float64(a.W)), a.Up.At(1 - (float64(row)+0.5)/float64(a.H))
}

// Put draws a character at a point.
func (a Area) Put(x, y float64, r rune, style canvas.Style) {
	if column, row, ok := a.Cell(x, y); ok {
		a.Set(column, row, r, style)
	}
}

// Label writes text beside a point, at the first place where it hides no other
// text, and reports whether there was one.
func (a Area) Label(x, y float64, text string, style canvas.Style) bool {
	column, row, ok := a.Cell(x, y)
	width := a.Width(text)
	for _, offset := range [][2]int{{1, 0}, {2, 0}, {-width, 0}, {0, -1}, {0, 1}, {1 - width, -1}, {1 - width, 1}} {
		if left, top := column+offset[0], row+offset[1]; ok && a.vacant(left, top, width) {
			a.Text(left, top, text, style)
			return true
		}
	}
	return false
}

func (a Area) vacant(x, y, width int) bool {
	for i := range width {
		if r := a.Rune(x+i, y); r != 0 && r != ' ' && r != '░' && (r != '.' || !a.ASCII) {
			return false
		}
	}
	return x >= 0 && x+width <= a.W && y >= 0 && y < a.H
}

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
		i, j := int(min(max(i0+t*di, 0), w-1)), int(min(max(j0+t*dj, 0), h-1))
		along := i
		if math.Abs(dj) > math.Abs(di) {
			along = j
		}
		if along%gap == 0 {
			a.dot(i, j, style)
		}
	}
}

// Key is one entry of a legend.
type Key struct {
	Sample string
	Style  canvas.Style
	Text   string
}

// Legend draws as many keys as fit on a row.
func Legend(row canvas.Canvas, keys ...Key) {
	x := 0
	for _, k := range keys {
		if x+row.Width(k.Sample+" "+k.Text) <= row.W {
			x = row.Text(row.Text(x, 0, k.Sample, k.Style)+1, 0, k.Text, row.Dim) + 2
		}
	}
}
