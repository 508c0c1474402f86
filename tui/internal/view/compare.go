package view

import (
	"strings"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// spaceMargin is the room for the x axis that the two sides share.
const spaceMargin = 3

const compareName = "compare"

func init() {
	register(compareName, Kind{Tab: "Live", Moves: true, BothVariants: true}, func(w *workspace.Workspace) View { return &compareView{liveView{w}} })
}

// compareView shows the nonlocal and the local simulation.
type compareView struct{ liveView }

func (v *compareView) Sync(pane canvas.Canvas, shown bool) {
	if shown {
		v.w.Simulation.Columns = max((pane.W-4-plot.BarWidth-spaceMargin)/2, 0)
		v.w.Simulation.FitScales(v.w.Simulation.Columns, v.w.Analysis() != nil && !v.w.Analysis().Stable)
	}
}

func (v *compareView) Hints() []widget.Hint {
	return []widget.Hint{{Key: "c", Word: "single"}, {Key: "f", Word: "skip"}, {Key: "r", Word: "restart"}, {Key: "s", Word: "species"}}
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
		v.w.Refuse("This model has no mean(…), so nonlocal and local are the same.")
	}
}

// Draw always has nonlocal on the left, whichever is the present variant.
func (v *compareView) Draw(c canvas.Canvas, _ *widget.Frame) {
	columns, species := v.w.Simulation.Columns, v.w.Scene.Species
	left, right := c.Left(columns + spaceMargin + 2)
	for side, verdict := range v.w.Findings.Variants {
		box, margin, note := left, spaceMargin, words.Species(v.w.Model().Species[species])+"(x, t)"
		if verdict.Preset.System.Local() {
			box, margin, note = right, 0, v.clock()
		}
		inside := box.Box(words.Variant(verdict.Preset.System), note)
		textRows := 3
		if inside.W >= 48 {
			textRows = 2
		}
		chart, text := inside.Top(inside.H - textRows)
		chart, bar := chart.Left(margin + columns)
		v.drawSweep(chart, margin, side, species)
		v.w.Scale(species).Bar(bar.Sub(0, 0, bar.W, bar.H-2))

		text = text.Inset()
		word, _ := verdict.Words()
		if x := widget.Badge(text, 0, 0, word); verdict.Analysis != nil && verdict.Analysis.Critical != nil {
			text.Text(x+1, 0, "τ* = "+words.Delay(verdict.Analysis.Critical.Tau), c.Strong)
		}
		seen, _ := v.w.Seen(side)
		if len(c.Wrap(seen, text.W)) >= text.H {
			seen, _, _ = strings.Cut(seen, ", amplitude")
		}
		text.Paragraph(1, seen, c.Plain)
	}
}
