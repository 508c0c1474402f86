package view

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

func init() {
	register("modes", Kind{Tab: "Modes", ShowsCrossings: true}, func(w *workspace.Workspace) View { return &modesView{w: w} })
}

// modesView shows each mode's set, crossings and growth rate.
type modesView struct {
	w     *workspace.Workspace
	roots rootSearch
}

func (v *modesView) Sync(_ canvas.Canvas, shown bool) { v.roots.sync(v.w, shown, nil) }

func (v *modesView) Hints() []widget.Hint {
	return append([]widget.Hint{{Key: "]", Word: "next crossing"}}, variantHint(v.w)...)
}

func (v *modesView) Export() (Export, error) { return v.roots.export(v.w) }

func (v *modesView) Draw(box canvas.Canvas, f *widget.Frame) {
	if explainMissingAnalysis(v.w, box, "Modes") {
		return
	}
	var rates []float64
	if v.roots.of == v.w.Analysis() {
		rates = bifurcation.GrowthRates(v.roots.list)
	}
	rulerRows, growthRows := 0, 0
	if v.w.Model().HasDelay() {
		rulerRows = 4 + box.H/24
	}
	if v.w.Model().HasSpace() {
		growthRows = min(max(box.H-rulerRows-7, box.H/3), box.H*4/9)
	}
	if box.H < 24 {
		// One frame for all three, since rows are scarce.
		c := box.Box("Modes cos(nx/l)", v.roots.Status("")).Inset()
		growthRows = min(growthRows, c.H-rulerRows-5)
		if growthRows < 4 {
			growthRows = 0
		}
		table, rest := c.Top(c.H - rulerRows - growthRows)
		growth, ruler := rest.Top(growthRows)
		v.drawModeTable(f, box, table, rates)
		drawGrowth(growth.Section("Growth rate against mode"), rates)
		plot.Ruler(ruler.Section("Crossings along τ"), v.w.Analysis())
		return
	}
	table, rest := box.Top(box.H - rulerRows - 1 - growthRows)
	growth, ruler := rest.Top(growthRows)
	v.drawModeTable(f, table, table.Box("Modes cos(nx/l)", v.roots.Status("W1: one ω, W2: two, W3: the rest; + crosses out, − back")).Inset(), rates)
	drawGrowth(growth.Box("Growth rate against mode", "Re λ of the rightmost root").Inset(), rates)
	plot.Ruler(ruler.Box("Crossings along τ", "digits are modes; ] jumps to the next").Inset(), v.w.Analysis())
}

// tableColumn is one column of the table of modes.
type tableColumn struct {
	title string
	width int
}

func (v *modesView) drawModeTable(f *widget.Frame, box, c canvas.Canvas, rates []float64) {
	a := v.w.Analysis()
	number := min(max((c.W-19)/6-2, 5), 7)
	_, paperForm := a.Coefficients(0)
	columns := []tableColumn{{"n", len(strconv.Itoa(len(a.Modes)))}, {"shape", 0}, {"set", 3}, {"P", number}, {"Q", number}, {"R", number},
		{"ω", number}, {"τ", number + 3}, {"growth", number + 2}}
	if !paperForm || c.W < 52 {
		columns[3].width, columns[4].width, columns[5].width = -1, -1, -1
	}
	gap := 1 + c.W/80
	used := 0
	for _, column := range columns {
		used += column.width + gap
	}
	columns[1].width = min(c.W-used+gap, 24)
	cell := func(c canvas.Canvas, y, i int) canvas.Canvas {
		x := 0
		for _, column := range columns[:i] {
			x += column.width + gap
		}
		return c.Sub(x, y, columns[i].width, 1)
	}
	put := func(c canvas.Canvas, y, i int, text string, style canvas.Style) {
		at := cell(c, y, i)
		at.Right(at.W, 0, text, style)
	}
	header, rows := c.Top(1)
	for i, column := range columns {
		put(header, 0, i, column.title+strings.Repeat(" ", map[int]int{1: max(column.width-5, 0), 7: 2}[i]), c.Dim)
	}
	f.Scrolled(box, rows, func(c canvas.Canvas) (y int) {
		for n := range max(len(a.Modes), min(len(rates), len(a.Modes)+rows.H), 1) {
			var mode bifurcation.Mode
			if n < len(a.Modes) {
				mode = a.Modes[n]
			}
			if y+len(mode.Crossings) < f.Scroll-rows.H || y > f.Scroll+rows.H || c.H == 0 {
				y += max(len(mode.Crossings), 1)
				continue
			}
			put(c, y, 0, strconv.Itoa(n), c.Hue(n).Strengthened())
			drawShape(cell(c, y, 1), n)
			put(c, y, 2, setName(mode), c.Plain)
			k, _ := a.Coefficients(n)
			for i, value := range []float64{k.P, k.Q, k.R} {
				put(c, y, 3+i, words.Fit(value, number), c.Dim)
			}
			if n < len(rates) {
				style := c.Stable
				if rates[n] > 0 {
					style = c.Unstable.Strengthened()
				}
				put(c, y, 8, words.Fit(rates[n], number+2), style)
			}
			for i, crossing := range mode.Crossings {
				put(c, y+i, 6, words.Fit(crossing.Omega, number), c.Plain)
				put(c, y+i, 7, words.Delay(crossing.Tau)+map[int]string{1: " +", -1: " −"}[crossing.Direction], c.Plain)
			}
			y += max(len(mode.Crossings), 1)
		}
		return y
	})
}

func setName(mode bifurcation.Mode) string {
	if mode.Frequencies == 1 || mode.Frequencies == 2 {
		return "W" + strconv.Itoa(mode.Frequencies)
	}
	return "W3"
}

func drawShape(c canvas.Canvas, mode int) {
	levels := []rune("▁▂▃▄▅▆▇")
	if c.ASCII {
		levels = []rune(`__.-~""`)
	}
	if mode >= c.W {
		c.Text(0, 0, words.Count(mode, "node"), c.Dim)
		return
	}
	for x := range c.W {
		height := 0.5
		if mode > 0 {
			height += math.Cos(float64(mode*x)*math.Pi/float64(c.W-1)) / 2
		}
		c.Set(x, 0, levels[int(math.Round(height*6))], c.Hue(mode))
	}
}

func drawGrowth(c canvas.Canvas, rates []float64) {
	if len(rates) == 0 || c.H < 3 {
		return
	}
	// Strongly damped modes would flatten those that matter, so they are cut off.
	sorted := slices.Sorted(slices.Values(rates))
	top := max(sorted[len(sorted)-1], 0)
	bottom := min(max(sorted[0], -max(3*top, -2*sorted[max(len(sorted)-2, 0)])), -top/2)
	plot.Growth(c, rates, plot.Empty.With(bottom, max(top, -bottom/3)).Rounded())
}
