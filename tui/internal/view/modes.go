package view

import (
	"slices"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/widget"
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
		modeTable{v.w.Analysis(), rates}.draw(f, box, table)
		drawGrowth(growth.Section("Growth rate against mode"), rates)
		plot.Ruler(ruler.Section("Crossings along τ"), v.w.Analysis())
		return
	}
	table, rest := box.Top(box.H - rulerRows - 1 - growthRows)
	growth, ruler := rest.Top(growthRows)
	modeTable{v.w.Analysis(), rates}.draw(f, table, table.Box("Modes cos(nx/l)", v.roots.Status("W1: one ω, W2: two, W3: the rest; + crosses out, − back")).Inset())
	drawGrowth(growth.Box("Growth rate against mode", "Re λ of the rightmost root").Inset(), rates)
	plot.Ruler(ruler.Box("Crossings along τ", "digits are modes; ] jumps to the next").Inset(), v.w.Analysis())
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
