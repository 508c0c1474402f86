package explorer

import (
	"fmt"
	"slices"
	"strings"

	"taustar/bifurcation"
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
	const leastOnALine = 4
	theory, seen := c.Top(c.H - 1)
	if facts := v.facts(); withFacts && len(facts) > 0 {
		var line canvas.Canvas
		theory, line = theory.Top(theory.H - 1)
		x, throughEquilibrium := 0, 1+slices.IndexFunc(facts, func(f fact) bool { return f.name == equilibriumName })
		for _, f := range facts[:min(len(facts), max(throughEquilibrium, leastOnALine))] {
			x = line.Text(x, 0, f.name+" ", c.Dim)
			x = line.Text(x, 0, f.value, c.Plain) + 3
		}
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
	if all := v.w.Model().Parameters; len(all) > 0 {
		x = row.Text(x+1, 0, all[v.w.Chosen].Symbol+" = "+words.Number(v.w.System().Value(v.w.Chosen), 6), row.Strong)
	}
	v.drawSeen(row.Sub(x+2, 0, row.W, 1))
}

const equilibriumName = "E*"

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
	boundary := v.boundary()
	if !v.w.Model().HasDelay() {
		return slices.Concat(v.threshold(), []fact{{equilibriumName, equilibrium}}, boundary)
	}
	τ := words.DelaySymbol(a.System)
	facts := []fact{
		{τ + "*", words.CriticalDelay(a)}, {words.SetName(a.System, 1), words.Set(a, 1)}, {words.SetName(a.System, 2), words.Set(a, 2)},
	}
	if len(a.Set(3)) > 0 {
		facts = append(facts, fact{"≥3ω", words.Set(a, 3)})
	}
	facts = append(facts, fact{equilibriumName, equilibrium})
	facts = append(facts, v.threshold()...)
	if c := a.Critical; c != nil && c.Omega > 0 {
		facts = append(facts, fact{"ω", words.Number(c.Omega, 5) + " at " + τ + "*"})
	}
	h1 := "fails"
	if a.StableWithoutDelay {
		h1 = "holds"
	}
	roots := fmt.Sprint(a.UnstableRoots)
	if a.Runaway != bifurcation.NoRunaway {
		roots = "infinitely many"
	}
	facts = append(facts, fact{words.Hypothesis(a.System), h1}, fact{"roots", roots + " unstable"})
	return slices.Concat(facts, []fact{{"stable", "for " + words.Intervals(a, 4)}}, boundary)
}

// threshold is the nearest value of the chosen parameter at which the verdict
// turns, unless that parameter is τ.
func (v verdictPanel) threshold() []fact {
	w := v.w
	if _, ok := w.Along(); !ok {
		return nil
	}
	text := "…"
	if path := w.Paths.Outline(w.Chosen); path != nil {
		text = "none on its slider"
		if e, ok := path.Threshold(w.System().Value(w.Chosen)); ok {
			text = words.Threshold(e)
		}
	}
	return []fact{{w.Model().Parameters[w.Chosen].Symbol + "*", text}}
}

// boundary lists the stable ones first, since there may be no room for them all.
func (v verdictPanel) boundary() []fact {
	const mostListed = 3
	var stable, others []string
	for _, e := range v.w.Findings.Boundary {
		if e.Stability == bifurcation.Stable {
			stable = append(stable, words.Boundary(e, 4))
		} else {
			others = append(others, words.Boundary(e, 4))
		}
	}
	list := slices.Concat(stable, others)
	if len(list) > mostListed {
		list = append(list[:mostListed], words.Tied(fmt.Sprintf("%d more", len(list)-mostListed)))
	}
	if len(list) == 0 || v.w.Findings.Stale {
		return nil
	}
	return []fact{{"boundary", strings.Join(list, ", ")}}
}

// drawBox has all the facts and, where there is room, the verdict in large
// letters and the strip of crossings.
func (v verdictPanel) drawBox(box canvas.Canvas, withCrossings bool) {
	const stripRows, mostFacts = 5, 8
	c := box.Box("Stability", "").Inset()
	word, sentence := v.words()
	y, facts := 0, v.facts()
	if bannerRows := widget.BannerHeight + 2; c.H >= bannerRows+mostFacts && c.W >= widget.BannerWidth {
		widget.Banner(c.Sub(0, 1, c.W, widget.BannerHeight), word)
		y = bannerRows
	}
	if facts != nil {
		y = paintFacts(c, y, facts, c.Strong)
	} else {
		y = c.Paragraph(paintFacts(c, y, v.boundary(), c.Plain), sentence, c.Plain)
	}
	if withCrossings && c.H-y > stripRows {
		if strip, ok := v.w.Crossings(v.w.Paths.Outline(v.w.Chosen)); ok {
			widget.Crossings(strip, c.Sub(0, c.H-stripRows, c.W, stripRows).Section)
		}
	}
}

// paintFacts gives the first a style of its own, and returns the row after the last.
func paintFacts(c canvas.Canvas, y int, facts []fact, style canvas.Style) int {
	const valueColumn = 7
	for _, f := range facts {
		x := c.Text(0, y, f.name, c.Dim)
		y = c.Sub(max(x+1, valueColumn), 0, c.W, c.H).Paragraph(y, f.value, style)
		style = c.Plain
	}
	return y
}
