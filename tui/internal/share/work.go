package share

import (
	"context"
	"fmt"
	"io"
	"time"
)

const (
	// TimeLimit is the longest that one computation may take on a shared machine.
	TimeLimit = 20 * time.Second
	// workMemory is the bytes that it may keep.
	workMemory = 16 << 20
	// turn is how long work keeps a core before others may have it. Work that has
	// not looked at its context after overrun loses the core all the same.
	turn, overrun = 4 * time.Millisecond, 25 * time.Millisecond
)

// ErrTooLong ends a [Task] at the [TimeLimit].
var ErrTooLong error = tooLong{}

type tooLong struct{}

func (tooLong) Error() string {
	return fmt.Sprintf("this takes longer than the server's limit of %.0f s; lower l or τ, or simplify the equations", TimeLimit.Seconds())
}

func (tooLong) Unwrap() error { return context.DeadlineExceeded }

// Run does work within the share, for at most limit if that is not 0. The work
// must call its context's Err often, from its own goroutine: that is where it
// is made to wait. Run does nothing if ctx ends before the work's turn comes.
func (s *Share) Run(ctx context.Context, limit time.Duration, work func(context.Context)) {
	var w *worker
	if s != nil {
		w = &worker{share: s, accounts: []*account{s.account}}
		if !w.acquire(ctx) {
			return
		}
		defer w.release()
	}
	if limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	work(w.pace(ctx, time.Time{}))
}

// Task is a computation in any number of stages, which on a shared machine must
// end within the [TimeLimit]. Waiting for other people's work does not count.
type Task struct {
	share *Share
	ends  time.Time // by the account's clock
}

// NewTask starts a task's clock.
func (s *Share) NewTask() *Task {
	if s == nil {
		return &Task{}
	}
	return &Task{s, s.account.now().Add(TimeLimit)}
}

// Run does a stage as [Share.Run] would, and returns [ErrTooLong] if it was cut short.
func (t *Task) Run(ctx context.Context, stage func(context.Context)) (err error) {
	t.share.Run(ctx, 0, func(ctx context.Context) {
		p, shared := ctx.(*paced)
		if shared {
			p.ends = t.ends
			defer func() { err, t.ends = p.overdue, t.ends.Add(p.worker.gaveWay) }()
		}
		stage(ctx)
	})
	return err
}

// Outlasting returns a context for a part of work that cannot be taken up again
// later. It waits its turns as work does, but ends only with whole, or as a [Task] would.
func Outlasting(work, whole context.Context) context.Context {
	if p, ok := work.(*paced); ok {
		return p.worker.pace(whole, p.worker.share.NewTask().ends)
	}
	return whole
}

// paced is a context whose Err gives up the core when its turn is over.
type paced struct {
	context.Context
	worker  *worker
	ends    time.Time // zero unless it is a task's
	overdue error
}

func (p *paced) Err() error {
	w := p.worker
	if w.hasCore() && time.Since(w.since) > turn {
		w.release()
		w.acquire(p.Context)
	}
	if p.overdue == nil && !p.ends.IsZero() && w.turnBegan.After(p.ends.Add(w.gaveWay)) {
		p.overdue = ErrTooLong
	}
	if p.overdue != nil {
		return p.overdue
	}
	return p.Context.Err()
}

// GiveWay marks the rest of a stage as minor: a screen is of use without its
// result. The minor work of a whole class gets as much time as one student.
func GiveWay(ctx context.Context) {
	if p, ok := ctx.(*paced); ok {
		s := p.worker.share
		aside(ctx, func() { p.worker.accounts = []*account{s.machine.minor, s.account} })
	}
}

// aside gives up the core of the work whose context is ctx, while that waits for something.
func aside(ctx context.Context, wait func()) {
	if p, ok := ctx.(*paced); ok {
		p.worker.release()
		defer p.worker.acquire(p.Context)
	}
	wait()
}

// Aside returns a writer for the work whose context is ctx, with which a slow
// reader holds up no one else.
func Aside(ctx context.Context, w io.Writer) io.Writer { return asideWriter{ctx, w} }

type asideWriter struct {
	work context.Context
	to   io.Writer
}

func (a asideWriter) Write(p []byte) (n int, err error) {
	aside(a.work, func() { n, err = a.to.Write(p) })
	return n, err
}
