package explorer

import (
	"fmt"
	"strings"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
)

func badge(c canvas.Canvas, x, y int, word string) int {
	return c.Text(x, y, " "+word+" ", words.VerdictStyle(c.Theme, word).Badge())
}

func (m *Model) verdictWords() (word, sentence string) {
	if m.findings.stale {
		return "WORKING", "this model takes a moment to analyse"
	}
	return m.findings.words()
}

func (m *Model) verdictRows() int {
	switch {
	case m.roomy():
		return 2
	case m.width < 80:
		return 4
	}
	return 3
}

// drawVerdict writes the theory's verdict, and under it what the simulation shows.
func (m *Model) drawVerdict(c canvas.Canvas) {
	word, sentence := m.verdictWords()
	theory, seen := c.Top(c.H - 1)
	facts := m.facts()
	if !m.roomy() && len(facts) > 0 {
		var line canvas.Canvas
		theory, line = theory.Top(theory.H - 1)
		x := 0
		for _, f := range facts[:min(len(facts), 4)] {
			x = line.Text(line.Text(x, 0, f.name, c.Dim)+1, 0, f.value, c.Plain) + 3
		}
	}
	theory.Sub(badge(theory, 0, 0, word)+1, 0, c.W, theory.H).Paragraph(0, sentence, c.Strong)
	text, bad := m.seen(0)
	style := c.Plain
	if bad {
		style = c.Caution
	}
	seen.Text(seen.Text(0, 0, "seen ", c.Dim), 0, text, style)
}

type fact struct{ name, value string }

// facts has the most wanted first.
func (m *Model) facts() []fact {
	f, a := &m.findings, m.analysis()
	if a == nil || f.stale {
		return nil
	}
	equilibrium := words.State(a.Equilibrium, 4)
	if len(f.Equilibria) > 1 {
		equilibrium += " " + words.Tied(fmt.Sprintf("%d of %d", f.Chosen+1, len(f.Equilibria)))
	}
	if !m.model().HasDelay() {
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

func (m *Model) drawFacts(c canvas.Canvas) {
	word, sentence := m.verdictWords()
	banner(c.Sub(0, 1, c.W, bannerHeight), word)
	y := bannerHeight + 2
	facts := m.facts()
	if facts == nil {
		c.Paragraph(y, sentence, c.Plain)
	}
	for i, f := range facts {
		style := c.Plain
		if i == 0 {
			style = c.Strong
		}
		c.Text(0, y, f.name, c.Dim)
		y = c.Sub(7, 0, c.W, c.H).Paragraph(y, f.value, style)
	}
	if facts != nil && m.model().HasDelay() && m.view() != modesView && c.H-y >= 6 {
		m.drawRuler(section(c.Sub(0, max(y+1, c.H-5), c.W, 5), "Crossings along τ"))
	}
}

// letters are five pixels high, for the two verdicts that a class must tell
// apart from the back of the room.
var letters = map[rune][5]string{
	'S': {"###", "#  ", "###", "  #", "###"},
	'T': {"###", " # ", " # ", " # ", " # "},
	'A': {" # ", "# #", "###", "# #", "# #"},
	'B': {"## ", "# #", "## ", "# #", "## "},
	'L': {"#  ", "#  ", "#  ", "#  ", "###"},
	'E': {"###", "#  ", "## ", "#  ", "###"},
	'U': {"# #", "# #", "# #", "# #", "###"},
	'N': {"#  #", "## #", "# ##", "#  #", "#  #"},
}

var halves = map[[2]byte]rune{{'#', '#'}: '█', {'#', ' '}: '▀', {' ', '#'}: '▄'}

const bannerHeight = 3

// banner draws the verdict large.
func banner(c canvas.Canvas, word string) {
	if c.ASCII || (word != words.Stable && word != words.Unstable) {
		badge(c, max(c.W-len(word)-2, 0)/2, 1, word)
		return
	}
	var rows [2 * bannerHeight]string
	for _, letter := range word {
		for y := range 5 {
			rows[y] += letters[letter][y] + " "
		}
	}
	rows[5] = strings.Repeat(" ", len(rows[0]))
	left := max(c.W-len(rows[0])+1, 0) / 2
	for y := range bannerHeight {
		for x := range len(rows[0]) {
			if r := halves[[2]byte{rows[2*y][x], rows[2*y+1][x]}]; r != 0 {
				c.Set(left+x, y, r, words.VerdictStyle(c.Theme, word))
			}
		}
	}
}

// withoutAnalysis explains an empty view, and reports whether it is one.
func (m *Model) withoutAnalysis(c canvas.Canvas, title string) bool {
	if m.analysis() != nil {
		return false
	}
	text := "There is no coexistence equilibrium at these values, so there is nothing to linearise about. Press u to undo."
	if m.findings.err != nil {
		text = sentence(m.findings.err)
	}
	c.Box(title, "").Centred(text, c.Dim)
	return true
}
