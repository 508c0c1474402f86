package classroom

import (
	"io"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/explorer"
)

const (
	shortestFrame = 25 * time.Millisecond

	takeOver = ansi.SetModeAltScreenSaveCursor + ansi.HideCursor + ansi.ResetModeAutoWrap + ansi.SetModeBracketedPaste + ansi.RequestBackgroundColor
	mouseOn  = ansi.SetModeMouseButtonEvent + ansi.SetModeMouseExtSgr
	mouseOff = ansi.ResetModeMouseButtonEvent + ansi.ResetModeMouseExtSgr
	handBack = ansi.ResetStyle + ansi.ResetModeBracketedPaste + ansi.SetModeAutoWrap + ansi.ResetModeAltScreenSaveCursor + ansi.ShowCursor + mouseOff
)

// screen paints an explorer on a client's terminal, in place of Bubble Tea's
// renderer. That one parses each whole frame again, and resends everything
// between two changes in a row: all of a map that lies between its cursor and
// the profile. For a class it costs several times the bytes and the memory.
type screen struct {
	explorer *explorer.Model
	out      io.Writer
	display  canvas.Display
	painted  time.Time
	// due says that a paint has been put off, since the last was so recent.
	due, mouse bool
}

type paintMsg struct{}

func (s *screen) Init() tea.Cmd {
	_, _ = io.WriteString(s.out, takeOver) // a failed write ends the visit by itself
	return s.explorer.Init()
}

func (s *screen) restore() { _, _ = io.WriteString(s.out, handBack) }

func (s *screen) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg.(type) {
	case paintMsg:
		s.due = false
		s.paint()
		return s, nil
	case tea.WindowSizeMsg:
		s.display = canvas.Display{}
	}
	_, cmd := s.explorer.Update(msg)
	switch wait := shortestFrame - time.Since(s.painted); {
	case s.due:
	case wait > 0:
		s.due, cmd = true, tea.Batch(cmd, tea.Tick(wait, func(time.Time) tea.Msg { return paintMsg{} }))
	default:
		s.paint()
	}
	return s, cmd
}

func (s *screen) paint() {
	out := s.display.Paint(s.explorer.Draw())
	if wanted := s.explorer.WantsMouse(); wanted != s.mouse {
		s.mouse, out = wanted, append(out, map[bool]string{true: mouseOn, false: mouseOff}[wanted]...)
	}
	if len(out) > 0 {
		_, _ = s.out.Write(out)
	}
	s.painted = time.Now()
}

func (*screen) View() tea.View { return tea.View{} }
