package view

import (
	"cmp"
	"slices"

	"taustar/tui/internal/canvas"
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

// compareView shows the nonlocal simulation above the local one, on one scale and one time axis.
type compareView struct {
	w        *workspace.Workspace
	pictures [2]picture // the present variant's, then the other's
}

func (v *compareView) Sync(pane canvas.Canvas, shown bool) {
	if !shown {
		return
	}
	syncPictures(v.w, runColumns(pane.W), &v.pictures[0], &v.pictures[1])
}

func (v *compareView) Hints() []widget.Hint {
	return slices.Concat([]widget.Hint{{Key: "c", Word: "single"}, {Key: "f", Word: "skip"}}, magnifyHint(v.w, &v.pictures[0], &v.pictures[1]),
		[]widget.Hint{wholeRunHint(v.w), {Key: "r", Word: "restart"}, {Key: "s", Word: "species"}})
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
	upper, lower := pane.Top(pane.H / 2)
	sides := v.sides()
	v.drawSide(upper, sides[0], false, f)
	v.drawSide(lower, sides[1], true, f)
}

// drawSide has the verdict on its box's upper edge, and what is seen on the lower.
func (v *compareView) drawSide(box canvas.Canvas, side int, timeAxis bool, f *widget.Frame) {
	verdict, p, species := v.w.Findings.Variants[side], &v.pictures[side], v.w.Scene.Species
	variant := words.Variant(verdict.Preset.System)
	inside := box.Box(variant, "")
	edge := box.Inset().Sub(box.Width(" "+variant+" "), 0, box.W, 1)
	word, _ := verdict.Words()
	x := widget.Badge(edge, 0, 0, word)
	const aroundNote = 3 // a space on each side, and some of the edge
	name := ""
	if p.shown {
		name = cmp.Or(p.Magnification(species), p.faintNote(species), words.Species(v.w.Model().Species[species]))
	}
	a := verdict.Analysis
	if a != nil && a.Critical != nil {
		critical := " " + words.DelaySymbol(a.System) + "* = " + words.Delay(a.Critical.Tau) + " "
		// That a map is magnified, and what the upper one shows, come before τ*.
		if (timeAxis && !p.Magnified) || x+box.Width(critical+name)+aroundNote <= edge.W {
			x = edge.Text(x, 0, critical, box.Strong)
		}
	}
	seen, drawing := v.w.Seen(side), runBox{v.w, p, f}
	if seen.Unresolved {
		seen.Text, seen.Brief = workspace.NotResolved+seen.Text, workspace.NotResolved+seen.Brief
	}
	footnote := seen.Text
	if p.shown {
		c := p.SpaceTime(species)
		note := words.Longest(edge.W-x-aroundNote, words.Heading(p.faintNote(species), c.Title, p.clock()), words.Heading(name, p.clock()), name, p.Titled(""))
		if note != "" {
			edge.Right(edge.W, 0, " "+note+" ", box.Dim)
		}
		rows := inside.H
		if timeAxis {
			rows--
		}
		readOut := drawing.draw(inside, []band{{c, rows, species}}, timeAxis)
		footnote = cmp.Or(readOut, words.Longest(box.W-canvas.BoxMargins, seen.Text, seen.Brief))
	}
	drawing.explain(inside, side)
	box.Footnote(footnote)
}

func (v *compareView) Export() (Export, error) {
	sides := v.sides()
	runs, err := forFigure(&v.pictures[sides[0]], &v.pictures[sides[1]])
	if err != nil {
		return Export{}, err
	}
	return exportOf(plot.Comparison(v.w.Present(), runs, v.w.Scene.Species)), nil
}
