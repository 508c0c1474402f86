package explorer

import (
	"time"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/background"
	"taustar/tui/internal/class"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
)

// classLink sends a presenter's picture to the class, and takes it for a follower.
type classLink struct {
	w     *workspace.Workspace
	seat  *class.Seat // nil outside a class
	state class.State
	// shared is the key of the scene last sent to the class, or taken from it.
	shared scene.Key
	sent   class.Shown
	// followed is the last setting that came from the presenter.
	followed scene.Setting
}

func (c *classLink) isTeacher() bool { return c.seat != nil && c.seat.Teacher }

func (c *classLink) commands() []widget.Command {
	return []widget.Command{
		widget.Bind(widget.Class, "P", "P", "present, or stop", c.togglePresenting).Only(c.isTeacher()),
		widget.Bind(widget.Class, "C", "C", "call everyone back", c.callBack).Only(c.isTeacher()),
		widget.Bind(widget.Class, "W", "W", "who is here, and how far", func() { c.w.Dialog = &rosterDialog{class: c} }).Only(c.isTeacher()).Also("students class roster"),
		widget.Bind(widget.Class, "F", "F", "follow the teacher", c.rejoin).Only(c.seat != nil),
	}
}

func (c *classLink) join() {
	if c.seat != nil {
		c.refresh()
		c.listen(c.seat.Changed(), 0, c.w.Queue.Share.PaceChanges())
		c.listen(c.seat.Moved(), 0, c.w.Queue.Share.FollowInterval)
	}
}

// listen waits before it listens again, so that neither a teacher's held key nor
// the run costs a follower more frames than its share.
func (c *classLink) listen(signal <-chan struct{}, wait time.Duration, nextWait func() time.Duration) {
	q := c.w.Queue
	q.Do(func() tea.Msg {
		background.Sleep(q.Context, wait)
		select {
		case <-q.Context.Done():
			return nil
		case <-signal:
			return background.Result(func() {
				c.refresh()
				c.listen(signal, nextWait(), nextWait)
			})
		}
	})
}

// refresh takes the room's present state.
func (c *classLink) refresh() {
	w, before := c.w, c.state
	c.state = c.seat.Look()
	c.announce(before)
	if !c.state.Following {
		if before.Following {
			w.Scene.Author = ""
		}
		w.Simulation.StopMirroring()
		return
	}
	shown := c.state.Shown
	if !before.Following {
		w.Remember() // so that the student's own work is one undo away
	}
	if !before.Following || c.newQuestion(before) {
		w.Dialog = nil
	}
	key := shown.Scene.Key()
	if !before.Following || key != c.shared || shown.Chosen != before.Chosen {
		w.Show(shown.Scene)
		w.Chosen = shown.Chosen
		c.shared, c.followed = key, scene.SettingOf(shown.Scene.Preset)
	}
	w.Simulation.Mirror(shown.Run)
}

func (c *classLink) newQuestion(before class.State) bool {
	return c.state.Scene.Concealed() && c.state.Scene.Asking.Serial != before.Scene.Asking.Serial
}

// announce tells a student what the teacher has just done.
func (c *classLink) announce(before class.State) {
	w, now := c.w, c.state
	switch {
	case now.Following && now.Scene.Author == c.seat.Name && now.Scene.Run != before.Scene.Run:
		w.Say("The teacher has put your scene on show. The class is looking at it now.")
	case now.Following && now.Scene.Concealed(): // the question speaks for itself
		w.Notice.Text = ""
	case now.Following && !before.Following:
		w.Say("You are following the teacher. Change anything to work on your own copy.")
	case before.Following && !now.Live:
		w.Say("The teacher has stopped presenting. This copy is yours.")
	case c.newQuestion(before) && !now.Presenting:
		w.Say("The teacher has a question for the class. F joins in.")
	}
}

// leaveIfChanged gives a follower who has changed the scene a copy of their own.
func (c *classLink) leaveIfChanged() {
	if c.state.Following && c.w.Scene.Key() != c.shared {
		c.leave()
		c.w.Say("You are on your own copy now, with your own run. F rejoins the teacher.")
	}
}

func (c *classLink) leave() {
	c.seat.Follow(false)
	c.state.Following, c.w.Scene.Author = false, ""
	c.w.Simulation.StopMirroring()
}

func (c *classLink) shown() class.Shown {
	return class.Shown{Scene: c.w.Scene, Chosen: c.w.Chosen, Run: c.w.Simulation.Broadcast()}
}

// broadcast comes after the workspace's Sync, so that the run sent is the scene's own.
func (c *classLink) broadcast() {
	if !c.state.Presenting {
		return
	}
	now, key := c.shown(), c.w.Scene.Key()
	switch {
	case key != c.shared || now.Chosen != c.sent.Chosen:
		c.seat.Show(now)
	case !now.Run.Same(c.sent.Run):
		c.seat.ShowRun(now.Run)
	}
	c.sent, c.shared = now, key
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
	if !c.state.Presenting {
		c.w.Progress = c.w.Progress.WithoutResults() // a rehearsal is not to answer for the class
	}
	c.sent, c.shared = c.shown(), c.w.Scene.Key()
	c.seat.Present(c.sent)
	c.refresh()
	c.w.Say("Everyone sees your screen. C calls back those who wander, and P stops.")
}

func (c *classLink) rejoin() {
	c.seat.Follow(true)
	c.refresh()
	if !c.state.Following {
		c.w.Refuse("No one else is presenting just now.")
	}
}

// putOnShow presents a copy of a student's scene.
func (c *classLink) putOnShow(student string) bool {
	place, ok := c.seat.PlaceOf(student)
	if !ok {
		return false
	}
	s := place.Scene
	s.Author, s.Run, s.Paused = student, scene.NewSerial(), false
	if !s.Concealed() {
		s.Asking = scene.Asking{}
	}
	c.w.Remember()
	c.w.Show(s)
	c.w.Chosen = place.Chosen
	c.w.Sync(false) // or the class would get the old scene's run with the new scene
	c.callBack()
	c.w.Say("Everyone sees " + student + "'s scene. u goes back to yours.")
	return true
}
