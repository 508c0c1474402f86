package classroom

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	tea "charm.land/bubbletea/v2"
	"charm.land/ssh"

	"taustar/tui"
	"taustar/tui/internal/display"
	"taustar/tui/internal/explorer"
)

// Generous for a held key or a paste, but too little to load the server.
const (
	bytesPerSecond  = 4096
	eventsPerSecond = 60
	resizeInterval  = 100 * time.Millisecond
	shortestFrame   = 25 * time.Millisecond
)

const (
	// burstSeconds of either allowance may be used at once.
	burstSeconds = 4
	// resizeCost is in events, since a new size repaints every cell.
	resizeCost = 4
)

const (
	usualWidth, usualHeight     = 80, 24
	widestWindow, tallestWindow = 240, 70
)

// windowSize clamps a client's claim. One that gives no size gets the usual.
func windowSize(w ssh.Window) tea.WindowSizeMsg {
	if w.Width <= 0 || w.Height <= 0 {
		return tea.WindowSizeMsg{Width: usualWidth, Height: usualHeight}
	}
	return tea.WindowSizeMsg{Width: min(w.Width, widestWindow), Height: min(w.Height, tallestWindow)}
}

var errStalled = errors.New("the client has stalled")

// visit runs an explorer, and has the last word.
func (s *Server) visit(ctx context.Context, session ssh.Session, options tui.Options, alone bool) {
	v := channelOf(session)
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	line := openLink(ctx, v.channel, s.config.Patience, func() {
		v.connection.linger()
		end(errStalled)
	})
	defer line.drain()
	defer v.leaveSeat() // first, since a stalled client may keep the rest waiting
	farewell := s.explore(ctx, session, line, options, alone)
	text := ssh.NewPtyWriter(line)
	switch {
	case s.closing.Err() != nil:
		fmt.Fprintln(text, "The classroom has closed. Goodbye!")
	case errors.Is(context.Cause(ctx), errStalled):
		fmt.Fprintf(text, "Your connection stalled for over %g s. Connect again to carry on.\n", s.config.Patience.Seconds())
	}
	if s.closing.Err() == nil && s.config.Opening != nil {
		farewell += "\n" + `On this server, put it in "double quotes" after ssh -t HOST.`
	}
	fmt.Fprintln(text, farewell)
}

// explore does the work of Wish's Bubble Tea middleware, which spins on its
// closed resize channel when a ControlMaster client leaves.
func (s *Server) explore(ctx context.Context, session ssh.Session, line *link, options tui.Options, alone bool) (farewell string) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	v, env := channelOf(session), variables(session)
	seat := s.room.Join(plainName(session.User()), v.teacher, alone)
	part := v.connection.share.Another()
	part.Teacher = v.teacher
	defer seat.Leave()
	defer part.SetWindow(0)
	settings := explorer.Options{Library: options.Library, Start: options.Start, Lesson: options.Lesson, Step: options.Step, Remote: true, Share: part, Seat: seat}
	settings.Terminal, settings.BackgroundKnown = env.Terminal(string(options.Theme))
	settings.Terminal.ASCII = settings.Terminal.ASCII || options.ASCII
	pty, _, _ := session.Pty()
	size := windowSize(pty.Window)
	model := explorer.New(ctx, settings)
	screen := display.NewShared(model, line, part, shortestFrame)
	defer screen.Close()
	program := tea.NewProgram(screen,
		tea.WithContext(ctx), tea.WithoutSignalHandler(), tea.WithoutRenderer(), tea.WithFPS(1),
		tea.WithInput(throttle(ctx, session)), tea.WithOutput(io.Discard),
		tea.WithEnvironment(env), tea.WithColorProfile(settings.Terminal.Profile), tea.WithWindowSize(size.Width, size.Height),
		tea.WithFilter(throttleEvents(ctx)),
	)
	go relay(ctx, program, line, v.resized)
	if _, err := program.Run(); errors.Is(err, tea.ErrProgramPanic) {
		panic(err) // Bubble Tea has printed the cause
	}
	return model.Farewell()
}

// relay tells a program what has happened to its client.
func relay(ctx context.Context, program *tea.Program, line *link, resized <-chan ssh.Window) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-line.ready:
			program.Send(display.Paint{})
		case <-line.resumed:
			program.Send(display.Refresh{})
		case w := <-resized:
			program.Send(windowSize(w))
			time.Sleep(resizeInterval)
		}
	}
}
