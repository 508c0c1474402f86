package explorer

import (
	"slices"
	"strconv"

	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// quiz puts questions, takes answers, and keeps the result hidden until then.
type quiz struct {
	w     *workspace.Workspace
	class *classLink
	// asking is the question that marked belongs to. marked counts from 1, and is 0
	// at first, so that a stray Enter answers nothing.
	asking scene.Serial
	marked int
}

func (q *quiz) commands() []widget.Command {
	return []widget.Command{widget.Bind(widget.Presets, "A", "A", "hide the verdict and ask; reveal", q.askOrReveal).Also("question quiz vote answer")}
}

// asks reports whether this user puts the question, and does not answer it.
func (q *quiz) asks() bool {
	return q.class.state.Presenting || (!q.class.state.Following && q.w.Scene.Asking.OfVerdict())
}

// awaitsAnswer reports whether the keys choose among a question's choices.
func (q *quiz) awaitsAnswer() bool { return q.w.Scene.Concealed() && !q.asks() }

// holdsValues reports whether an open question is about values that this user may not change.
func (q *quiz) holdsValues() bool {
	return q.w.Scene.Concealed() && (q.class.state.Following || !q.w.Scene.HidesVerdict())
}

func (q *quiz) sync() {
	s := &q.w.Scene
	result := q.w.Progress.Of(*s)
	switch {
	case s.Asking.Question == nil:
	case q.class.state.Following:
		q.recordVote()
	case !s.Asking.OfVerdict():
		s.Asking.Revealed = s.Asking.Revealed || result.Seen
	case s.Asking.About == scene.SettingOf(s.Preset):
	case s.Concealed():
		s.Asking = s.AskingVerdict() // votes on other values do not count
	default:
		s.Asking = scene.Asking{}
	}
	if s.Asking.Serial != q.asking {
		q.asking, q.marked = s.Asking.Serial, 0
		if q.class.state.Following {
			q.marked = q.class.state.Vote
		}
	}
}

// recordVote waits for the answer to be out, or the student could see it alone.
func (q *quiz) recordVote() {
	s, vote := q.w.Scene, q.class.state.Vote
	if s.Asking.Revealed && (vote > 0 || !q.w.Progress.Of(s).Seen) {
		q.record(true, vote)
	}
}

func (q *quiz) record(seen bool, choice int) {
	w := q.w
	if !w.Scene.Asking.OfVerdict() {
		result := w.Progress.Of(w.Scene)
		result.Seen, result.Choice = seen, choice
		w.Progress = w.Progress.With(w.Scene, result)
	}
}

// choice returns this user's answer, or 0.
func (q *quiz) choice() int {
	switch {
	case q.class.state.Following:
		return q.class.state.Vote
	case q.w.Scene.Asking.OfVerdict():
		return 0
	}
	return q.w.Progress.Of(q.w.Scene).Choice
}

// rightChoice returns the answer, or 0 if no choice is right.
func (q *quiz) rightChoice() int {
	asking := q.w.Scene.Asking
	switch {
	case !asking.OfVerdict():
		return asking.Question.Answer
	case q.w.Findings.Stale:
		return 0
	}
	word, _ := q.w.Findings.Words()
	return slices.Index([]string{words.Stable, words.Unstable}, word) + 1
}

func (q *quiz) askOrReveal() {
	s := &q.w.Scene
	own := s.LessonStep().Question
	switch {
	case q.class.state.Following:
		q.w.Refuse("While you follow, the teacher asks and reveals.")
		return
	case s.Concealed():
		q.reveal(0)
		return
	case own != nil && s.AsOpened():
		s.Asking, s.Run = scene.Asking{Serial: scene.NewSerial(), Question: own}, scene.NewSerial()
		q.record(false, 0)
	default:
		s.Asking = s.AskingVerdict()
	}
	if q.class.isTeacher() && !q.class.state.Live {
		q.class.callBack()
	}
}

func (q *quiz) reveal(choice int) {
	s := &q.w.Scene
	s.Asking.Revealed, s.Paused = true, false
	if q.class.state.Presenting {
		s.Asking.Votes = q.class.seat.Look().Roster.Votes
	}
	q.record(true, choice)
}

var choiceMoves = map[string]int{"up": -1, "k": -1, "down": 1, "j": 1}

// press reports whether a key was one that chooses or answers.
func (q *quiz) press(name string) bool {
	count := len(q.w.Scene.Asking.Question.Choices)
	number, _ := strconv.Atoi(name)
	move := choiceMoves[name]
	switch {
	case move != 0:
		q.marked = min(max(q.marked+move, 1), count)
	case number >= 1 && number <= count:
		q.marked = number
	case name != "enter":
		return false
	case q.marked == 0:
		q.w.Refuse("Choose first, with ↑↓ or a number.")
	case q.class.state.Following:
		q.class.seat.Vote(q.asking, q.marked)
		q.class.refresh()
	default:
		q.reveal(q.marked)
	}
	return true
}

// The commands that tell nothing while a question is open, by their labels in the
// help: for anyone, for whoever is not following, and for whoever asks for a verdict.
// A command that is not listed waits for the answer.
var (
	alwaysHarmless = []string{"?", "q", "ctrl+z", ", .", "b", "A"}
	movingOn       = []string{"n p", "g", "G", "/", "y", "F", "P", "C", "W"}
	settingUp      = []string{"↑↓", "←→", "H L", "enter", "m", "u", "R", "E", "i"}
)

// allows reports whether a command may act, and otherwise says why not.
func (q *quiz) allows(c widget.Command) bool {
	label, following := c.Help().Key, q.class.state.Following
	switch {
	case !q.w.Scene.Concealed(), slices.Contains(alwaysHarmless, label):
		return true
	case !following && slices.Contains(movingOn, label), !q.holdsValues() && slices.Contains(settingUp, label):
		return true
	case following:
		q.w.Refuse("That waits until the teacher reveals the answer.")
	case q.asks():
		q.w.Refuse("That waits until the answer is out. A reveals it.")
	default:
		q.w.Refuse("That waits for your answer. Choose with ↑↓, and press Enter.")
	}
	return false
}

func (q *quiz) hints() []widget.Hint {
	switch {
	case q.class.state.Following:
		return []widget.Hint{{Key: "↑↓", Word: "choose"}, {Key: "enter", Word: "vote"}}
	case !q.asks():
		return []widget.Hint{{Key: "↑↓", Word: "choose"}, {Key: "enter", Word: "answer"}, {Key: "n", Word: "skip"}, {Key: "p", Word: "back"}}
	}
	hints := []widget.Hint{{Key: "A", Word: "reveal"}}
	if q.class.state.Presenting {
		hints = append(hints, widget.Hint{Key: "W", Word: "class"}, widget.Hint{Key: "C", Word: "call back"})
	}
	if q.w.Scene.Asking.OfVerdict() {
		return append(hints, exploringHints...)
	}
	return append(hints, widget.Hint{Key: "n", Word: "skip"})
}
