package classroom

import (
	"bytes"
	"context"
	"io"

	"charm.land/ssh"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"taustar/tui"
	"taustar/tui/internal/background"
	"taustar/tui/internal/share"
)

// command runs one within the student's share, until the client leaves or
// interrupts it, or the time is up.
func (s *Server) command(ctx context.Context, session ssh.Session, args []string) {
	ctx, interrupt := context.WithTimeout(ctx, TimeLimit)
	defer interrupt()
	v, terminal := channelOf(session), tui.TerminalOf(variables(session))
	terminal.ASCII = terminal.ASCII || s.config.Explorer.ASCII
	if pty, _, ok := session.Pty(); ok {
		terminal.Width = pty.Window.Width
		go watchForCtrlC(throttle(ctx, session), v.interrupted)
	} else {
		terminal.Profile = colorprofile.NoTTY
	}
	go func() {
		select {
		case <-v.interrupted:
			interrupt()
		case <-ctx.Done():
		}
	}()
	code, started := 0, false
	run := func(ctx context.Context) {
		started = true
		code = s.config.Run(ctx, Call{args, share.Aside(ctx, session), share.Aside(ctx, session.Stderr()), terminal})
	}
	v.connection.share.Run(ctx, 0, run)
	if !started {
		run(ctx) // which has ended, so the command only says why
	}
	_ = session.Exit(code)
}

// watchForCtrlC does what a terminal's driver would. With ssh -t, the key comes as a byte.
func watchForCtrlC(keys io.Reader, interrupted background.Signal) {
	var typed [256]byte
	for {
		n, err := keys.Read(typed[:])
		if bytes.IndexByte(typed[:n], ansi.ETX) >= 0 {
			interrupted.Raise()
		}
		if err != nil {
			return
		}
	}
}
