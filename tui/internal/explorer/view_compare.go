package explorer

import (
	"strings"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
)

// spaceMargin is the room for the x axis that the two sides share.
const spaceMargin = 3

// drawComparison always has nonlocal on the left, whichever is the present variant.
func (m *Model) drawComparison(c canvas.Canvas) {
	f := &m.findings
	if f.other.Preset.System == nil || !m.model().HasMean() {
		m.drawLive(c)
		return
	}
	columns, species := m.mapColumns(), m.scene.Species
	left, right := c.Left(columns + spaceMargin + 2)
	for side, v := range []verdict{f.verdict, f.other} {
		box, margin, note := left, spaceMargin, words.Species(m.model().Species[species])+"(x, t)"
		if v.Preset.System.Local() {
			box, margin, note = right, 0, m.clock()
		}
		inside := box.Box(words.Variant(v.Preset.System), note)
		textRows := 3
		if inside.W >= 48 {
			textRows = 2
		}
		chart, text := inside.Top(inside.H - textRows)
		chart, bar := chart.Left(margin + columns)
		m.drawSweep(chart, margin, side, species)
		m.scale(species).Bar(bar.Sub(0, 0, bar.W, bar.H-2))

		text = text.Inset()
		word, _ := v.words()
		if x := badge(text, 0, 0, word); v.Analysis != nil && v.Analysis.Critical != nil {
			text.Text(x+1, 0, "τ* = "+words.Delay(v.Analysis.Critical.Tau), c.Strong)
		}
		seen, _ := m.seen(side)
		if len(c.Wrap(seen, text.W)) >= text.H {
			seen, _, _ = strings.Cut(seen, ", amplitude")
		}
		text.Paragraph(1, seen, c.Plain)
	}
}
