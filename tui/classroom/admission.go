package classroom

import (
	"net"
	"slices"
	"sync"
	"time"

	"charm.land/ssh"
)

// channelsPerConnection allows for ssh's ControlMaster, but keeps one login from
// taking every seat.
const channelsPerConnection = 4

// door counts connections and seats.
type door struct {
	capacity int
	patience time.Duration

	mutex       sync.Mutex
	connections []*connection // oldest first
	seated      int
}

// connection is closed whenever it goes too long with nothing running: during
// the handshake, or after it. A student who has only paused is still running.
type connection struct {
	net.Conn
	door              *door
	idle              *time.Timer
	channels, running int
}

type connectionKey struct{}

// admit makes room, if it must, by closing the oldest connection that is doing
// nothing, so that silent ones cannot keep a class out.
func (d *door) admit(ctx ssh.Context, conn net.Conn) net.Conn {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if len(d.connections) >= 2*d.capacity+16 {
		i := slices.IndexFunc(d.connections, func(c *connection) bool { return c.running == 0 })
		if i < 0 {
			return nil
		}
		_ = d.connections[i].Conn.Close()
		d.connections = slices.Delete(d.connections, i, i+1)
	}
	c := &connection{Conn: conn, door: d, idle: time.AfterFunc(d.patience, func() { _ = conn.Close() })}
	d.connections = append(d.connections, c)
	ctx.SetValue(connectionKey{}, c)
	return c
}

func (c *connection) Close() error {
	c.door.mutex.Lock()
	defer c.door.mutex.Unlock()
	c.idle.Stop()
	c.door.connections = slices.DeleteFunc(c.door.connections, func(other *connection) bool { return other == c })
	return c.Conn.Close()
}

// addChannels reports whether the connection may have that many more.
func (c *connection) addChannels(n int) bool {
	c.door.mutex.Lock()
	defer c.door.mutex.Unlock()
	if c.channels+n > channelsPerConnection {
		return false
	}
	c.channels += n
	return true
}

// sit takes a seat, and returns how to give it up, or nil if the room is full.
// A teacher always gets in.
func (c *connection) sit(teacher bool) (rise func()) {
	d := c.door
	d.mutex.Lock()
	defer d.mutex.Unlock()
	seats := 1
	if teacher {
		seats = 0
	} else if d.seated >= d.capacity {
		return nil
	}
	d.seated, c.running = d.seated+seats, c.running+1
	c.idle.Stop()
	return func() {
		d.mutex.Lock()
		defer d.mutex.Unlock()
		if d.seated, c.running = d.seated-seats, c.running-1; c.running == 0 {
			c.idle.Reset(d.patience)
		}
	}
}

// closeAfter gives the channels a while to say goodbye, and closes everything.
func (d *door) closeAfter(grace time.Duration) {
	for deadline := time.Now().Add(grace); ; time.Sleep(20 * time.Millisecond) {
		d.mutex.Lock()
		open := slices.Clone(d.connections)
		busy := slices.ContainsFunc(open, func(c *connection) bool { return c.channels > 0 })
		d.mutex.Unlock()
		if !busy || time.Now().After(deadline) {
			for _, c := range open {
				_ = c.Close()
			}
			return
		}
	}
}
