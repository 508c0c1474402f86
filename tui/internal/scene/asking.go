package scene

import "taustar/presets"

// Asking is a question put about a scene. The zero value asks nothing.
type Asking struct {
	// Serial tells one putting of a question from another, and so whose votes count.
	Serial   Serial
	Question *presets.Question
	Revealed bool
	// Votes is how a class had voted when the answer was revealed.
	Votes Tally
}

// Tally counts the votes for each choice.
type Tally [presets.MaxChoices]int

// Total returns the number of votes.
func (t Tally) Total() (total int) {
	for _, votes := range t {
		total += votes
	}
	return total
}

// Concealed reports whether a question is open. Nothing that depends on the
// analysis or the run may be shown while it is.
func (s Scene) Concealed() bool { return s.Asking.Question != nil && !s.Asking.Revealed }
