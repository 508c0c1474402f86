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
	// About is the setting whose verdict is asked for. A lesson's question has none.
	About Setting
}

// verdictQuestion has no answer of its own: the analysis gives it.
var verdictQuestion = &presets.Question{
	Text:    "Is the equilibrium stable or unstable at these values?",
	Choices: []string{"Stable", "Unstable"},
}

// AskingVerdict returns the question that can be put about any scene.
func (s Scene) AskingVerdict() Asking {
	return Asking{Serial: NewSerial(), Question: verdictQuestion, About: SettingOf(s.Preset)}
}

// OfVerdict reports whether the question is the one of [Scene.AskingVerdict].
func (a Asking) OfVerdict() bool { return a.Question == verdictQuestion }

// HidesVerdict reports whether that question is open. It stays so when the scene
// changes, so that a teacher can set one up unseen.
func (s Scene) HidesVerdict() bool { return s.Concealed() && s.Asking.OfVerdict() }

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
