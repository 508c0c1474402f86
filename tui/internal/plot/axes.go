package plot

import (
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
		if r := a.Rune(x+i, y); r != 0 && r != ' ' && r != '░' && r != '┊' && r != '·' && (r != '.' || !a.ASCII) {
			return false
		}
	}
	return x >= 0 && x+width <= a.W && y >= 0 && y < a.H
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
