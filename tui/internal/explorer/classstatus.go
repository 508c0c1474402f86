package explorer

import (
	"fmt"

	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
)

// status returns the longest wording that fits a width.
func (c *classLink) status(width int) string {
	present, following := len(c.state.Roster.Students), c.state.Roster.Following()
	forms := []string{""}
	switch {
	case c.state.Presenting:
		counts := fmt.Sprintf("%d/%d", following, present)
		forms = []string{fmt.Sprintf("presenting: %d connected, %d following", present, following), counts + " following", counts}
	case c.state.Following:
		forms = []string{"following the teacher", "following"}
	case c.isTeacher():
		forms = []string{fmt.Sprintf("teacher: %d connected", present), fmt.Sprint(present, " here")}
	case c.state.Scene.Concealed():
		forms = []string{"a question is open: F joins in", "question: F"}
	case c.state.Live:
		forms = []string{"on your own: F rejoins", "F rejoins"}
	}
	return words.Longest(width, forms...)
}

func (c *classLink) hints() []widget.Hint {
	switch {
	case c.state.Presenting:
		return []widget.Hint{{Key: "A", Word: "ask"}, {Key: "W", Word: "class"}, {Key: "C", Word: "call back"}, {Key: "P", Word: "stop"}}
	case c.isTeacher():
		return []widget.Hint{{Key: "P", Word: "present"}, {Key: "W", Word: "class"}}
	case c.state.Live && !c.state.Following:
		return []widget.Hint{{Key: "F", Word: "follow"}}
	}
	return nil
}
