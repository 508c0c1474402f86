package explorer

import (
	"testing"

	"taustar/tui/internal/class"
)

func TestFollowingTheTeacher(t *testing.T) {
	story(t, func(t *testing.T) {
		var room class.Room
		join := func(name string, teacher bool, width, height int) *user {
			return start(t, Options{Remote: true, Seat: room.Join(name, teacher, false)}, width, height)
		}
		teacher, ada, ben := join("teacher", true, 120, 40), join("ada", false, 80, 24), join("ben", false, 140, 45)
		pass := func() { teacher.wait(0.2, ada, ben) }
		ada.keys("P")
		ada.sees("not offered")
		teacher.keys("n")
		pass()
		teacher.sees("teacher: 2 connected")
		ada.sees("Fig. 5 · nonlocal")

		ben.keys("enter 3 enter")
		teacher.keys("P g n n enter 7 enter")
		pass()
		ada.sees("lesson 3/10", "τ = 7 >", "Normal form", "following")
		ben.sees("τ = 7 >")
		teacher.sees("2 connected, 2 following")

		ada.keys("down ? esc up") // looking about is no change
		ben.keys("left")
		teacher.keys("enter 9 enter W")
		pass()
		ada.sees("τ = 9 >")
		ben.sees("τ = 6.8 >", "F rejoins")
		teacher.sees("2 connected, 1 following", "● ada", "○ ben")
		ben.keys("F")
		ben.sees("τ = 9 >")
		ben.keys("u")
		ben.sees("τ = 6.8 >")

		teacher.keys("esc C")
		pass()
		ben.sees("τ = 9 >")
		teacher.options.Seat.Leave()
		pass()
		ada.sees("stopped presenting", "τ = 9 >")
		ada.keys("F")
		ada.sees("No one else is presenting")
	})
}
