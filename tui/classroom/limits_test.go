package classroom_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/crypto/ssh"

	"taustar/internal/memory"
	"taustar/tui/classroom"
)

// ending is how a command that never ends by itself was stopped.
type ending struct {
	err          error
	took, worked time.Duration
	memory       int
}

// endless offers the command "endless", whose work is sleep, since only that passes on a fake clock.
func endless(report func(ending)) classroom.Config {
	return classroom.Config{Commands: []string{"endless"}, Run: func(ctx context.Context, _ classroom.Call) int {
		const step = 5 * time.Millisecond
		e, start := ending{memory: memory.Limit(ctx)}, time.Now()
		for ; ctx.Err() == nil; e.worked += step {
			time.Sleep(step)
		}
		e.err, e.took = ctx.Err(), time.Since(start)
		report(e)
		return 1
	}}
}

func TestACommandEndsWhenItsUserOrItsTimeDoes(t *testing.T) {
	for name, c := range map[string]struct {
		stop func(*ssh.Client, *window)
		want error
		took time.Duration
	}{
		"Ctrl-C":            {func(_ *ssh.Client, w *window) { w.press("typed ahead\x03") }, context.Canceled, time.Second},
		"signal":            {func(_ *ssh.Client, w *window) { _ = w.Signal(ssh.SIGINT) }, context.Canceled, time.Second},
		"closed window":     {func(_ *ssh.Client, w *window) { w.Close() }, context.Canceled, time.Second},
		"closed connection": {func(client *ssh.Client, _ *window) { client.Close() }, context.Canceled, time.Second},
		"other keys":        {func(_ *ssh.Client, w *window) { w.press("q\x04") }, context.DeadlineExceeded, 20 * time.Second},
	} {
		var got ending
		onFakeClock(t, endless(func(e ending) { got = e }), func(_ *testing.T, s *school) {
			client := s.connect("ada")
			w := openWindow(s.t, client, "endless", 80, 24)
			time.Sleep(time.Second)
			c.stop(client, w)
			time.Sleep(time.Minute / 2)
		})
		const nearest = time.Second / 20
		if !errors.Is(got.err, c.want) || got.took.Round(nearest) != c.took || got.worked.Round(nearest) != c.took/4 || got.memory != 16<<20 {
			t.Errorf("%s: got %+v; want %v after %v, of which a quarter is work", name, got, c.want, c.took)
		}
	}
}

func TestTheCommandsOfOneConnectionHaveOneShare(t *testing.T) {
	var worked atomic.Int64
	onFakeClock(t, endless(func(e ending) { worked.Add(int64(e.worked)) }), func(t *testing.T, s *school) {
		client := s.connect("ada")
		for range 3 {
			openWindow(t, client, "endless", 80, 24)
		}
		time.Sleep(time.Minute / 2)
	})
	if total := time.Duration(worked.Load()); total.Round(time.Second) != classroom.TimeLimit/4 {
		t.Errorf("together they worked for %v", total)
	}
}

// paused returns a window in which nothing happens but what keys do.
func paused(s *school) *window {
	w := openWindow(s.t, s.connect("ada"), "", 80, 24)
	w.press(" ")
	w.sees("paused")
	return w
}

func TestAFloodOfInputIsSlowedButNotLost(t *testing.T) {
	// Four seconds' worth passes at once, and the rest at the limit.
	for name, flood := range map[string]string{
		"keys":  strings.Repeat("\x00", (4+3)*classroom.EventsPerSecond),
		"bytes": "\x1b[200~" + strings.Repeat("x", (4+3)*classroom.BytesPerSecond) + "\x1b[201~",
	} {
		onFakeClock(t, classroom.Config{}, func(t *testing.T, s *school) {
			w, bystander, start := paused(s), paused(s), time.Now()
			w.press(flood + left)
			bystander.press(left)
			bystander.sees("τ  11.5 ")
			beside := time.Since(start)
			w.sees("τ  11.5 ")
			if took := time.Since(start); took.Round(time.Second) != 3*time.Second || beside.Round(time.Second/4) != 0 {
				t.Errorf("%s: the key after the flood took %v, and another student's %v", name, took, beside)
			}
		})
	}
}

func TestAFloodOfResizesIsThinnedToTheLatest(t *testing.T) {
	onFakeClock(t, classroom.Config{}, func(t *testing.T, s *school) {
		w := paused(s)
		before := len(w.raw.String())
		for columns := range 500 {
			_ = w.WindowChange(24, 80+columns%2)
		}
		_ = w.WindowChange(10, 40)
		w.sees("this is 40×10")
		if repaints := strings.Count(w.raw.String()[before:], eraseScreen); repaints > 2 {
			t.Errorf("the screen was painted %d times", repaints)
		}
	})
}

const (
	eraseScreen = "\x1b[2J"
	// shell is what a user does to a terminal while ssh is suspended.
	shell = "\x1b[?1049l\x1b[?2004l\x1b[?1003l\x1b[?7h\x1b[?25h\x1b[H\x1b[41m[1]+ Stopped ssh\r\n$ fg"
)

// isSound says whether a window has recovered from the shell, given what came after that.
func (w *window) isSound() error {
	synctest.Wait()
	_, after, _ := strings.Cut(w.raw.String(), shell)
	for _, mode := range []string{"\x1b[m", "?1047h", "?2004h", "?1003h", "?7l", "?25l"} {
		if !strings.Contains(after, mode) {
			return fmt.Errorf("%q was not sent again", mode)
		}
	}
	if screen := w.screen(); strings.Contains(screen, "Stopped") || !strings.Contains(screen, "q quit") {
		return fmt.Errorf("the screen is\n%s", screen)
	}
	return nil
}

func TestAStalledClientFindsNoBacklogAndASoundTerminal(t *testing.T) {
	onFakeClock(t, classroom.Config{}, func(t *testing.T, s *school) {
		w := openWindow(t, s.connect("ada"), "", 80, 24)
		time.Sleep(8 * time.Second) // until the wave has grown, and sends at its full rate
		grown := len(w.raw.String())
		time.Sleep(3 * time.Second)
		s.network.latest.stall()
		stalled := len(w.raw.String())
		threeSeconds := stalled - grown
		_, _ = w.Write([]byte(shell))
		time.Sleep(20 * time.Second)
		s.network.latest.resume()
		time.Sleep(time.Second / 10)
		if err := w.isSound(); err != nil {
			t.Error(err)
		}
		if backlog := len(w.raw.String()) - stalled; backlog > 2*threeSeconds {
			t.Errorf("%d bytes came after the stall, and %d in the three seconds before it", backlog, threeSeconds)
		}
		w.press(left)
		w.sees("τ  11.5 ")
	})
}

// A paused screen has no output, so its stall cannot be seen.
func TestAClientCanAskForItsTerminalToBeMended(t *testing.T) {
	for name, ask := range map[string]func(*window){
		"Ctrl-L": func(w *window) { w.press("\x0c") }, "the same size, as after ~^Z": func(w *window) { _ = w.WindowChange(24, 80) },
	} {
		onFakeClock(t, classroom.Config{}, func(t *testing.T, s *school) {
			w := paused(s)
			time.Sleep(time.Hour)
			_, _ = w.Write([]byte(shell))
			ask(w)
			time.Sleep(time.Second / 10)
			if err := w.isSound(); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		})
	}
}

func TestADroppedClientFreesItsSeatAndGetsItsTerminalBack(t *testing.T) {
	onFakeClock(t, classroom.Config{Capacity: 1, Patience: 5 * time.Second}, func(t *testing.T, s *school) {
		w := openWindow(t, s.connect("ada"), "", 80, 24)
		w.sees("UNSTABLE")
		cable := s.network.latest
		cable.stall()
		time.Sleep(7 * time.Second)
		paused(s) // in the only seat
		time.Sleep(10 * time.Minute)
		cable.resume()
		err := w.Wait()
		_, after, _ := strings.Cut(w.raw.String(), leaveAltScreen)
		if err != nil || !strings.Contains(after, "\x1b[?25h") || !strings.Contains(after, "\x1b[?1003l") || !strings.Contains(after, "Connect again to carry on.\r\n") {
			t.Errorf("%v, and after the screen came %q", err, after)
		}
	})
}

func TestAPausedFollowerCatchesUpWithWhatCouldWait(t *testing.T) {
	key, teachers := newKey(t)
	onFakeClock(t, classroom.Config{Password: "lynx", TeacherKeys: teachers}, func(t *testing.T, s *school) {
		teacher := openWindow(t, s.connect("prof", ssh.PublicKeys(key)), "", 80, 24)
		student := openWindow(t, s.connect("ada", ssh.Password("lynx")), "", 80, 24)
		teacher.press(" P")
		student.sees("You are following")
		time.Sleep(10 * time.Second) // the notice ends, with no frame to follow
		if screen := student.screen(); strings.Contains(screen, "You are following") || !strings.Contains(screen, "paused") {
			t.Errorf("the screen is\n%s", screen)
		}
	})
}
