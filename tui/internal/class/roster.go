package class

import (
	"slices"
	"strings"

	"taustar/tui/internal/scene"
)

// Status is how a student is getting on.
type Status struct {
	// Step is 0 outside the lesson, and Delay is empty for a model without one.
	Step  int
	Delay string
	// Asked says that the scene has a question, and HasGoal a goal.
	Asked, Answered, HasGoal, GoalMet bool
}

// Student is one line of the teacher's list.
type Student struct {
	Name      string
	Following bool
	Status
}

// Roster is the class as a teacher sees it.
type Roster struct {
	// Students has those who are here, by name.
	Students []Student
	// Votes are on the presenter's question. Voters counts the students, and those
	// who have left after voting.
	Votes  scene.Tally
	Voters int
}

// Following counts the students who follow.
func (r Roster) Following() (count int) {
	for _, s := range r.Students {
		if s.Following {
			count++
		}
	}
	return count
}

// Report tells the teachers a student's status.
func (s *Seat) Report(status Status) { s.room.change(func() { s.member.status = status }, isTeacher) }

func (r *Room) roster() (roster Roster) {
	following := map[*member]bool{}
	for _, s := range r.seats {
		following[s.member] = following[s.member] || s.following
	}
	for who, m := range r.members {
		choice := r.voteOf(m)
		if who.teacher || (m.windows == 0 && choice == 0) {
			continue
		}
		roster.Voters++
		if choice > 0 {
			roster.Votes[choice-1]++
		}
		if m.windows > 0 {
			roster.Students = append(roster.Students, r.student(who.name, m, following[m]))
		}
	}
	slices.SortFunc(roster.Students, func(a, b Student) int { return strings.Compare(a.Name, b.Name) })
	return roster
}

// student goes by the vote while the class has a question open, whatever the student's own scene.
func (r *Room) student(name string, m *member, following bool) Student {
	s := Student{name, following, m.status}
	if r.shown.Scene.Concealed() || (following && s.Asked) {
		s.Asked, s.Answered = true, r.voteOf(m) > 0
	}
	return s
}
