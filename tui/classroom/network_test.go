package classroom_test

import (
	"bytes"
	"net"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"taustar/tui/classroom"
)

// onFakeClock runs a test against a server whose network is in memory, so that
// a wait is both instant and exact.
func onFakeClock(t *testing.T, config classroom.Config, test func(t *testing.T, s *school)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		t.Cleanup(func() { time.Sleep(time.Minute) }) // for every sleeper to see the end
		test(t, serveOn(t, &network{arrivals: make(chan net.Conn)}, config))
	})
}

// network is a listener whose connections are buffered, as TCP's are.
type network struct {
	arrivals chan net.Conn
	closing  sync.Once
	// latest is the cable of the last client to dial.
	latest *cable
}

func (n *network) Accept() (net.Conn, error) {
	if conn, ok := <-n.arrivals; ok {
		return conn, nil
	}
	return nil, net.ErrClosed
}

func (n *network) Close() error {
	n.closing.Do(func() { close(n.arrivals) })
	return nil
}

func (*network) Addr() net.Addr { return &net.TCPAddr{} }

func (n *network) dial() net.Conn {
	client, near := net.Pipe()
	server, far := net.Pipe()
	n.latest = &cable{make(chan struct{}, 1)}
	go n.latest.carry(far, near)
	go (&cable{make(chan struct{}, 1)}).carry(near, far)
	n.arrivals <- server
	return client
}

// cable carries bytes one way. While it is stalled they wait in its buffer.
type cable struct{ stalled chan struct{} }

func (c *cable) stall()  { c.stalled <- struct{}{} }
func (c *cable) resume() { <-c.stalled }

func (c *cable) carry(from, to net.Conn) {
	packets := make(chan []byte, 1<<12)
	go func() {
		defer close(packets)
		for packet := make([]byte, 1<<16); ; {
			n, err := from.Read(packet)
			if err != nil {
				return
			}
			packets <- bytes.Clone(packet[:n])
		}
	}()
	defer to.Close()
	for packet := range packets {
		c.stall()
		c.resume()
		_, _ = to.Write(packet) // the other end may have gone
	}
}
