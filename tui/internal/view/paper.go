package view

import (
	"context"
	"io"

	"taustar/presets"
	"taustar/tui/internal/background"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/share"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
	"taustar/tui/report"
)

// PaperTab is where a preset's caveat is shown.
const PaperTab = "Paper"

func init() {
	register("paper", Kind{Tab: PaperTab}, func(w *workspace.Workspace) View { return &paperView{w: w} })
}

// paperView shows the equations, and what their paper prints against what is computed.
type paperView struct {
	w    *workspace.Workspace
	job  background.Job[paperKey]
	rows []presets.Comparison
	// table has the rows, set for its own width and theme. It has neither when they are new.
	table canvas.Canvas
}

type paperKey struct {
	preset  string
	builtIn bool
}

func (v *paperView) Sync(pane canvas.Canvas, shown bool) {
	if !shown {
		v.job.Stop()
		return
	}
	origin := v.w.Scene.Origin
	key := paperKey{origin.Name, origin.Path == "" && origin.Model.Path == "" && !v.w.Scene.Preset.Model.Edited()}
	v.job.Require(v.w.Queue, key, func(ctx context.Context) (background.Result, background.Stage) {
		var statements []presets.Printed
		if key.builtIn {
			statements = presets.PrintedFor(key.preset)
		}
		rows, err := share.Once(ctx, key, func(ctx context.Context) ([]presets.Comparison, error) { return presets.CompareAll(ctx, statements) })
		return func() { v.rows, v.table, v.job.Err = rows, canvas.Canvas{}, err }, nil
	})
	width := pane.Inside().Inset().W
	if v.table.W != width || v.table.Theme != pane.Theme {
		v.table = widget.Comparisons(pane.Theme, width, "in the paper", v.rows)
	}
}

func (v *paperView) Hints() []widget.Hint {
	return []widget.Hint{{Key: ".", Word: "scroll"}, {Key: "/", Word: "search"}}
}

func (v *paperView) Draw(pane canvas.Canvas, f *widget.Frame) {
	model, gap := v.w.Model(), pane.H/roomyHeight
	equations := model.WrittenEquations(v.w.System().Local())
	f.Scrolled(pane, pane.Box(model.Title, v.job.Status("")).Inset(), func(c canvas.Canvas) int {
		y := gap
		if caveat := v.w.Caveat(); caveat != "" {
			y = c.Paragraph(y, words.CaveatMark+" "+caveat, c.Caution) + gap
		}
		for _, equation := range equations {
			for _, line := range c.Hanging(equation, c.W) {
				c.Text(0, y, line, c.Strong)
				y++
			}
		}
		domain := ""
		if model.HasSpace() {
			domain = "0 < x < lπ, no-flux ends"
		}
		y = c.Paragraph(y+gap, words.Heading(words.Tied(domain), words.Tied(meanNote(v.w, c.Theme))), c.Dim)
		y = c.Paragraph(y+gap, model.Citation, c.Plain)
		return v.paintComparisons(c, y+1)
	})
}

func (v *paperView) paintComparisons(c canvas.Canvas, y int) int {
	switch {
	case v.job.Err != nil:
		return c.Paragraph(y, words.Sentence(v.job.Err), c.Caution)
	case !v.job.Fresh:
		return y
	case len(v.rows) == 0:
		return c.Paragraph(y, "No paper prints values for this setting.", c.Dim)
	}
	return c.Place(y, v.table)
}

func (v *paperView) Export() (Export, error) {
	if !v.job.Done() {
		return Export{}, errNotDrawn
	}
	const pageWidth = 100
	page, model := report.Terminal{Width: pageWidth}, v.w.Scene.Preset.Model
	text := page.Models([]presets.Model{model}) + "\n" + model.Citation + "\n\n" + page.Comparisons(v.rows)
	return Export{Extension: ".txt", Write: func(w io.Writer, _ string) error {
		_, err := io.WriteString(w, text)
		return err
	}}, nil
}
