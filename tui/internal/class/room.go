// Package class joins the explorers of one server: it passes a teacher's picture
// to the students, counts their votes, and keeps their places.
package class

import (
	"slices"
	"sync"

	"taustar/tui/internal/background"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/workspace"
)

// Room is everyone on one server. The zero value is an empty room.
type Room struct {
	mutex     sync.Mutex
	seats     []*Seat
	members   map[identity]*member
	presenter *Seat
	shown     Shown
}

// Shown is what a presenter shows.
type Shown struct {
	Scene  scene.Scene
	Chosen int
	Run    workspace.Broadcast
}

// Seat is one explorer's place in a room.
type Seat struct {
	Name    string
	Teacher bool

	room           *Room
	member         *member
	changed, moved background.Signal
	following      bool
}

// Join adds a seat. If someone is presenting, it follows unless alone is set.
func (r *Room) Join(name string, teacher, alone bool) *Seat {
	s := &Seat{Name: name, Teacher: teacher, room: r, changed: background.NewSignal(), moved: background.NewSignal()}
	r.change(func() {
		s.member, s.following = r.admit(identity{name, teacher}), r.presenter != nil && !teacher && !alone
		r.seats = append(r.seats, s)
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
			s.changed.Raise()
		}
	}
}

// Changed signals when [Seat.Look] may have something new, apart from a frame of the run.
func (s *Seat) Changed() <-chan struct{} { return s.changed }

// Moved signals when the presenter's run has a new frame.
func (s *Seat) Moved() <-chan struct{} { return s.moved }

// Leave gives up the seat. If it was presenting, everyone carries on alone.
func (s *Seat) Leave() {
	s.StopPresenting()
	r := s.room
	r.change(func() {
		i := slices.Index(r.seats, s)
		if i >= 0 {
			r.seats = slices.Delete(r.seats, i, i+1)
			r.release(s.member)
		}
	}, isTeacher)
}

// State is the room as one seat sees it.
type State struct {
	// Live says that someone is presenting, and Presenting that it is this seat.
	Live, Presenting, Following bool
	Shown
	// Vote is this student's on the presenter's question, and is 0 if there is none.
	Vote int
	// Roster is told to teachers only.
	Roster Roster
}

// Look returns the present state.
func (s *Seat) Look() State {
	r := s.room
	r.mutex.Lock()
	defer r.mutex.Unlock()
	state := State{Live: r.presenter != nil, Presenting: r.presenter == s, Following: s.following, Shown: r.shown, Vote: r.voteOf(s.member)}
	if s.Teacher {
		state.Roster = r.roster()
	}
	return state
}
