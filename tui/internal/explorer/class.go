package explorer

import (
	"fmt"
	"slices"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/background"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/class"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// classLink sends a presenter's scene to the class, and takes it for a follower.
type classLink struct {
	w     *workspace.Workspace
	seat  *class.Seat // nil outside a class
	state class.State
	// shared is the key of the scene last sent to the class, or taken from it.
	shared scene.Key
}

func (c *classLink) isTeacher() bool { return c.seat != nil && c.seat.Teacher }

func (c *classLink) commands() []widget.Command {
	return []widget.Command{
		widget.Bind(widget.Class, "P", "P", "present, or stop", c.togglePresenting).Only(c.isTeacher()),
		widget.Bind(widget.Class, "C", "C", "call everyone back", c.callBack).Only(c.isTeacher()),
		widget.Bind(widget.Class, "W", "W", "who is here", c.showRoster).Only(c.isTeacher()),
		widget.Bind(widget.Class, "F", "F", "follow the teacher", c.rejoin).Only(c.seat != nil),
	}
}

func (c *classLink) join() {
	if c.seat != nil {
		c.refresh()
		c.listen(0)
	}
}

// listen waits before it listens again, so that a teacher's held key costs each
// follower no more frames than its share.
func (c *classLink) listen(wait time.Duration) {
	q := c.w.Queue
	q.Do(func() tea.Msg {
		background.Sleep(q.Context, wait)
		select {
		case <-q.Context.Done():
			return nil
		case <-c.seat.Changed():
			return background.Result(func() {
				c.refresh()
				c.listen(q.Share.FrameInterval())
			})
		}
	})
}

// refresh takes the room's present state.
func (c *classLink) refresh() {
	w, before := c.w, c.state
	c.state = c.seat.Look()
	switch {
	case c.state.Following && !before.Following:
		w.Remember() // so that the student's own work is one undo away
		w.Dialog = nil
		w.Say("You are following the teacher. Change anything to work on your own copy.")
	case before.Following && !c.state.Live:
		w.Say("The teacher has stopped presenting. This copy is yours.")
	}
	if c.state.Following {
		w.Show(c.state.Scene)
		c.shared = w.Scene.Key()
	}
}

func (c *classLink) sync() {
	if !c.state.Presenting && !c.state.Following {
		return
	}
	switch key := c.w.Scene.Key(); {
	case key == c.shared:
	case c.state.Presenting:
		c.shared = key
		c.seat.Show(c.w.Scene)
	default:
		c.state.Following = false
		c.seat.Follow(false)
		c.w.Say("You are on your own copy now. F rejoins the teacher.")
	}
}

func (c *classLink) togglePresenting() {
	if !c.state.Presenting {
		c.callBack()
		return
	}
	c.seat.StopPresenting()
	c.refresh()
	c.w.Say("You have stopped presenting. Each student keeps a copy.")
}

func (c *classLink) callBack() {
	c.seat.Present(c.w.Scene)
	c.refresh()
	c.shared = c.w.Scene.Key()
	c.w.Say("Everyone sees your screen. C calls back those who wander, and P stops.")
}

func (c *classLink) rejoin() {
	c.seat.Follow(true)
	c.refresh()
	if !c.state.Following {
		c.w.Refuse("No one else is presenting just now.")
	}
}

// status returns the longest wording that fits a width.
func (c *classLink) status(width int) string {
	present, following := len(c.state.Students), 0
	for _, s := range c.state.Students {
		if s.Following {
			following++
		}
	}
	forms := []string{""}
	switch {
	case c.state.Presenting:
		counts := fmt.Sprintf("%d/%d", following, present)
		forms = []string{fmt.Sprintf("presenting: %d connected, %d following", present, following), counts + " following", counts}
	case c.state.Following:
		forms = []string{"following the teacher", "following"}
	case c.isTeacher():
		forms = []string{fmt.Sprintf("teacher: %d connected", present), fmt.Sprint(present, " here")}
	case c.state.Live:
		forms = []string{"on your own: F rejoins", "F rejoins"}
	}
	return words.Longest(width, forms...)
}

func (c *classLink) hints() []widget.Hint {
	switch {
	case c.state.Presenting:
		return []widget.Hint{{Key: "C", Word: "call back"}, {Key: "P", Word: "stop"}}
	case c.isTeacher():
		return []widget.Hint{{Key: "P", Word: "present"}}
	case c.state.Live && !c.state.Following:
		return []widget.Hint{{Key: "F", Word: "follow"}}
	}
	return nil
}

func (c *classLink) showRoster() {
	c.w.Dialog = &page{
		title: func() (string, string) {
			return words.Count(len(c.state.Students), "student"), "● follows  ○ works alone"
		},
		paint: func(list canvas.Canvas) int { return paintRoster(list, c.state.Students) },
	}
}

func paintRoster(c canvas.Canvas, students []class.Student) int {
	const columnWidth = 24
	columns := max(c.W/columnWidth, 1)
	byName := func(a, b class.Student) int { return strings.Compare(a.Name, b.Name) }
	for i, s := range slices.SortedStableFunc(slices.Values(students), byName) {
		mark, style := "○ ", c.Dim
		if s.Following {
			mark, style = "● ", c.Plain
		}
		c.Sub(i%columns*columnWidth, i/columns, columnWidth-1, 1).Text(0, 0, mark+s.Name, style)
	}
	return (len(students) + columns - 1) / columns
}
