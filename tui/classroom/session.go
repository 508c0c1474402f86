package classroom

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"charm.land/ssh"
	"golang.org/x/text/unicode/norm"

	"taustar/dynamics/input"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/environment"
)

// plainName makes a name that a client chose safe for a screen and a log.
func plainName(name string) string {
	const longestName = 32 // runes
	// Two keyboards may send one accent in two forms.
	rest, name := norm.NFC.String(strings.TrimSpace(input.Plain(name))), ""
	for rest != "" {
		next := canvas.FirstCharacter(rest)
		if utf8.RuneCountInString(name+next) > longestName {
			break
		}
		name, rest = name+next, rest[len(next):]
	}
	return cmp.Or(name, "?")
}

func exitWith(session ssh.Session, code int, message string) {
	fmt.Fprintln(session.Stderr(), "taustar: "+input.Plain(message))
	_ = session.Exit(code)
}

// supervise is the middleware that seats a visitor, logs, and contains a panic.
func (s *Server) supervise(next ssh.Handler) ssh.Handler {
	return func(session ssh.Session) {
		v, start := channelOf(session), time.Now()
		log := s.log.With("user", plainName(session.User()), "from", session.RemoteAddr().String())
		v.leaveSeat = v.connection.takeSeat(v.teacher)
		if v.leaveSeat == nil {
			log.Warn("refused: the class is full")
			exitWith(session, 1, fmt.Sprintf("sorry, the class is full: all %d places are taken. Please try again in a moment.", s.config.Capacity))
			return
		}
		defer v.leaveSeat()
		defer func() {
			if cause := recover(); cause != nil {
				log.Error("panic", "cause", input.Plain(fmt.Sprint(cause)), "stack", string(debug.Stack()))
				exitWith(session, 1, "something went wrong in your window alone; please connect again")
			}
			log.Info("left", "after", time.Since(start).Round(time.Second))
		}()
		log.Info("joined", "teacher", v.teacher)
		next(session)
	}
}

// variables returns the client's own settings. The server's never apply.
func variables(session ssh.Session) environment.Variables {
	pty, _, _ := session.Pty()
	return append(session.Environ(), "TERM="+pty.Term)
}

func (s *Server) dispatch(session ssh.Session) {
	v := channelOf(session)
	ctx, stop := context.WithCancel(v.over)
	defer stop()
	defer context.AfterFunc(s.closing, stop)()

	args := session.Command()
	if len(args) == 0 && strings.TrimSpace(session.RawCommand()) != "" {
		exitWith(session, 2, "the command has a quote that is never closed; close it")
		return
	}
	if len(args) > 0 && args[0] == "taustar" {
		args = args[1:]
	}
	if len(args) > 0 && s.config.Run != nil && slices.Contains(s.config.Commands, args[0]) {
		s.command(ctx, session, args)
		return
	}
	options, alone, err := s.opening(ctx, v.connection.share, args)
	if err == nil {
		err = checkTerminal(session)
	}
	if err != nil {
		exitWith(session, 2, err.Error())
		return
	}
	s.visit(ctx, session, options, alone)
}

func checkTerminal(session ssh.Session) error {
	if _, _, ok := session.Pty(); !ok {
		return errors.New("the explorer needs a terminal: use ssh -t, or for plain output send a command such as analyze")
	}
	if variables(session).Dumb() {
		return errors.New("the explorer needs a terminal that can move its cursor, and TERM is dumb: set TERM, or for plain output send a command such as analyze")
	}
	return nil
}
