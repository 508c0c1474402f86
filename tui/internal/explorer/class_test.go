package explorer

import (
	"strings"
	"testing"

	"taustar/tui/internal/class"
)

// classroom is a room, and everyone who has been in it.
type classroom struct {
	t     *testing.T
	room  class.Room
	users []*user
}

func (c *classroom) join(name string, teacher bool, width, height int) *user {
	u := start(c.t, Options{Remote: true, Seat: c.room.Join(name, teacher, false)}, width, height)
	c.users = append(c.users, u)
	return u
}

func (c *classroom) teacher() *user { return c.join("teacher", true, 120, 40) }

func (c *classroom) student(name string) *user { return c.join(name, false, 80, 24) }

func (c *classroom) pass(seconds float64) { c.users[0].wait(seconds, c.users[1:]...) }

// moment is long enough for any change to reach everyone.
const moment = 0.3

func inClass(t *testing.T, test func(t *testing.T, c *classroom)) {
	t.Helper()
	story(t, func(t *testing.T) { test(t, &classroom{t: t}) })
}

func TestFollowingTheTeacher(t *testing.T) {
	inClass(t, func(_ *testing.T, c *classroom) {
		teacher, ada, ben := c.teacher(), c.student("ada"), c.join("ben", false, 140, 45)
		ada.keys("P")
		ada.sees("not offered")
		teacher.keys("n")
		c.pass(moment)
		teacher.sees("teacher: 2 connected")
		ada.sees("Fig. 5 · nonlocal")

		ben.keys("enter 3 enter")
		teacher.keys("P G roots enter enter 7 enter")
		c.pass(moment)
		ada.sees("lesson 6/", "τ  7 ", "Normal form", "following")
		ben.sees("τ  7 ")
		teacher.sees("2 connected, 2 following")

		ada.keys("down ? esc up") // looking about is no change
		ben.keys("left")
		teacher.keys("enter 9 enter W")
		c.pass(moment)
		ada.sees("τ  9 ")
		ben.sees("τ  6.8 ", "F rejoins")
		teacher.sees("2 connected, 1 following", "● ada", "○ ben")
		ben.keys("F")
		ben.sees("τ  9 ")
		ben.keys("u")
		ben.sees("τ  6.8 ")

		teacher.keys("esc C")
		c.pass(moment)
		ben.sees("τ  9 ")
		teacher.options.Seat.Leave()
		c.pass(moment)
		ada.sees("stopped presenting", "τ  9 ")
		ada.keys("F")
		ada.sees("No one else is presenting")
	})
}

func TestFollowersSeeTheTeachersRun(t *testing.T) {
	inClass(t, func(t *testing.T, c *classroom) {
		teacher, ada := c.join("teacher", true, 80, 24), c.student("ada")
		teacher.keys("P")
		solved := ada.frames
		c.pass(3)
		teacher.keys("d enter up up")
		c.pass(1)
		teacher.keys("space")
		c.pass(moment)
		late := c.join("late", false, 140, 45)
		c.pass(moment)
		ada.keys("?") // puts the notice away
		ada.keys("esc")
		paused := teacher.w.Simulation.Frame.Time
		if ada.pane() != teacher.pane() || late.w.Simulation.Frame.Time != paused || paused == 0 {
			t.Errorf("the teacher is at t = %v, the latecomer at %v, and the first two see\n%s\n%s", paused, late.w.Simulation.Frame.Time, teacher.pane(), ada.pane())
		}
		late.sees("▸ d2", "paused")
		if ada.frames > solved+1 { // one may have been on its way
			t.Errorf("a follower's own solver made %d frames", ada.frames-solved)
		}

		ada.keys("<") // a copy keeps the paused picture
		teacher.keys("space")
		c.pass(1)
		if now := ada.w.Simulation.Frame.Time; now != paused {
			t.Errorf("the copy has moved to t = %v", now)
		}
		ada.keys("space")
		c.pass(1)
		if own, shown := ada.w.Simulation.Frame, late.w.Simulation.Frame; own.Time == 0 || own.Run == shown.Run || shown.Time <= paused {
			t.Errorf("the copy is at t = %v, and the class at %v", own.Time, shown.Time)
		}
	})
}

func TestTheClassVotes(t *testing.T) {
	inClass(t, func(_ *testing.T, c *classroom) {
		teacher, ada, ben, cyd := c.teacher(), c.student("ada"), c.student("ben"), c.student("cyd")
		teacher.keys("g n n 2 enter p P") // a rehearsal does not count
		c.pass(moment)
		cyd.keys("right")
		teacher.keys("n")
		c.pass(moment)
		cyd.sees("The teacher has a question")
		ada.keys("1 enter 2 enter n A u g")
		ben.keys("3 enter")
		c.pass(moment)
		ada.seesNoAnswer()
		ada.sees("It swings, and fades  ● your vote")
		teacher.seesNoAnswer()
		teacher.sees("2 of 3 voted")

		ben.options.Seat.Leave()
		ben = c.student("ben")
		c.pass(moment)
		ben.keys("enter")
		ben.sees("for ever  ● your vote")
		ben.keys("2 enter")
		c.pass(moment)
		teacher.sees("2 of 3 voted")
		teacher.keys("W")
		teacher.sees("3 students · 2 answered")

		teacher.keys("esc A")
		c.pass(1)
		ada.sees("Right: It swings, and fades.", "It swings, and fades (2)", " STABLE ", "prey u(x, t)")
		teacher.sees("The answer: It swings, and fades.")
		cyd.keys("F")
		cyd.sees("The answer: It swings")
	})
}

func TestTheTeacherAsksWithoutAFile(t *testing.T) {
	inClass(t, func(_ *testing.T, c *classroom) {
		teacher, ada := c.teacher(), c.student("ada")
		teacher.keys("A")
		c.pass(moment)
		ada.keys("2 enter")
		c.pass(moment)
		teacher.sees("1 of 1 voted")
		teacher.keys("enter 4 enter") // other values are another question
		c.pass(moment)
		teacher.sees("0 of 1 voted")
		ada.seesNoAnswer()
		ada.keys("2 enter")
		teacher.keys("A")
		c.pass(moment)
		ada.sees("You said: Unstable. The answer: Stable.", "Votes: Stable (0) · Unstable (1)")
		c.student("late").sees("The answer: Stable.")
	})
}

func TestVotesOutlastTheTeachersConnection(t *testing.T) {
	inClass(t, func(_ *testing.T, c *classroom) {
		teacher, ada := c.teacher(), c.student("ada")
		teacher.keys("P g n n")
		c.pass(moment)
		ada.keys("2 enter")
		teacher.options.Seat.Leave()
		c.pass(moment)
		ada.seesNoAnswer()
		teacher = c.teacher()
		teacher.keys("enter P")
		c.pass(moment)
		teacher.sees("1 of 1 voted")
		ada.sees("your vote")
	})
}

func (u *user) rowOf(text string) string {
	u.t.Helper()
	u.sees(text)
	_, row, _ := strings.Cut(u.text(), text)
	row, _, _ = strings.Cut(row, "│")
	return strings.Join(strings.Fields(row), " ")
}

func TestTheClassListAndAStudentsSceneOnShow(t *testing.T) {
	inClass(t, func(t *testing.T, c *classroom) {
		teacher, ada, ben := c.teacher(), c.student("ada"), c.student("ben")
		c.student("cyd")
		ada.keys("G again enter enter 4 enter E *1.01 enter")
		ben.keys("g n n 1 enter")
		teacher.keys("W")
		c.pass(moment)
		for name, want := range map[string]string{"○ ada": "11 4 met", "○ ben": "3 3 given", "○ cyd": "- 12"} {
			if got := teacher.rowOf(name); got != want {
				t.Errorf("%s is listed with %q, want %q", name, got, want)
			}
		}
		teacher.keys("down down enter")
		teacher.sees("cyd has changed nothing")
		teacher.keys("up up enter")
		c.pass(moment)
		ada.sees("put your scene on show")
		ben.sees("by ada", "lesson 11/", "τ  4 ", "following")
		teacher.keys("W down down enter")
		teacher.sees("cyd has changed nothing") // following is no work of one's own
		if edits := ben.w.Scene.Preset.Model.Edits(); len(edits) != 1 || ben.w.Progress.Of(ben.w.Scene).GoalMet {
			t.Errorf("a follower has the edits %v, and the results %v", edits, ben.w.Progress)
		}
	})
}

func TestComingBack(t *testing.T) {
	inClass(t, func(_ *testing.T, c *classroom) {
		ada := c.student("ada")
		ada.keys("g n n 3 enter n enter 4 enter E *k enter 2 enter")
		ada.options.Seat.Leave()
		c.student("ada").options.Seat.Leave() // a second drop, before any key, loses nothing
		c.student("ben").doesNotSee("Welcome back")

		ada = c.student("ada")
		ada.reads("Welcome back, ada. Enter returns to your place: step 4, τ = 4, your equations.")
		ada.keys("enter")
		ada.sees("lesson 4/", "τ  4 ", "k  2 ")
		ada.keys("p")
		ada.sees("You said: It swings for ever.")
		ada.options.Seat.Leave()

		ada = c.student("ada")
		ada.keys("esc")
		ada.doesNotSee("lesson 3/")
		ada.keys("u")
		ada.sees("lesson 3/")
	})
}

func TestWorkSurvivesFollowingAndADrop(t *testing.T) {
	inClass(t, func(_ *testing.T, c *classroom) {
		teacher, ada := c.teacher(), c.student("ada")
		ada.keys("enter 33 enter")
		teacher.keys("P n")
		c.pass(moment)
		ada.options.Seat.Leave()
		ada = c.student("ada")
		ada.keys("enter")
		ada.sees("following")
		ada.keys("u")
		ada.sees("τ  33 ")
	})
}

func TestAPlaceCarriesNoRights(t *testing.T) {
	inClass(t, func(_ *testing.T, c *classroom) {
		teacher := c.teacher()
		teacher.keys("P n")
		teacher.options.Seat.Leave()
		namesake := c.student("teacher")
		namesake.doesNotSee("Welcome back")
		namesake.keys("P")
		namesake.sees("not offered")
		c.teacher().sees("Welcome back")
	})
}

func TestFollowersSeeThatTheTeacherMagnifies(t *testing.T) {
	inClass(t, func(_ *testing.T, c *classroom) {
		teacher, ada := c.join("teacher", true, 80, 24), c.student("ada")
		teacher.keys("P M")
		c.pass(3)
		ada.sees("magnified")
	})
}
