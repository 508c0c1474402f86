package view

import (
	"cmp"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

const compareName = "compare"

func init() {
	register(compareName, Kind{Tab: liveTab, Moves: true, BothVariants: true}, func(w *workspace.Workspace) View { return &compareView{w: w} })
}

// compareView shows the nonlocal simulation above the local one, each on its own scale.
type compareView struct {
	w        *workspace.Workspace
	pictures [2]picture // the present variant's, then the other's
}

func (v *compareView) Sync(pane canvas.Canvas, shown bool) {
	if !shown {
		return
	}
	for side := range v.pictures {
		v.pictures[side].sync(v.w, side, runColumns(pane.W))
	}
}

func (v *compareView) Hints() []widget.Hint {
	return []widget.Hint{{Key: "c", Word: "single"}, {Key: "f", Word: "skip"}, wholeRunHint(v.w), {Key: "r", Word: "restart"}, {Key: "s", Word: "species"}}
}

func (v *compareView) Commands() []widget.Command {
	return []widget.Command{widget.Bind(widget.Views, "c", "c", "compare nonlocal with local", v.toggle)}
}

func (v *compareView) toggle() {
	switch {
	case v.w.Scene.Preset.View == compareName:
		v.w.SetView(scene.HomeView())
	case v.w.Model().HasMean():
		v.w.SetView(compareName)
	default:
		v.w.Refuse("This model has no mean(…) and no kernel, so nonlocal and local are the same.")
	}
}

// sides has the nonlocal one first, whichever is the present variant.
func (v *compareView) sides() []int {
	if v.w.Findings.Preset.System.Local() {
		return []int{1, 0}
	}
	return []int{0, 1}
}

func (v *compareView) Draw(pane canvas.Canvas, f *widget.Frame) {
	if len(v.w.Findings.Variants) < len(v.pictures) {
		pane.Box("Nonlocal and local", "").Centred(analysing, pane.Dim)
		return
	}
	upper, lower := pane.Top((pane.H + 1) / 2)
	sides := v.sides()
	v.drawSide(upper, sides[0], f)
	v.drawSide(lower, sides[1], f)
}

// drawSide has the verdict on its box's upper edge, and what is seen on the lower.
func (v *compareView) drawSide(box canvas.Canvas, side int, f *widget.Frame) {
	verdict, p, species := v.w.Findings.Variants[side], &v.pictures[side], v.w.Scene.Species
	variant := words.Variant(verdict.Preset.System)
	inside := box.Box(variant, "")
	edge := box.Inset().Sub(box.Width(" "+variant+" "), 0, box.W, 1)
	word, _ := verdict.Words()
	x := widget.Badge(edge, 0, 0, word)
	a := verdict.Analysis
	if a != nil && a.Critical != nil {
		x = edge.Text(x, 0, " "+words.DelaySymbol(a.System)+"* = "+words.Delay(a.Critical.Tau)+" ", box.Strong)
	}
	seen, drawing := v.w.Seen(side), runBox{v.w, p, f}
	if seen.Unresolved {
		seen.Text, seen.Brief = workspace.NotResolved+seen.Text, workspace.NotResolved+seen.Brief
	}
	footnote := seen.Text
	if p.shown {
		c := p.SpaceTime(species)
		const aroundNote = 3 // a space on each side, and some of the edge
		note := words.Longest(edge.W-x-aroundNote, words.Heading(c.Title, p.clock()), p.clock(), "")
		if note != "" {
			edge.Right(edge.W, 0, " "+note+" ", box.Dim)
		}
		readOut := drawing.draw(inside, []band{{c, inside.H - 1, species}})
		marks := terminal.MarksKey(box.Theme, c)
		footnote = cmp.Or(readOut, words.Longest(box.W-canvas.BoxMargins, words.Heading(marks, seen.Text), seen.Text, seen.Brief))
	}
	drawing.explain(inside, side)
	box.Footnote(footnote)
}

func (v *compareView) Export() (Export, error) {
	var runs []*plot.Run
	for _, side := range v.sides() {
		run, err := v.pictures[side].forFigure()
		if err != nil {
			return Export{}, err
		}
		runs = append(runs, run)
	}
	return exportOf(plot.Comparison(v.w.Present(), runs, v.w.Scene.Species)), nil
}
