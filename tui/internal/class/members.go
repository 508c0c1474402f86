package class

import (
	"maps"
	"time"

	"taustar/tui/internal/scene"
)

// A place outlasts a morning's classes and a break, and there is room for a large course.
const (
	placeLifetime = 4 * time.Hour
	mostAbsent    = 1000
)

// identity keeps a student who types a teacher's name away from that teacher's place.
type identity struct {
	name    string
	teacher bool
}

// member is all that is kept of one person, across windows and connections. It
// holds no rights: those come from the key of each connection.
type member struct {
	windows int
	left    time.Time
	// place has no scene until its owner has changed one, or has followed.
	place  Place
	status Status
	vote   vote
}

// Place is where someone had got to.
type Place struct {
	Scene    scene.Scene
	Chosen   int
	Progress scene.Progress
	// Following says that the presenter's scene was on screen in place of this one.
	Following bool
	// Own says that the scene is this person's work, and not the presenter's.
	Own bool
}

func (r *Room) admit(who identity) *member {
	r.forgetOldPlaces()
	if r.members == nil {
		r.members = map[identity]*member{}
	}
	if r.members[who] == nil {
		r.members[who] = &member{}
	}
	r.members[who].windows++
	return r.members[who]
}

func (r *Room) release(m *member) {
	m.windows, m.left = m.windows-1, time.Now()
	r.forgetOldPlaces()
}

// forgetOldPlaces drops at most one for want of room, since people leave one at a time.
func (r *Room) forgetOldPlaces() {
	maps.DeleteFunc(r.members, func(_ identity, m *member) bool {
		return m.windows == 0 && (time.Since(m.left) > placeLifetime || (m.place.Scene.Preset.System == nil && m.vote == vote{}))
	})
	var oldest identity
	absent := 0
	for who, m := range r.members {
		if m.windows > 0 {
			continue
		}
		if absent == 0 || m.left.Before(r.members[oldest].left) {
			oldest = who
		}
		absent++
	}
	if absent > mostAbsent {
		delete(r.members, oldest)
	}
}

// Keep records the place to come back to.
func (s *Seat) Keep(place Place) {
	s.room.mutex.Lock()
	defer s.room.mutex.Unlock()
	s.member.place = place
}

// Kept returns the place last kept under the seat's name, if there is one.
func (s *Seat) Kept() (place Place, ok bool) {
	s.room.mutex.Lock()
	defer s.room.mutex.Unlock()
	return s.member.place, s.member.place.Scene.Preset.System != nil
}

// PlaceOf returns a student's to a teacher, if it holds work of the student's own.
func (s *Seat) PlaceOf(student string) (place Place, ok bool) {
	s.room.mutex.Lock()
	defer s.room.mutex.Unlock()
	m := s.room.members[identity{name: student}]
	if m != nil && s.Teacher {
		place = m.place
	}
	return place, place.Own
}
