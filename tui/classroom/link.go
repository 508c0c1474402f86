package classroom

import (
	"context"
	"sync"
	"time"

	gossh "golang.org/x/crypto/ssh"

	"taustar/tui/internal/background"
)

const (
	// While there is output, the client is asked this often whether it has read it.
	receiptInterval = time.Second
	// A client that takes longer than this over output or a receipt has stalled.
	stallTime = time.Second
)

// link carries a screen's output to a client, and never blocks the screen.
//
// The buffers on the way hold minutes of frames, so a write tells little of
// whether anyone reads. Receipts do. A stall is then seen early: the client finds
// no backlog when it resumes, and there is room left to restore its terminal.
type link struct {
	channel  gossh.Channel
	patience time.Duration
	// lose is called when the client has stalled for longer than patience.
	lose func()

	queued, sent background.Signal
	drained      chan struct{}
	// ready signals that a frame which was held back may follow, and resumed that a stall is over.
	ready, resumed background.Signal

	mutex            sync.Mutex
	pending          []byte
	sending, refused bool
	asked            time.Time // zero unless a receipt is awaited
}

// openLink returns a link that must be drained.
func openLink(ctx context.Context, channel gossh.Channel, patience time.Duration, lose func()) *link {
	l := &link{
		channel: channel, patience: patience, lose: lose,
		queued: background.NewSignal(), sent: background.NewSignal(), drained: make(chan struct{}),
		ready: background.NewSignal(), resumed: background.NewSignal(),
	}
	go l.send()
	go l.askForReceipts(ctx)
	return l
}

func (l *link) Write(p []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.pending = append(l.pending, p...)
	l.queued.Raise()
	return len(p), nil
}

// Ready reports whether the client is keeping up. If not, a signal will say when it is.
func (l *link) Ready() bool {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	stalled := !l.asked.IsZero() && time.Since(l.asked) > stallTime
	l.refused = stalled || l.sending || len(l.pending) > 0
	return !l.refused
}

// drain returns once all output has been sent, or the connection has closed.
func (l *link) drain() {
	close(l.queued)
	<-l.drained
}

func (l *link) send() {
	defer close(l.drained)
	defer close(l.sent)
	var out []byte
	for range l.queued {
		l.mutex.Lock()
		out, l.pending, l.sending = l.pending, out[:0], true
		l.mutex.Unlock()
		l.await(func() { _, _ = l.channel.Write(out) }) // a client that has gone ends the explorer by itself
		l.mutex.Lock()
		l.sending = false
		if l.refused {
			l.ready.Raise()
		}
		l.mutex.Unlock()
		l.sent.Raise()
	}
}

func (l *link) askForReceipts(ctx context.Context) {
	setAsked := func(when time.Time) {
		l.mutex.Lock()
		defer l.mutex.Unlock()
		l.asked = when
	}
	for range l.sent {
		if !background.Sleep(ctx, receiptInterval) {
			return
		}
		l.await(func() {
			setAsked(time.Now())
			// A client must answer even a request that it does not know, and does so in order.
			_, _ = l.channel.SendRequest("keepalive@openssh.com", true, nil)
			setAsked(time.Time{})
		})
	}
}

// await times something that returns only when the client reads.
func (l *link) await(wait func()) {
	began := time.Now()
	defer time.AfterFunc(l.patience, l.lose).Stop()
	wait()
	if time.Since(began) > stallTime {
		l.resumed.Raise()
	}
}
