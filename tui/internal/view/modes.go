package view

import (
	"cmp"
	"fmt"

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
	v.w.Events.Require()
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
		pane.Box(title, v.roots.Status(v.tally()))
		v.page.draw(f, pane, list)
		v.drawGrowth(growth, growth.Section)
		v.drawCrossings(crossings, crossings.Section)
		return
	}
	inside := list.Box(title, v.roots.Status(v.tally())).Inset()
	edge := list
	if v.page.all > v.page.room { // the right end says how to scroll
		const scrollNote = 20
		edge = list.Sub(0, 0, list.W-scrollNote, list.H)
	}
	edge.Footnote(words.Longest(edge.W-canvas.BoxMargins, v.legend(), ""))
	v.page.draw(f, list, inside)
	v.drawGrowth(growth, func(title string) canvas.Canvas { return growth.Box(title, "of the rightmost root").Inset() })
	v.drawCrossings(crossings, func(title string) canvas.Canvas {
		return crossings.Box(title, "digits are modes; ] jumps to the next").Inset()
	})
}

// tally has the hypothesis H1, and the count of unstable roots.
func (v *modesView) tally() string {
	a := v.w.Analysis()
	roots := words.Count(a.UnstableRoots, "unstable root")
	if a.Runaway != bifurcation.NoRunaway {
		roots = "infinitely many unstable"
	}
	switch {
	case !a.System.Model().HasDelay():
		return roots
	case a.StableWithoutDelay:
		return words.Heading(words.Hypothesis(a.System)+" holds", roots)
	}
	return words.Heading(words.Hypothesis(a.System)+" fails", roots)
}

func (v *modesView) legend() string {
	s := v.w.System()
	if !s.Model().HasDelay() {
		return ""
	}
	return fmt.Sprintf("%s: one ω, %s: two, %s: none; + crosses out, − back", words.SetName(s, 1), words.SetName(s, 2), words.SetName(s, 3))
}

// divide shares out the rows. Where they are scarce the parts share one box, and
// otherwise each has its own. A part that does not apply, or has no room, gets none.
func (v *modesView) divide(c canvas.Canvas) (list, growth, crossings canvas.Canvas) {
	const leastList, leastGrowth = 5, 4
	edgeRows, legendRows := canvas.BoxEdges, 1
	if c.H < roomyHeight {
		c, edgeRows, legendRows = c.Inside().Inset(), 1, 0
	}
	crossingRows, growthRows := 0, 0
	if len(v.w.Model().Parameters) > 0 {
		crossingRows = edgeRows + plot.CrossingRows + 1 + legendRows
	}
	spare := c.H - crossingRows - leastList
	if v.w.Model().HasSpace() && spare >= edgeRows+leastGrowth {
		almostHalf := c.H * 4 / 9
		growthRows = min(spare, max(almostHalf, edgeRows+leastGrowth))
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

// crossings makes do with the slider's outline until all the events are known.
func (v *modesView) crossings() (_ chart.Chart, ok bool) {
	return v.w.Crossings(cmp.Or(v.w.Events.Path(), v.w.Outlines.Of(v.w.Chosen)))
}

func (v *modesView) drawCrossings(part canvas.Canvas, frame titled) {
	if part.H == 0 {
		return
	}
	if strip, ok := v.crossings(); ok {
		widget.Crossings(strip, frame)
		return
	}
	inside, text := frame("Crossings along "+v.w.ChosenParameter().Symbol), "Following the equilibrium…"
	if err := v.w.Events.Err(); err != nil {
		text = words.Sentence(err)
	}
	inside.Centred(text, inside.Dim)
}

func (v *modesView) Export() (Export, error) {
	rates := v.rates()
	if v.roots.of != v.w.Analysis() || len(rates) == 0 {
		return Export{}, errNotDrawn
	}
	var charts []chart.Chart
	strip, hasStrip := v.crossings()
	if v.w.Model().HasSpace() || !hasStrip {
		charts = append(charts, plot.Growth(rates))
	}
	if hasStrip {
		charts = append(charts, strip)
	}
	return figureOf(v.w.Present(), charts), nil
}
