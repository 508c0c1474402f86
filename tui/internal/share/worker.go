package share

import (
	"context"
	"time"

	"taustar/internal/memory"
)

// worker is one goroutine's claim on a core.
type worker struct {
	share *Share
	// accounts are charged for its time, and are entered in this order. The person's own is the last.
	accounts []*account
	// gaveWay is how long it has waited for other people's minor work.
	gaveWay time.Duration
	// since is when it got the core, and is zero while it has none. turnBegan is
	// the same by the account's clock.
	since, turnBegan time.Time
	eviction         *time.Timer
}

// pace leaves the context of a nil worker as it is.
func (w *worker) pace(ctx context.Context, ends time.Time) context.Context {
	if w == nil {
		return ctx
	}
	return &paced{Context: memory.WithLimit(ctx, workMemory), worker: w, ends: ends}
}

func (w *worker) hasCore() bool { return !w.since.IsZero() }

// acquire waits for the person's other work, then for its rest, and then for a core.
func (w *worker) acquire(ctx context.Context) bool {
	own, cores, entered := w.share.account, w.share.machine.cores, 0
	own.takeRest(ctx) // before it holds up anyone else
	asked := time.Now()
	for ; entered < len(w.accounts) && w.accounts[entered].enter(ctx); entered++ {
		if w.accounts[entered] != own {
			w.gaveWay += time.Since(asked)
		}
	}
	asked = time.Now()
	if !enter(ctx, cores) {
		for _, a := range w.accounts[:entered] {
			a.leave()
		}
		return false
	}
	own.addQueued(time.Since(asked))
	w.since, w.turnBegan = time.Now(), own.now()
	w.eviction = time.AfterFunc(overrun, func() { <-cores })
	return true
}

func enter(ctx context.Context, places chan<- struct{}) bool {
	if ctx.Err() != nil {
		return false
	}
	select {
	case places <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}

func (w *worker) release() {
	if !w.hasCore() {
		return
	}
	if w.eviction.Stop() {
		<-w.share.machine.cores
	}
	for _, a := range w.accounts {
		a.charge(time.Since(w.since))
		a.leave()
	}
	w.since = time.Time{}
}
