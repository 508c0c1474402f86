package view

import (
	"fmt"
	"slices"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

func init() {
	register("roots", Kind{Tab: "Roots"}, func(w *workspace.Workspace) View { return &rootsView{w: w} })
}

// rootsView shows the characteristic roots, and the nearest normal form.
type rootsView struct {
	w      *workspace.Workspace
	roots  rootSearch
	trails [][]bifurcation.Root
	run    scene.Serial // a new run wipes the trails
	form   nearestForm
}

const (
	trailLength = 16
	listedRoots = 6
	// detailWidth is the least that holds a complex number beside its name.
	detailWidth = 28
	// The normal form has two fifths of the pane, within these widths.
	narrowestForm, widestForm = 22, 40
)

func (v *rootsView) Sync(_ canvas.Canvas, shown bool) {
	v.roots.sync(v.w, shown, v.extendTrails)
	v.form.sync(v.w, shown)
}

func (v *rootsView) extendTrails() {
	v.trails = append(v.trails[max(0, len(v.trails)-trailLength):], v.roots.list)
	if v.run != v.w.Scene.Run {
		v.trails, v.run = nil, v.w.Scene.Run
	}
}

func (v *rootsView) Hints() []widget.Hint {
	return append([]widget.Hint{{Key: "]", Word: "next crossing"}}, variantHint(v.w)...)
}

func (v *rootsView) Draw(pane canvas.Canvas, f *widget.Frame) {
	if explainMissingAnalysis(v.w, pane, "Roots") {
		return
	}
	box, side := pane.Left(pane.W - min(max(pane.W*2/5, narrowestForm), widestForm))
	if c, ok := v.chart(); ok {
		inside := box.Box(c.Title, v.roots.Status(""))
		terminal.Draw(inside.Sub(0, 0, inside.W-1, inside.H), c, terminal.Layout{AxisRows: 2, LegendRows: 1})
	} else {
		drawPending(box, plot.RootsTitle, v.roots.Status(""), v.roots.Err)
	}
	f.Scrolled(side, side.Box("What is born", "").Inset(), func(c canvas.Canvas) int {
		y := v.form.paint(c)
		y = v.paintRightmost(c, y)
		return v.paintBoundary(c, y)
	})
}

func (v *rootsView) paintRightmost(c canvas.Canvas, y int) int {
	if v.roots.of != v.w.Analysis() || c.W < detailWidth {
		return y
	}
	y = c.Paragraph(y+1, "Rightmost roots, by mode", c.Strong)
	upper := slices.DeleteFunc(slices.Clone(v.roots.list), func(r bifurcation.Root) bool { return imag(r.Lambda) < 0 })
	for _, r := range upper[:min(len(upper), listedRoots)] {
		x := c.Text(0, y, fmt.Sprintf("%-3d", r.Mode), c.Hue(r.Mode))
		c.Text(x, y, words.Complex(r.Lambda, 4, true), c.Plain)
		y++
	}
	return y
}

func (v *rootsView) paintBoundary(c canvas.Canvas, y int) int {
	if len(v.w.Findings.Boundary) == 0 {
		return y
	}
	y = c.Paragraph(y+1, "With a species absent", c.Strong)
	for _, e := range v.w.Findings.Boundary {
		y = c.Paragraph(y, words.Boundary(e, 4), c.Plain)
	}
	return y
}

// chart has the last roots found for this model, if there are any.
func (v *rootsView) chart() (c chart.Chart, ok bool) {
	r := &v.roots
	if len(r.list) == 0 || r.of.System.Model() != v.w.Model() {
		return c, false
	}
	return plot.Roots(r.of, r.list, v.trails), true
}

func (v *rootsView) Export() (Export, error) {
	c, ok := v.chart()
	if !ok || v.roots.of != v.w.Analysis() {
		return Export{}, errNotDrawn
	}
	return figureOf(v.w.Present(), []chart.Chart{c}), nil
}
