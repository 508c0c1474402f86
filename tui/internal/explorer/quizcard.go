package explorer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
)

// cardLine is one row of a question's card.
type cardLine struct {
	text  string
	style canvas.Style
	// choice is the one that the row belongs to, or 0. Its votes go on the row that has its number.
	choice   int
	numbered bool
}

// drawCard takes the place of whichever view is open.
func (q *quiz) drawCard(pane canvas.Canvas, f *widget.Frame) {
	const widest = 76 // a longer line is hard to read
	inside := pane.Box("Predict", q.turnout()).Inset()
	inside = inside.Sub(max(inside.W-widest, 0)/2, 0, widest, inside.H)
	textWidth := inside.W
	if q.class.state.Presenting {
		textWidth = inside.W * 3 / 5
	}
	lines := q.cardLines(inside, textWidth)
	first := f.ScrollTo(pane, len(lines), inside.H)
	top := max(inside.H-len(lines), 0) / 2
	for y, line := range lines[first:min(first+inside.H, len(lines))] {
		row := inside.Sub(0, top+y, inside.W, 1)
		row.Text(0, 0, line.text, line.style)
		if line.numbered && q.class.state.Presenting {
			q.drawVotes(row.Sub(textWidth+1, 0, row.W, 1), line.choice)
		}
		if line.choice > 0 && q.awaitsAnswer() {
			f.OnClick(row, func(int, int) { q.marked = line.choice })
		}
	}
}

// cardLines ends with the equations, where they fit.
func (q *quiz) cardLines(c canvas.Canvas, choiceWidth int) (lines []cardLine) {
	question := q.w.Scene.Asking.Question
	for _, text := range c.Wrap(question.Text, c.W) {
		lines = append(lines, cardLine{text: text, style: c.Strong})
	}
	lines = append(lines, cardLine{})
	for i := range question.Choices {
		lines = append(lines, q.choiceLines(c, i+1, choiceWidth)...)
	}
	equations := []cardLine{{}}
	for _, equation := range q.w.Model().WrittenEquations(q.w.System().Local()) {
		for _, text := range c.Hanging(equation, c.W) {
			equations = append(equations, cardLine{text: text, style: c.Dim})
		}
	}
	if len(lines)+len(equations) <= c.H {
		return append(lines, equations...)
	}
	return lines
}

func (q *quiz) choiceLines(c canvas.Canvas, choice, width int) (lines []cardLine) {
	text, pointer, style := q.w.Scene.Asking.Question.Choices[choice-1], "  ", c.Plain
	if choice == q.marked {
		pointer, style = "▸ ", c.Accent.Strengthened()
	}
	if choice == q.choice() {
		text += " " + words.Tied(" ● your vote")
	}
	label := pointer + strconv.Itoa(choice) + "  "
	for i, part := range c.Wrap(text, width-c.Width(label)) {
		lines = append(lines, cardLine{label + part, style, choice, i == 0})
		label = strings.Repeat(" ", c.Width(label))
	}
	return lines
}

// drawVotes has a bar that would be full if the whole class made this choice.
func (q *quiz) drawVotes(row canvas.Canvas, choice int) {
	const countWidth = 3
	roster := q.class.state.Roster
	votes, voters := roster.Votes[choice-1], max(roster.Voters, 1)
	row.Right(countWidth, 0, strconv.Itoa(votes), row.Strong)
	bar := row.Sub(countWidth+1, 0, row.W, 1)
	bar.Fill('·', row.Frame)
	bar.Sub(0, 0, (votes*bar.W+voters-1)/voters, 1).Fill('█', row.Accent)
}

func (q *quiz) turnout() string {
	if q.class.state.Presenting {
		roster := q.class.state.Roster
		return fmt.Sprintf("%d of %d voted", roster.Votes.Total(), roster.Voters)
	}
	return ""
}

// drawWaiting takes the place of the verdict.
func (q *quiz) drawWaiting(c canvas.Canvas) {
	text := "The verdict and the run wait for your answer."
	switch {
	case q.class.state.Following && q.choice() > 0:
		text = "Your vote is in. You can change it until the teacher reveals."
	case q.class.state.Following:
		text = "Choose, and press Enter to vote."
	case q.w.Scene.HidesVerdict():
		text = "Change any value: the result stays hidden until A reveals it."
	case q.asks():
		text = "A reveals the answer, the verdict and the run."
	}
	x := c.Text(0, 0, " HIDDEN ", c.Accent.Badge())
	c.Sub(x+1, 0, c.W, c.H).Paragraph(0, text, c.Strong)
}

// outcome has the notes for a question whose answer is out, in rows of a width.
func (q *quiz) outcome(t *canvas.Theme, width int) []note {
	asking := q.w.Scene.Asking
	name := func(choice int) string { return strings.TrimSuffix(asking.Question.Choices[choice-1], ".") }
	var result note
	mine, right := q.choice(), q.rightChoice()
	switch {
	case mine > 0 && mine == right:
		result = note{"Right: " + name(mine) + ".", t.Stable.Strengthened()}
	case mine > 0 && right > 0:
		result = note{"You said: " + name(mine) + ". The answer: " + name(right) + ".", t.Caution.Strengthened()}
	case mine > 0:
		result = note{"You said: " + name(mine) + ".", t.Strong}
	case right > 0:
		result = note{"The answer: " + name(right) + ".", t.Strong}
	}
	return slices.DeleteFunc([]note{result, {q.votesCast(t, width), t.Dim}, {asking.Question.Because, t.Plain}}, func(n note) bool { return n.text == "" })
}

// votesCast gives the choices by their numbers if their words do not fit two rows.
func (q *quiz) votesCast(t *canvas.Theme, width int) string {
	asking := q.w.Scene.Asking
	if asking.Votes.Total() == 0 {
		return ""
	}
	var named, numbered []string
	for i, choice := range asking.Question.Choices {
		named = append(named, words.Tied(fmt.Sprintf("%s (%d)", choice, asking.Votes[i])))
		numbered = append(numbered, fmt.Sprintf("%d for no. %d", asking.Votes[i], i+1))
	}
	text := "Votes: " + words.Heading(named...)
	if len(t.Wrap(text, width)) <= 2 {
		return text
	}
	return "Votes: " + words.Heading(numbered...)
}
