package explorer

import (
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// note is a paragraph under the verdict.
type note struct {
	text  string
	style canvas.Style
}

func (m *Model) notes(t *canvas.Theme) []note {
	s := m.w.Scene
	if err := m.watcher.problem(); err != nil {
		return []note{{words.Sentence(err) + " The last good model is still shown.", t.Caution}}
	}
	if s.Step == 0 {
		return []note{{s.Preset.Note, t.Plain}, {s.Preset.Caveat, t.Dim}}
	}
	notes := []note{{s.Preset.Note, t.Plain}}
	if try := s.Lesson.Steps[s.Step-1].Try; try != "" {
		notes = append(notes, note{"Try: " + try, t.Accent})
	}
	return notes
}

func rowsOf(c canvas.Canvas, notes []note) (rows int) {
	for _, n := range notes {
		rows += len(c.Wrap(n.text, c.W))
	}
	return rows
}

func drawNotes(c canvas.Canvas, notes []note, notice workspace.Notice) {
	if notice.Text != "" {
		notes = []note{{notice.Text, c.Accent}}
		if notice.Refusal {
			notes[0].style = c.Caution
		}
	}
	y := 0
	for _, n := range notes {
		y = c.Paragraph(y, n.text, n.style)
	}
}
