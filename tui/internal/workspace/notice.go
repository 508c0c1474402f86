package workspace

import (
	"time"

	"taustar/tui/internal/words"
)

// Notice is a brief message. It has no text when there is none.
type Notice struct {
	Text string
	// Refusal marks one that says why a key could not act.
	Refusal bool
	serial  int
}

// noticeTime is long enough to read two lines.
const noticeTime = 6 * time.Second

// Say tells of an effect that cannot be seen.
func (w *Workspace) Say(text string) { w.announce(Notice{Text: text}) }

// Refuse says why a key could not act.
func (w *Workspace) Refuse(text string) { w.announce(Notice{Text: text, Refusal: true}) }

// Report refuses with an error's message, if there is one.
func (w *Workspace) Report(err error) {
	if err != nil {
		w.Refuse(words.Sentence(err))
	}
}

func (w *Workspace) announce(n Notice) {
	n.serial = w.Notice.serial + 1
	w.Notice = n
	w.Queue.After(noticeTime, func() {
		if w.Notice.serial == n.serial {
			w.Notice.Text = ""
		}
	})
}
