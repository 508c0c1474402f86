package explorer

import (
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// verdictPanel sets what the theory says beside what the simulation shows.
type verdictPanel struct{ w *workspace.Workspace }

var working = words.Verdict{Word: "WORKING", Effect: words.Effect{Wordings: []string{"This model takes a moment to analyse"}, Mode: words.NoMode}}

func (v verdictPanel) said() words.Verdict {
	if v.w.Findings.Stale {
		return working
	}
	return v.w.Findings.Said
}

// drawSentence writes the longest wording that fits, and then its mode's shape.
func (v verdictPanel) drawSentence(c canvas.Canvas) {
	said := v.said()
	c = c.Sub(widget.Badge(c, 0, 0, said.Word)+1, 0, c.W, c.H)
	var text string
	var lines []string
	for _, text = range said.Wordings {
		lines = c.Wrap(text, c.W)
		if len(lines) <= c.H {
			break
		}
	}
	c.Paragraph(0, text, c.Strong)
	last := len(lines) - 1
	drawShapes(c, c.Width(lines[last]), last, said.Mode)
}

// drawShapes sketches modes after a column, all of them or none, and returns the column after them.
func drawShapes(c canvas.Canvas, x, y int, modes ...int) int {
	const highest = 6 // a finer ripple takes too many characters
	width, end := func(mode int) int { return 2*max(mode, 1) + 1 }, x
	for _, mode := range modes {
		end += 1 + width(mode)
		if mode < 0 || mode > highest || end > c.W {
			return x
		}
	}
	for _, mode := range modes {
		x = c.Text(x+1, y, words.Shape(mode, width(mode), c.ASCII), c.Dim) // a hue would read as more or fewer
	}
	return x
}

// rowsNeeded returns how many the longest wording would fill.
func (v verdictPanel) rowsNeeded(c canvas.Canvas) int {
	const aroundWord = 3 // the badge's padding, and a gap
	said := v.said()
	return len(c.Wrap(said.Wordings[0], c.W-len(said.Word)-aroundWord))
}

func (v verdictPanel) drawSeen(row canvas.Canvas) {
	seen, style := v.w.Seen(0), row.Plain
	x := row.Text(0, 0, "seen: ", row.Dim)
	if seen.Unresolved {
		x = row.Text(x, 0, workspace.NotResolved, row.Caution.Strengthened())
	}
	if seen.Failed {
		style = row.Caution
	}
	hint := ""
	if seen.Hint != "" {
		hint = " (" + seen.Hint + ")"
	}
	text := seen.Text
	if x+row.Width(text+hint) > row.W {
		text = seen.Brief
	}
	x = row.Text(x, 0, text, style)
	if seen.Mode != v.said().Mode {
		x = drawShapes(row.Sub(0, 0, row.W-row.Width(hint), 1), x, 0, seen.Mode)
	}
	if x+row.Width(hint) <= row.W {
		row.Text(x, 0, hint, row.Accent)
	}
}

// drawCaption has the verdict, the chosen parameter and what is seen, on one line.
func (v verdictPanel) drawCaption(row canvas.Canvas) {
	x := widget.Badge(row, 0, 0, v.said().Word)
	if len(v.w.Model().Parameters) > 0 {
		x = row.Text(x+1, 0, v.w.ChosenParameter().Symbol+" = "+words.Number(v.w.ChosenValue(), 6), row.Strong)
	}
	v.drawSeen(row.Sub(x+2, 0, row.W, 1))
}

// drawBox has all the facts and, where there is room, the strip of crossings.
func (v verdictPanel) drawBox(box canvas.Canvas, withCrossings bool) {
	const stripRows = 5
	c := box.Box("Stability", "").Inset()
	facts := factsOf(v.w)
	if facts == nil {
		facts = boundaryFact(v.w)
	}
	y := paintFacts(c, facts)
	if withCrossings && c.H-y > stripRows {
		if strip, ok := v.w.Crossings(v.w.Outlines.Of(v.w.Chosen)); ok {
			widget.Crossings(strip, c.Sub(0, c.H-stripRows, c.W, stripRows).Section)
		}
	}
}
