package explorer

import (
	"cmp"
	"strings"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// note is a paragraph under the verdict.
type note struct {
	text  string
	style canvas.Style
}

// notes leaves out a preset's own once it is no longer true of what is shown. A
// lesson's text stays, since it asks for the change. A warning of the solver's
// matters more than a preset's note.
func (m *Model) notes(c canvas.Canvas) []note {
	s, warning := m.w.Scene, note{m.w.Warning(), c.Caution}
	switch {
	case s.Concealed():
		return m.ownNotes(c)
	case s.Step > 0 || s.Asking.Revealed || m.watcher.problem() != nil:
		return append(m.ownNotes(c), warning)
	case warning.text != "":
		return []note{warning}
	case !s.AsOpened():
		return []note{{changes(s) + " R goes back to " + s.Origin.Name + ".", c.Dim}}
	}
	return m.ownNotes(c)
}

func (m *Model) ownNotes(c canvas.Canvas) []note {
	s := m.w.Scene
	if err := m.watcher.problem(); err != nil {
		return []note{{words.Sentence(err) + " The last good model is still shown.", c.Caution}}
	}
	switch {
	case s.HidesVerdict():
		return nil
	case s.Concealed():
		return []note{{s.Preset.Note, c.Plain}}
	case s.Asking.Revealed:
		return append(m.quiz.outcome(c.Theme, c.W), m.task(c.Theme))
	case s.Step > 0:
		return []note{{s.Preset.Note, c.Plain}, m.task(c.Theme)}
	}
	return []note{{s.Preset.Note, c.Plain}}
}

// task says what a lesson's step asks the user to do. The two words for a goal
// are of one length, so that meeting it moves no text.
func (m *Model) task(t *canvas.Theme) note {
	step := m.w.Scene.LessonStep()
	goal := cmp.Or(step.Try, step.Goal.String())
	switch {
	case step.Goal.Set() && (m.w.Progress.Of(m.w.Scene).GoalMet || m.goalHolds()):
		return note{"Goal met: " + goal, t.Stable}
	case step.Goal.Set():
		return note{"The goal: " + goal, t.Accent}
	case step.Try != "":
		return note{"Try: " + step.Try, t.Accent}
	}
	return note{}
}

// changes says how a scene differs from its origin.
func changes(s scene.Scene) string {
	var parts []string
	now, origin := s.Preset, s.Origin
	if now.Model.Model != origin.Model.Model {
		parts = append(parts, "the equations")
	}
	for i, p := range now.Model.Parameters {
		was := s.OriginalValue(i)
		if was != now.System.Value(i) {
			parts = append(parts, words.Tied(p.Symbol+" (from "+words.Number(was, 6)+")"))
		}
	}
	if now.System.Local() != origin.System.Local() {
		parts = append(parts, "the competition")
	}
	if now.Equilibrium != origin.Equilibrium {
		parts = append(parts, "the equilibrium")
	}
	if scene.HistoryOf(now) != scene.HistoryOf(origin) || s.Orbit != nil {
		parts = append(parts, "the history")
	}
	return "Changed: " + strings.Join(parts, ", ") + "."
}

// noteRows stays the same when a note is left out, so that the view does not jump.
func (m *Model) noteRows(c canvas.Canvas) int {
	if m.w.Warning() != "" {
		return max(rowsOf(c, m.ownNotes(c)), rowsOf(c, m.notes(c)))
	}
	return rowsOf(c, m.ownNotes(c))
}

func rowsOf(c canvas.Canvas, notes []note) (rows int) {
	for _, n := range notes {
		rows += len(c.Wrap(n.text, c.W))
	}
	return rows
}

func drawNotes(c canvas.Canvas, notes []note) {
	y := 0
	for _, n := range notes {
		y = c.Paragraph(y, n.text, n.style)
	}
}

// drawNotice writes over the lower edge of the body, and so hides none of the text under it.
func drawNotice(body canvas.Canvas, notice workspace.Notice) {
	style, lines := body.Accent, body.Wrap(notice.Text, body.Inset().W)
	if notice.Refusal {
		style = body.Caution
	}
	strip := body.Sub(0, body.H-len(lines), body.W, len(lines))
	strip.Clear()
	strip.Fill(' ', style.Badge())
	strip.Inset().Paragraph(0, notice.Text, style.Badge())
}
