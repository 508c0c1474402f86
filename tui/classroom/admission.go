package classroom

import (
	"net"
	"slices"
	"sync"
	"time"

	"charm.land/ssh"

	"taustar/tui/internal/share"
)

// channelsPerConnection allows for ssh's ControlMaster, but keeps one login from
// taking every seat.
const channelsPerConnection = 4

// Beside those with a seat, some connections are logging in, and some are on their way out.
const connectionsPerSeat, spareConnections = 2, 16

// lingerTime is how long the last words to a stalled client wait for it to resume.
const lingerTime = 15 * time.Minute

// admission counts connections and seats.
type admission struct {
	capacity int
	patience time.Duration
	machine  *share.Machine

	mutex       sync.Mutex
	connections []*connection // oldest first
	seated      int
}

// connection is closed whenever it goes too long with nothing running: during
// the handshake, or after it. A student who has only paused is still running.
type connection struct {
	net.Conn
	admission         *admission
	share             *share.Share
	idle              *time.Timer
	idleTime          time.Duration
	channels, running int
}

type connectionKey struct{}

// admit makes room, if it must, by closing the oldest connection that is doing
// nothing, so that silent ones cannot keep a class out.
func (a *admission) admit(ctx ssh.Context, conn net.Conn) net.Conn {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if len(a.connections) >= connectionsPerSeat*a.capacity+spareConnections {
		i := slices.IndexFunc(a.connections, func(c *connection) bool { return c.running == 0 })
		if i < 0 {
			return nil
		}
		_ = a.connections[i].Conn.Close()
		a.connections = slices.Delete(a.connections, i, i+1)
	}
	c := &connection{Conn: conn, admission: a, share: a.machine.Share(), idleTime: a.patience}
	c.idle = time.AfterFunc(c.idleTime, func() { _ = conn.Close() })
	a.connections = append(a.connections, c)
	ctx.SetValue(connectionKey{}, c)
	return c
}

func (c *connection) Close() error {
	c.admission.mutex.Lock()
	defer c.admission.mutex.Unlock()
	c.idle.Stop()
	c.admission.connections = slices.DeleteFunc(c.admission.connections, func(other *connection) bool { return other == c })
	return c.Conn.Close()
}

// addChannels reports whether the connection may have that many more.
func (c *connection) addChannels(n int) bool {
	c.admission.mutex.Lock()
	defer c.admission.mutex.Unlock()
	if c.channels+n > channelsPerConnection {
		return false
	}
	c.channels += n
	return true
}

// takeSeat returns how to give the seat up, or nil if the room is full.
// A teacher always gets in.
func (c *connection) takeSeat(teacher bool) (release func()) {
	a := c.admission
	a.mutex.Lock()
	defer a.mutex.Unlock()
	seats := 1
	if teacher {
		seats = 0
	} else if a.seated >= a.capacity {
		return nil
	}
	a.seated, c.running = a.seated+seats, c.running+1
	c.idle.Stop()
	return sync.OnceFunc(func() {
		a.mutex.Lock()
		defer a.mutex.Unlock()
		a.seated -= seats
		c.running--
		if c.running == 0 {
			c.idle.Reset(c.idleTime)
		}
	})
}

// linger keeps the connection for longer once it has no seat, unless its room is needed.
func (c *connection) linger() {
	c.admission.mutex.Lock()
	defer c.admission.mutex.Unlock()
	c.idleTime = max(c.idleTime, lingerTime)
}

// closeAfter gives the channels a while to say goodbye, and closes everything.
func (a *admission) closeAfter(grace time.Duration) {
	const lookInterval = 20 * time.Millisecond
	for deadline := time.Now().Add(grace); ; time.Sleep(lookInterval) {
		a.mutex.Lock()
		open := slices.Clone(a.connections)
		busy := slices.ContainsFunc(open, func(c *connection) bool { return c.channels > 0 })
		a.mutex.Unlock()
		if !busy || time.Now().After(deadline) {
			for _, c := range open {
				_ = c.Close()
			}
			return
		}
	}
}
