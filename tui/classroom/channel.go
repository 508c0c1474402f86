package classroom

import (
	"context"
	"io"
	"time"

	"charm.land/ssh"
	gossh "golang.org/x/crypto/ssh"

	"taustar/tui/internal/background"
)

// channelContext is one channel of a connection. The library's own context lasts as long
// as the connection, which under ControlMaster outlives the student's visit.
type channelContext struct {
	ssh.Context
	connection *connection
	teacher    bool
	// over ends when the channel closes.
	over    context.Context
	resized chan ssh.Window // holds the latest only
	// interrupted signals the request by which a client without a terminal sends Ctrl-C.
	interrupted background.Signal
	// channel is the session's own, whose writes have no time limit.
	channel gossh.Channel
	// leaveSeat may be called early, and more than once.
	leaveSeat func()
}

func channelOf(session ssh.Session) *channelContext { return session.Context().(*channelContext) }

func (s *Server) openChannel(server *ssh.Server, conn *gossh.ServerConn, channel gossh.NewChannel, ctx ssh.Context) {
	c := ctx.Value(connectionKey{}).(*connection)
	if !c.addChannels(1) {
		_ = channel.Reject(gossh.ResourceShortage, "too many windows on one connection")
		return
	}
	defer c.addChannels(-1)
	over, end := context.WithCancel(ctx)
	defer end()
	v := &channelContext{Context: ctx, connection: c, over: over, resized: make(chan ssh.Window, 1), interrupted: background.NewSignal()}
	v.teacher = conn.Permissions != nil && conn.Permissions.Extensions[teacherRole] != ""
	ssh.DefaultSessionHandler(server, conn, guardedChannel{channel, v}, v)
}

// guardedChannel lets through only the requests that the classroom needs.
type guardedChannel struct {
	gossh.NewChannel
	channelContext *channelContext
}

func (g guardedChannel) Accept() (gossh.Channel, <-chan *gossh.Request, error) {
	channel, requests, err := g.NewChannel.Accept()
	if err != nil {
		return nil, nil, err
	}
	g.channelContext.channel = channel
	passed := make(chan *gossh.Request)
	go func() {
		defer close(passed)
		const mostPassed, largest = 64, 16 << 10
		count := 0
		for r := range requests {
			switch r.Type {
			case "window-change":
				g.channelContext.resize(r.Payload)
				_ = r.Reply(true, nil)
				continue
			case "signal":
				g.channelContext.interrupted.Raise()
				_ = r.Reply(true, nil)
				continue
			case "pty-req", "env", "shell", "exec":
				count++
				if count <= mostPassed && len(r.Payload) <= largest {
					passed <- r
					continue
				}
			}
			_ = r.Reply(false, nil)
		}
	}()
	return watchedChannel{channel, g.channelContext.connection}, passed, nil
}

func (v *channelContext) resize(payload []byte) {
	var size struct{ Columns, Rows, Width, Height uint32 }
	if gossh.Unmarshal(payload, &size) != nil {
		return
	}
	select {
	case <-v.resized:
	default:
	}
	v.resized <- ssh.Window{Width: int(min(size.Columns, 1<<16)), Height: int(min(size.Rows, 1<<16))}
}

// watchedChannel drops a client that has stopped taking output.
type watchedChannel struct {
	gossh.Channel
	connection *connection
}

func (w watchedChannel) Write(p []byte) (int, error) {
	return watched{w.Channel, w.connection}.Write(p)
}

func (w watchedChannel) Stderr() io.ReadWriter { return watched{w.Channel.Stderr(), w.connection} }

type watched struct {
	io.ReadWriter
	connection *connection
}

func (w watched) Write(p []byte) (int, error) {
	// Both TCP and the channel's own window can block a write. Closing ends either.
	defer time.AfterFunc(w.connection.admission.patience, func() { _ = w.connection.Close() }).Stop()
	return w.ReadWriter.Write(p)
}
