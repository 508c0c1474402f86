package view

import (
	"fmt"
	"io"
	"slices"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
	"taustar/tui/report"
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
	hopf   nearestHopf
}

const (
	trailLength = 16
	listedRoots = 6
	// detailWidth is the least that holds a complex number beside its name.
	detailWidth = 28
)

func (v *rootsView) Sync(_ canvas.Canvas, shown bool) {
	v.roots.sync(v.w, shown, v.extendTrails)
	v.hopf.sync(v.w, shown)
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
	box, side := pane.Left(pane.W - min(max(pane.W*2/5, 22), 40))
	title := "Roots λ"
	if v.w.Model().HasSpace() {
		title += ", by mode"
	}
	inside, r := box.Box(title, v.roots.Status("")), &v.roots
	switch {
	case r.Err != nil:
		inside.Centred(words.Sentence(r.Err), pane.Caution)
	case len(r.list) > 0 && r.of.System.Model() == v.w.Model():
		plot.Roots(inside.Sub(0, 0, inside.W-1, inside.H), r.of, r.list, v.trails)
	}
	f.Scrolled(side, side.Box("Normal form", "").Inset(), func(c canvas.Canvas) int {
		return v.paintRightmost(c, v.hopf.paint(c))
	})
}

func (v *rootsView) paintRightmost(c canvas.Canvas, y int) int {
	if v.roots.of != v.w.Analysis() || c.W < detailWidth {
		return y
	}
	y = c.Paragraph(y+1, "Rightmost roots", c.Strong)
	upper := slices.DeleteFunc(slices.Clone(v.roots.list), func(r bifurcation.Root) bool { return imag(r.Lambda) < 0 })
	for _, r := range upper[:min(len(upper), listedRoots)] {
		x := c.Text(0, y, fmt.Sprintf("n=%-2d", r.Mode), c.Hue(r.Mode))
		c.Text(x, y, words.Complex(r.Lambda, 4, true), c.Plain)
		y++
	}
	return y
}

func (v *rootsView) Export() (Export, error) { return v.roots.export(v.w) }

func (r *rootSearch) export(w *workspace.Workspace) (Export, error) {
	if w.Analysis() == nil || r.of != w.Analysis() {
		return Export{}, errNotDrawn
	}
	study, roots := w.Findings.Study, r.list
	study.Preset = w.Present()
	return Export{Write: func(w io.Writer, extension string) error { return report.RootsFigure(study, roots).Write(w, extension) }}, nil
}
