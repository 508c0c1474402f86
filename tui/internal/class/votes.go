package class

import "taustar/tui/internal/scene"

// vote is a choice, counted from 1, on one putting of a question.
type vote struct {
	asking scene.Serial
	choice int
}

// Vote gives or changes a student's one vote, while the presenter's question is open.
func (s *Seat) Vote(asking scene.Serial, choice int) {
	r := s.room
	r.change(func() {
		if r.shown.Scene.Concealed() && r.shown.Scene.Asking.Serial == asking && !s.Teacher {
			s.member.vote = vote{asking, choice}
		}
	}, func(other *Seat) bool { return other.Teacher || other.member == s.member })
}

func (r *Room) voteOf(m *member) int {
	if m.vote.asking != r.shown.Scene.Asking.Serial {
		return 0
	}
	return m.vote.choice
}
