package presets

import (
	"fmt"
	"math"
	"slices"

	"taustar/dynamics/input"
)

// MaxChoices is the most that a question may offer.
const MaxChoices = 6

// Question asks for a prediction, before a step's result is shown.
type Question struct {
	Text    string
	Choices []string
	// Answer counts from 1, and is 0 for a poll.
	Answer int
	// Because gives the reason, once the answer is out.
	Because string
}

var questionKeys = []string{"question", "choices", "answer", "because"}

// readQuestion returns nil if the step asks nothing.
func readQuestion(step input.Table) *Question {
	first := slices.IndexFunc(questionKeys, step.Has)
	if first < 0 {
		return nil
	}
	q := &Question{Text: step.Text("question"), Choices: texts(step.List("choices")), Because: step.Text("because")}
	answer := step.Number("answer")
	count := len(q.Choices)
	switch {
	case q.Text == "":
		step.Fail(questionKeys[first], `the step has no question; add one, as in question = "Will it settle?"`)
	case count < 2 || count > MaxChoices || slices.Contains(q.Choices, ""):
		step.Fail("choices", fmt.Sprintf(`a question needs 2 to %d choices, none of them empty, as in choices = ["Settle", "Swing"]`, MaxChoices))
	case step.Has("answer") && (answer < 1 || answer > float64(count) || answer != math.Trunc(answer)):
		step.Fail("answer", fmt.Sprintf("answer should be the number of a choice, from 1 to %d; leave it out for a poll", count))
	default:
		q.Answer = int(answer)
	}
	return q
}
