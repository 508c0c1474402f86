package explorer

import (
	"fmt"
	"slices"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/class"
	"taustar/tui/internal/words"
)

type classState struct {
	class.State
	// shared is the key of the scene last sent to the class, or taken from it.
	shared string
}

func inAClass(m *Model) bool { return m.Seat != nil }

func isTeacher(m *Model) bool { return m.Seat != nil && m.Seat.Teacher }

func (m *Model) joinClass() {
	if m.Seat != nil {
		m.lookAtClass()
		m.listenToClass(0)
	}
}

// listenToClass waits before it listens again, so that a teacher's held key
// costs each follower no more frames than its share.
func (m *Model) listenToClass(wait time.Duration) {
	m.do(func() tea.Msg {
		sleep(m.ctx, wait)
		select {
		case <-m.ctx.Done():
			return nil
		case <-m.Seat.Changed():
			return result(func() {
				m.lookAtClass()
				m.listenToClass(m.Share.FrameInterval())
			})
		}
	})
}

func (m *Model) lookAtClass() {
	before := m.class.State
	now := m.Seat.Look()
	switch m.class.State = now; {
	case now.Following && !before.Following:
		m.remember("") // so that the student's own work is one undo away
		m.overlay = nil
		m.say("You are following the teacher. Change anything to work on your own copy.")
	case before.Following && !now.Live:
		m.say("The teacher has stopped presenting. This copy is yours.")
	}
	if now.Following {
		m.show(now.Scene)
		m.class.shared = m.scene.Key()
	}
}

func (m *Model) syncClass() {
	c := &m.class
	if !c.Presenting && !c.Following {
		return
	}
	switch key := m.scene.Key(); {
	case key == c.shared:
	case c.Presenting:
		c.shared = key
		m.Seat.Show(m.scene)
	default:
		c.Following = false
		m.Seat.Follow(false)
		m.say("You are on your own copy now. F rejoins the teacher.")
	}
}

func (m *Model) togglePresenting() {
	if m.class.Presenting {
		m.Seat.StopPresenting()
		m.lookAtClass()
		m.say("You have stopped presenting. Each student keeps a copy.")
		return
	}
	m.callBack()
}

func (m *Model) callBack() {
	m.Seat.Present(m.scene)
	m.lookAtClass()
	m.class.shared = m.scene.Key()
	m.say("Everyone sees your screen. C calls back those who wander, and P stops.")
}

func (m *Model) rejoin() {
	m.Seat.Follow(true)
	if m.lookAtClass(); !m.class.Following {
		m.refuse("No one else is presenting just now.")
	}
}

// classStatus returns the longest wording that fits a width.
func (m *Model) classStatus(width int) string {
	c := m.class
	following := len(slices.DeleteFunc(slices.Clone(c.Students), func(s class.Student) bool { return !s.Following }))
	var forms []string
	switch counts := fmt.Sprintf("%d/%d", following, len(c.Students)); {
	case c.Presenting:
		forms = []string{fmt.Sprintf("presenting: %d connected, %d following", len(c.Students), following), counts + " following", counts}
	case c.Following:
		forms = []string{"following the teacher", "following"}
	case isTeacher(m):
		forms = []string{fmt.Sprintf("teacher: %d connected", len(c.Students)), fmt.Sprint(len(c.Students), " here")}
	case c.Live:
		forms = []string{"on your own: F rejoins", "F rejoins"}
	default:
		return ""
	}
	for _, form := range forms {
		if len(form) <= width {
			return form
		}
	}
	return forms[len(forms)-1]
}

func (m *Model) classHints() []hint {
	switch {
	case m.class.Presenting:
		return []hint{{"C", "call back"}, {"P", "stop"}}
	case isTeacher(m):
		return []hint{{"P", "present"}}
	case m.class.Live && !m.class.Following:
		return []hint{{"F", "follow"}}
	}
	return nil
}

func (m *Model) showRoster() {
	m.overlay = &page{paint: func(box canvas.Canvas, scroll *int) {
		students := slices.SortedStableFunc(slices.Values(m.class.Students), func(a, b class.Student) int { return strings.Compare(a.Name, b.Name) })
		scrolled(box, box.Box(words.Count(len(students), "student"), "● follows  ○ works alone").Inset(), scroll, func(c canvas.Canvas) int {
			const columnWidth = 24
			columns := max(c.W/columnWidth, 1)
			for i, s := range students {
				cell, mark, style := c.Sub(i%columns*columnWidth, i/columns, columnWidth-1, 1), "○ ", c.Dim
				if s.Following {
					mark, style = "● ", c.Plain
				}
				cell.Text(0, 0, mark+s.Name, style)
			}
			return (len(students) + columns - 1) / columns
		})
	}}
}
