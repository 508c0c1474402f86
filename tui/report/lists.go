package report

import (
	"fmt"

	"taustar/presets"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
)

// Presets lists presets under their models.
func (t Terminal) Presets(list []presets.Preset) string {
	s, column := t.sheet(), 0
	for _, p := range list {
		column = max(column, min(s.Width(p.Name)+2, s.width/2))
	}
	for i, p := range list {
		if i == 0 || p.Model.Model != list[i-1].Model.Model {
			if i > 0 {
				s.gap()
			}
			s.paragraph(p.Model.Title, s.Strong)
			s.paragraph(p.Model.Citation, s.Dim)
		}
		s.entry(p.Name, column, words.Heading(p.Title, words.Variant(p.System), words.DelaySymbol(p.System)+" = "+words.Number(p.System.Tau(), 6)), s.Accent)
		s.entry("", column, p.Note, s.Plain)
	}
	return s.String()
}

// Models lists models with their equations.
func (t Terminal) Models(list []presets.Model) string {
	s := t.sheet()
	for i, m := range list {
		if i > 0 {
			s.gap()
		}
		s.paragraph(m.Name+": "+m.Title, s.Strong)
		for _, equation := range m.WrittenEquations(false) {
			s.entry("", indent, equation, s.Plain)
		}
		s.entry("", indent, words.Parameters(m.System()), s.Dim)
	}
	return s.String()
}

// Comparisons writes printed against computed values, paper by paper.
func (t Terminal) Comparisons(rows []presets.Comparison) string {
	s := t.sheet()
	counts := map[presets.Standing]int{}
	for start, end := 0, 0; start < len(rows); start = end {
		for ; end < len(rows) && rows[end].Paper == rows[start].Paper; end++ {
			counts[rows[end].Standing]++
		}
		s.paragraph(rows[start].Paper, s.Strong)
		s.block(widget.Comparisons(s.Theme, s.width, "quantity", rows[start:end]))
		s.gap()
	}
	s.paragraph(fmt.Sprintf("%d agree, %d differ, and %d are inferred.", counts[presets.Agrees], counts[presets.Differs], counts[presets.Inferred]), s.Strong)
	return s.String()
}
