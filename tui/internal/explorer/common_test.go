package explorer

import (
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/share"
)

func TestAFollowerCopiesOnlyWhatItWouldHaveDrawn(t *testing.T) {
	inClass(t, func(t *testing.T, c *classroom) {
		machine, teacher := share.NewMachine(), c.teacher()
		arrive := func(name string, width int) *user {
			u := start(t, Options{Remote: true, Share: machine.Share(), Seat: c.room.Join(name, false, false)}, width, 24)
			c.users = append(c.users, u)
			return u
		}
		first, twin := arrive("first", 80), arrive("twin", 80)
		arrive("wide", 81)
		arrive("coloured", 80).send(tea.ColorProfileMsg{Profile: colorprofile.TrueColor})
		arrive("big", 80).keys("b")
		arrive("pointing", 80).send(tea.MouseMotionMsg{X: 40, Y: 6})
		teacher.keys("P")
		c.pass(moment)
		for _, u := range []*user{first, twin} {
			pane := u.layOut(canvas.New(u.window.W, u.window.H, u.window.Theme)).pane
			if copied := u.followerPane.Draw(u.tabs, pane, u.options.Terminal, u.survey()); copied != (u == twin) {
				t.Errorf("for %s, copied is %t", u.options.Seat.Name, copied)
			}
		}
		for _, keys := range []string{"f", "enter 7 enter", "s", "t", "z", "z c", "c space", "<", "2"} {
			teacher.keys(keys)
			arrive("late"+keys, 80) // whose scales have another history
			c.pass(0.6)
			for _, u := range c.users[1:] {
				own := canvas.New(u.window.W, u.window.H, u.window.Theme)
				u.draw(own)
				if got := u.Draw().String(); got != own.String() {
					t.Fatalf("after %q, %s got\n%s\nbut would have drawn\n%s", keys, u.options.Seat.Name, got, own)
				}
			}
		}
	})
}
