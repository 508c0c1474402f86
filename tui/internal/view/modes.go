package view

import (
	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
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
	page  modePage
}

func (v *modesView) Sync(pane canvas.Canvas, shown bool) {
	v.roots.sync(v.w, shown, nil)
	if !shown || v.w.Analysis() == nil {
		return
	}
	list, _, _ := v.divide(pane)
	if pane.H >= roomyHeight {
		list = list.Inside().Inset()
	}
	v.page.turnTo(modeTable{v.w.Analysis(), v.rates()}, list, v.w.Scroll)
}

func (v *modesView) Hints() []widget.Hint {
	return append([]widget.Hint{{Key: "]", Word: "next crossing"}}, variantHint(v.w)...)
}

// rates are those of the last roots found for this model, or nil.
func (v *modesView) rates() []float64 {
	if v.roots.of == nil || v.roots.of.System.Model() != v.w.Model() {
		return nil
	}
	return bifurcation.GrowthRates(v.roots.list)
}

func (v *modesView) Draw(pane canvas.Canvas, f *widget.Frame) {
	const title = "Modes cos(nx/l)"
	if explainMissingAnalysis(v.w, pane, "Modes") {
		return
	}
	list, growth, crossings := v.divide(pane)
	if pane.H < roomyHeight {
		pane.Box(title, v.roots.Status(""))
		v.page.draw(f, pane, list)
		v.drawGrowth(growth, growth.Section)
		v.drawCrossings(crossings, crossings.Section)
		return
	}
	v.page.draw(f, list, list.Box(title, v.roots.Status("W1: one ω, W2: two, W3: the rest; + crosses out, − back")).Inset())
	v.drawGrowth(growth, func(title string) canvas.Canvas { return growth.Box(title, "of the rightmost root").Inset() })
	v.drawCrossings(crossings, func(title string) canvas.Canvas {
		return crossings.Box(title, "digits are modes; ] jumps to the next").Inset()
	})
}

// divide shares out the rows. Where they are scarce the parts share one box, and
// otherwise each has its own. A part that does not apply, or has no room, gets none.
func (v *modesView) divide(c canvas.Canvas) (list, growth, crossings canvas.Canvas) {
	const leastList, leastGrowth = 5, 4
	edgeRows, legendRows := 2, 1
	if c.H < roomyHeight {
		c, edgeRows, legendRows = c.Inside().Inset(), 1, 0
	}
	crossingRows, growthRows := 0, 0
	if v.w.Model().HasDelay() {
		crossingRows = edgeRows + plot.CrossingRows + 1 + legendRows
	}
	if spare := c.H - crossingRows - leastList; v.w.Model().HasSpace() && spare >= edgeRows+leastGrowth {
		growthRows = min(spare, max(c.H*4/9, edgeRows+leastGrowth))
	}
	list, rest := c.Top(c.H - crossingRows - growthRows)
	growth, crossings = rest.Top(growthRows)
	return list, growth, crossings
}

// titled heads a part of the screen, and returns the rest of it.
type titled func(title string) canvas.Canvas

func (v *modesView) drawGrowth(part canvas.Canvas, frame titled) {
	const rowsForLegend = 9
	if part.H == 0 {
		return
	}
	rates := v.rates()
	if len(rates) == 0 {
		inside := frame("Growth rate against mode")
		if v.roots.Err != nil {
			inside.Centred(words.Sentence(v.roots.Err), inside.Caution)
		}
		return
	}
	c := plot.Growth(rates)
	inside := frame(c.Title)
	terminal.Draw(inside, c, terminal.Layout{AxisRows: 1, LegendRows: min(inside.H/rowsForLegend, 1)})
}

func (v *modesView) drawCrossings(part canvas.Canvas, frame titled) {
	if part.H > 0 {
		widget.Crossings(v.w.Analysis(), frame)
	}
}

func (v *modesView) Export() (Export, error) {
	rates := v.rates()
	if v.roots.of != v.w.Analysis() || len(rates) == 0 {
		return Export{}, errNotDrawn
	}
	var charts []chart.Chart
	if v.w.Model().HasSpace() || !v.w.Model().HasDelay() {
		charts = append(charts, plot.Growth(rates))
	}
	if v.w.Model().HasDelay() {
		charts = append(charts, plot.Crossings(v.w.Analysis()))
	}
	return figureOf(v.w.Present(), charts), nil
}
