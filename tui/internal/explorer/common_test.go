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
		arrive("first", 80)
		twin := arrive("twin", 80)
		arrive("wide", 81)
		arrive("coloured", 80).send(tea.ColorProfileMsg{Profile: colorprofile.TrueColor})
		arrive("big", 80).keys("b")
		arrive("pointing", 80).send(tea.MouseMotionMsg{X: 40, Y: 6})
		teacher.keys("P")
		for i, keys := range []string{"f", "enter 7 enter", "s", "t", "z", "z c", "c space", "<", "2"} {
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
			pane := twin.layOut(twin.Draw()).pane
			if i == 0 && !twin.commonPane.Draw(twin.tabs, pane, twin.options.Terminal, twin.survey()) {
				t.Error("nothing was copied")
			}
		}
	})
}
