package explorer

import (
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// verdictPanel sets what the theory says beside what the simulation shows.
type verdictPanel struct{ w *workspace.Workspace }

func (v verdictPanel) words() (word, sentence string) {
	if v.w.Findings.Stale {
		return "WORKING", "this model takes a moment to analyse"
	}
	return v.w.Findings.Words()
}

// drawLines writes the verdict, the first few facts if they are shown nowhere
// else, and what is seen.
func (v verdictPanel) drawLines(c canvas.Canvas, withFacts bool) {
	theory, seen := c.Top(c.H - 1)
	facts := factsOf(v.w)
	if withFacts && len(facts) > 0 {
		var line canvas.Canvas
		theory, line = theory.Top(theory.H - 1)
		drawFactLine(line, facts)
	}
	word, sentence := v.words()
	x := widget.Badge(theory, 0, 0, word)
	theory.Sub(x+1, 0, c.W, theory.H).Paragraph(0, sentence, c.Strong)

	v.drawSeen(seen)
}

// rowsNeeded returns how many drawLines would fill where there is no analysis, and so no facts.
func (v verdictPanel) rowsNeeded(c canvas.Canvas) int {
	const aroundWord = 3 // the badge's padding, and a gap
	word, sentence := v.words()
	return len(c.Wrap(sentence, c.W-len(word)-aroundWord)) + 1
}

func (v verdictPanel) drawSeen(row canvas.Canvas) {
	seen, style := v.w.Seen(0), row.Plain
	x := row.Text(0, 0, "seen ", row.Dim)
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
	if x+row.Width(hint) <= row.W {
		row.Text(x, 0, hint, row.Accent)
	}
}

// drawCaption has the verdict, the chosen parameter and what is seen, on one line.
func (v verdictPanel) drawCaption(row canvas.Canvas) {
	word, _ := v.words()
	x := widget.Badge(row, 0, 0, word)
	if len(v.w.Model().Parameters) > 0 {
		x = row.Text(x+1, 0, v.w.ChosenParameter().Symbol+" = "+words.Number(v.w.ChosenValue(), 6), row.Strong)
	}
	v.drawSeen(row.Sub(x+2, 0, row.W, 1))
}

// drawBox has all the facts and, where there is room, the verdict in large
// letters and the strip of crossings.
func (v verdictPanel) drawBox(box canvas.Canvas, withCrossings bool) {
	const stripRows, mostFacts = 5, 8
	c := box.Box("Stability", "").Inset()
	word, sentence := v.words()
	y, facts := 0, factsOf(v.w)
	bannerRows := widget.BannerHeight + 2
	if c.H >= bannerRows+mostFacts && c.W >= widget.BannerWidth {
		widget.Banner(c.Sub(0, 1, c.W, widget.BannerHeight), word)
		y = bannerRows
	}
	if facts != nil {
		y = paintFacts(c, y, facts, c.Strong)
	} else {
		y = paintFacts(c, y, boundaryFact(v.w), c.Plain)
		y = c.Paragraph(y, sentence, c.Plain)
	}
	if withCrossings && c.H-y > stripRows {
		if strip, ok := v.w.Crossings(v.w.Outlines.Of(v.w.Chosen)); ok {
			widget.Crossings(strip, c.Sub(0, c.H-stripRows, c.W, stripRows).Section)
		}
	}
}
