// Package class passes a teacher's scene to the students who follow it.
package class

import (
	"slices"
	"sync"

	"taustar/tui/internal/scene"
)

// Room is everyone on one server. The zero value is an empty room.
type Room struct {
	mutex     sync.Mutex
	seats     []*Seat
	presenter *Seat
	scene     scene.Scene
}

// Seat is one explorer's place in a room.
type Seat struct {
	Name    string
	Teacher bool

	room      *Room
	wake      chan struct{}
	following bool
}

// Join adds a seat. If someone is presenting, it follows unless alone is set.
func (r *Room) Join(name string, teacher, alone bool) *Seat {
	s := &Seat{Name: name, Teacher: teacher, room: r, wake: make(chan struct{}, 1)}
	r.change(func() {
		r.seats, s.following = append(r.seats, s), r.presenter != nil && !teacher && !alone
	}, isTeacher)
	return s
}

func isTeacher(s *Seat) bool { return s.Teacher }

func everyone(*Seat) bool { return true }

// change alters the room, and wakes the seats that it concerns.
func (r *Room) change(alter func(), concerns func(*Seat) bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	alter()
	for _, s := range r.seats {
		if concerns(s) {
			select {
			case s.wake <- struct{}{}:
			default: // it has yet to look at the last change
			}
		}
	}
}

// Changed signals when [Seat.Look] may have something new.
func (s *Seat) Changed() <-chan struct{} { return s.wake }

// Leave gives up the seat. If it was presenting, everyone carries on alone.
func (s *Seat) Leave() {
	s.StopPresenting()
	s.room.change(func() {
		s.room.seats = slices.DeleteFunc(s.room.seats, func(other *Seat) bool { return other == s })
	}, isTeacher)
}

// Present makes a teacher the presenter, and calls every student to follow.
func (s *Seat) Present(shown scene.Scene) {
	r := s.room
	r.change(func() {
		if s.Teacher {
			r.presenter, r.scene = s, shown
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
			r.presenter, r.scene = nil, scene.Scene{}
			for _, other := range r.seats {
				other.following = false
			}
		}
	}, func(*Seat) bool { return was })
}

// Show passes the presenter's new scene on.
func (s *Seat) Show(shown scene.Scene) {
	s.room.change(func() {
		if s.room.presenter == s {
			s.room.scene = shown
		}
	}, func(other *Seat) bool { return other.following })
}

// Follow starts or stops following the presenter, if there is one.
func (s *Seat) Follow(follow bool) {
	r := s.room
	r.change(func() { s.following = follow && r.presenter != nil && r.presenter != s }, isTeacher)
}

// State is the room as one seat sees it.
type State struct {
	// Live says that someone is presenting, and Presenting that it is this seat.
	Live, Presenting, Following bool
	// Scene is the presenter's.
	Scene scene.Scene
	// Students is told to teachers only.
	Students []Student
}

// Student is one line of the teacher's list.
type Student struct {
	Name      string
	Following bool
}

// Look returns the present state.
func (s *Seat) Look() State {
	r := s.room
	r.mutex.Lock()
	defer r.mutex.Unlock()
	state := State{Live: r.presenter != nil, Presenting: r.presenter == s, Following: s.following, Scene: r.scene}
	for _, other := range r.seats {
		if s.Teacher && !other.Teacher {
			state.Students = append(state.Students, Student{other.Name, other.following})
		}
	}
	return state
}
