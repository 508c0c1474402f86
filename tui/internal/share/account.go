package share

import (
	"context"
	"sync"
	"time"
)

const (
	// rest is how many times as long as it worked one person's work then waits.
	rest = 3
	// overdraft is the rest that a screen may owe and still answer at once. It
	// covers a burst of keys, but not a held key that costs more than the share.
	overdraft = 250 * time.Millisecond
)

// account is the time that one person, or all minor work, has taken of a machine.
type account struct {
	busy chan struct{} // one person's jobs take turns too

	mutex sync.Mutex
	// rested is when all work so far will have had its rest.
	rested time.Time
	// queued is the time spent waiting for other people's work.
	queued time.Duration
}

func newAccount() *account { return &account{busy: make(chan struct{}, 1)} }

// enter waits for the account's other work, and then for its rest. If it succeeds, leave must follow.
func (a *account) enter(ctx context.Context) bool {
	if !enter(ctx, a.busy) {
		return false
	}
	a.takeRest(ctx)
	return true
}

func (a *account) takeRest(ctx context.Context) {
	owed := a.owed()
	if owed > 0 {
		select {
		case <-time.After(owed):
		case <-ctx.Done():
		}
	}
}

func (a *account) leave() { <-a.busy }

// charge takes in work that has just ended.
func (a *account) charge(worked time.Duration) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	began := time.Now().Add(-worked)
	if a.rested.Before(began) {
		a.rested = began
	}
	a.rested = a.rested.Add((1 + rest) * worked)
}

// owed returns the rest that is still to be taken, if it is above 0.
func (a *account) owed() time.Duration {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return time.Until(a.rested)
}

func (a *account) addQueued(wait time.Duration) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.queued += wait
}

// now reads a clock that stands still while other people's work is waited for.
func (a *account) now() time.Time {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return time.Now().Add(-a.queued)
}

// Overdrawn reports whether the screen's goroutine should leave all that it can to the background.
func (s *Share) Overdrawn() bool { return s != nil && s.account.owed() > overdraft/2 }

// Charge takes in what the screen's own goroutine has just done, without waiting
// for a turn. If that is more than the share, it waits now.
func (s *Share) Charge(worked time.Duration) {
	if s != nil {
		s.account.charge(worked)
		time.Sleep(min(s.account.owed()-overdraft, rest*worked))
	}
}
