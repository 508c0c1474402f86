package explorer

import (
	"fmt"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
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
	const factsOnALine = 4
	theory, seen := c.Top(c.H - 1)
	if facts := v.facts(); withFacts && len(facts) > 0 {
		var line canvas.Canvas
		theory, line = theory.Top(theory.H - 1)
		x := 0
		for _, f := range facts[:min(len(facts), factsOnALine)] {
			x = line.Text(x, 0, f.name+" ", c.Dim)
			x = line.Text(x, 0, f.value, c.Plain) + 3
		}
	}
	word, sentence := v.words()
	x := widget.Badge(theory, 0, 0, word)
	theory.Sub(x+1, 0, c.W, theory.H).Paragraph(0, sentence, c.Strong)

	text, failed := v.w.Seen(0)
	style := c.Plain
	if failed {
		style = c.Caution
	}
	x = seen.Text(0, 0, "seen ", c.Dim)
	seen.Text(x, 0, text, style)
}

type fact struct{ name, value string }

// facts has the most wanted first.
func (v verdictPanel) facts() []fact {
	f, a := &v.w.Findings, v.w.Analysis()
	if a == nil || f.Stale {
		return nil
	}
	equilibrium := words.State(a.Equilibrium, 4)
	if len(f.Equilibria) > 1 {
		equilibrium += " " + words.Tied(fmt.Sprintf("%d of %d", f.Chosen+1, len(f.Equilibria)))
	}
	if !v.w.Model().HasDelay() {
		return []fact{{"E*", equilibrium}}
	}
	facts := []fact{{"τ*", words.CriticalDelay(a)}, {"W1", words.Set(a, 1)}, {"W2", words.Set(a, 2)}, {"E*", equilibrium}}
	if c := a.Critical; c != nil && c.Omega > 0 {
		facts = append(facts, fact{"ω", words.Number(c.Omega, 5) + " at τ*"})
	}
	h1 := "fails"
	if a.StableWithoutDelay {
		h1 = "holds"
	}
	return append(facts, fact{"H1", h1}, fact{"roots", fmt.Sprintf("%d unstable", a.UnstableRoots)}, fact{"stable", "for " + words.Intervals(a, 4)})
}

// drawBox has the verdict in large letters, all the facts and, if asked and there
// is room, the strip of crossings.
func (v verdictPanel) drawBox(box canvas.Canvas, withCrossings bool) {
	const valueColumn, stripRows = 7, 5
	c := box.Box("Stability", "").Inset()
	word, sentence := v.words()
	widget.Banner(c.Sub(0, 1, c.W, widget.BannerHeight), word)
	y, facts := widget.BannerHeight+2, v.facts()
	if facts == nil {
		c.Paragraph(y, sentence, c.Plain)
		return
	}
	style := c.Strong
	for _, f := range facts {
		c.Text(0, y, f.name, c.Dim)
		y = c.Sub(valueColumn, 0, c.W, c.H).Paragraph(y, f.value, style)
		style = c.Plain
	}
	if withCrossings && v.w.Model().HasDelay() && c.H-y > stripRows {
		plot.Ruler(c.Sub(0, c.H-stripRows, c.W, stripRows).Section("Crossings along τ"), v.w.Analysis())
	}
}
