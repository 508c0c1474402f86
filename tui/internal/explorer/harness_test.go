package explorer

import (
	"context"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"taustar/presets"
	"taustar/tui/internal/live"
	"taustar/tui/internal/widget"
)

// user sits at an explorer. Its commands run in goroutines as Bubble Tea would
// run them. Inside a synctest bubble the clock is fake, so that a wait is both
// instant and exact.
type user struct {
	*Model
	t        testing.TB
	messages chan tea.Msg
	quit     bool
	frames   int // of the simulation
}

// story runs a test on the fake clock.
func story(t *testing.T, test func(t *testing.T)) {
	t.Helper()
	synctest.Test(t, test)
}

func start(t testing.TB, options Options, width, height int) *user {
	ctx, leave := context.WithCancel(t.Context())
	t.Cleanup(leave)
	if options.Library.Presets() == nil {
		options.Library = presets.Builtin()
	}
	u := &user{Model: New(ctx, options), t: t, messages: make(chan tea.Msg)}
	u.run(u.Init())
	u.send(tea.ColorProfileMsg{Profile: colorprofile.ASCII})
	u.send(tea.WindowSizeMsg{Width: width, Height: height})
	return u
}

// open takes a built-in preset or model.
func open(t testing.TB, name string, width, height int) *user {
	p, err := presets.Builtin().Preset(name)
	if model, modelErr := presets.Builtin().Model(name); modelErr == nil {
		p = presets.FromModel(model)
	} else if err != nil {
		t.Fatal(err)
	}
	return start(t, Options{Start: p}, width, height)
}

func (u *user) run(cmd tea.Cmd) {
	if cmd == nil {
		return
	}
	go func() {
		select {
		case u.messages <- cmd():
		case <-u.w.Queue.Context.Done():
		}
	}()
}

func (u *user) send(msg tea.Msg) {
	switch msg := msg.(type) {
	case nil:
	case tea.QuitMsg:
		u.quit = true
	case tea.BatchMsg:
		for _, cmd := range msg {
			u.run(cmd)
		}
	default:
		if _, ok := msg.(live.Frame); ok {
			u.frames++
		}
		u.run(u.Update(msg))
	}
}

// wait lets time pass, for this user and any others.
func (u *user) wait(seconds float64, others ...*user) {
	const slice = 10 * time.Millisecond
	for end := time.Now().Add(time.Duration(seconds * float64(time.Second))); time.Now().Before(end); {
		for _, each := range append(others, u) {
			for over, timer := false, time.After(slice); !over; {
				select {
				case msg := <-each.messages:
					each.send(msg)
				case <-timer:
					over = true
				}
			}
		}
	}
}

var namedKeys = map[string]tea.KeyPressMsg{
	"up": {Code: tea.KeyUp}, "down": {Code: tea.KeyDown}, "left": {Code: tea.KeyLeft}, "right": {Code: tea.KeyRight},
	"enter": {Code: tea.KeyEnter}, "esc": {Code: tea.KeyEscape}, "tab": {Code: tea.KeyTab}, "space": {Code: tea.KeySpace, Text: " "},
	"pgdown": {Code: tea.KeyPgDown}, "pgup": {Code: tea.KeyPgUp}, "backspace": {Code: tea.KeyBackspace},
	"shift+left": {Code: tea.KeyLeft, Mod: tea.ModShift}, "shift+right": {Code: tea.KeyRight, Mod: tea.ModShift}, "shift+tab": {Code: tea.KeyTab, Mod: tea.ModShift},
	"ctrl+u": {Code: 'u', Mod: tea.ModCtrl}, "home": {Code: tea.KeyHome},
	"ctrl+c": {Code: 'c', Mod: tea.ModCtrl}, "ctrl+v": {Code: 'v', Mod: tea.ModCtrl}, "ctrl+z": {Code: 'z', Mod: tea.ModCtrl},
}

// keys presses each named key, and types any other word, at a held key's pace.
func (u *user) keys(script string) {
	for word := range strings.FieldsSeq(script) {
		if key, ok := namedKeys[word]; ok {
			u.send(key)
		} else {
			for _, r := range word {
				u.send(tea.KeyPressMsg{Code: r, Text: string(r)})
			}
		}
		u.wait(0.03)
	}
}

// pressUntil fails if a few hundred presses do not get there.
func (u *user) pressUntil(key string, done func() bool) {
	u.t.Helper()
	for presses := 0; !done(); presses++ {
		if presses == 200 {
			u.t.Fatalf("%s leads nowhere:\n%s", key, u.text())
		}
		u.keys(key)
	}
}

func (u *user) text() string { return ansi.Strip(u.Draw().String()) }

func (u *user) sees(wanted ...string) {
	u.t.Helper()
	for _, want := range wanted {
		if !strings.Contains(u.text(), want) {
			u.t.Fatalf("%q is not on the screen:\n%s", want, u.text())
		}
	}
}

func (u *user) doesNotSee(unwanted string) {
	u.t.Helper()
	if strings.Contains(u.text(), unwanted) {
		u.t.Fatalf("%q is on the screen:\n%s", unwanted, u.text())
	}
}

// clickOn clicks the first place where a text is shown.
func (u *user) clickOn(text string) {
	u.t.Helper()
	u.sees(text)
	for y, line := range strings.Split(u.text(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			u.send(tea.MouseClickMsg{X: ansi.StringWidth(before), Y: y, Button: tea.MouseLeft})
			u.wait(0.03)
			return
		}
	}
}

func (u *user) value(name string) float64 {
	i, _ := u.w.Model().FindParameter(name)
	return u.w.System().Value(i)
}

func allCommands(t *testing.T) []widget.Command {
	return New(t.Context(), Options{Library: presets.Builtin()}).commands
}

// pane returns the text of the view alone.
func (u *user) pane() string { return ansi.Strip(u.layOut(u.Draw()).pane.String()) }
