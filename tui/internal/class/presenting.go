package class

import "taustar/tui/internal/workspace"

// Present makes a teacher the presenter, and calls every student to follow.
func (s *Seat) Present(shown Shown) {
	r := s.room
	r.change(func() {
		if s.Teacher {
			r.presenter, r.shown = s, shown
			for _, other := range r.seats {
				other.following = !other.Teacher
			}
		}
	}, everyone)
}

// StopPresenting does nothing unless the seat is the presenter's.
func (s *Seat) StopPresenting() {
	r, was := s.room, false
	r.change(func() {
		was = r.presenter == s
		if was {
			r.presenter, r.shown = nil, Shown{}
			for _, other := range r.seats {
				other.following = false
			}
		}
	}, func(*Seat) bool { return was })
}

// Show passes on a change by the presenter. Those who work alone hear only of a question.
func (s *Seat) Show(shown Shown) {
	r, asked := s.room, false
	r.change(func() {
		if r.presenter == s {
			asked = shown.Scene.Asking != r.shown.Scene.Asking
			r.shown = shown
		}
	}, func(other *Seat) bool { return other.following || asked })
}

// ShowRun passes on the next frame of the presenter's run.
func (s *Seat) ShowRun(run workspace.Broadcast) {
	r := s.room
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.presenter != s {
		return
	}
	r.shown.Run = run
	for _, other := range r.seats {
		if other.following {
			other.moved.Raise()
		}
	}
}

// Follow starts or stops following the presenter, if there is one.
func (s *Seat) Follow(follow bool) {
	r := s.room
	r.change(func() { s.following = follow && r.presenter != nil && r.presenter != s }, isTeacher)
}
