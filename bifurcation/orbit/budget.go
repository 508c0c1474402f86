package orbit

import (
	"context"
	"errors"

	"taustar/internal/memory"
)

// Work is counted, and not timed, so that a result is the same on every machine
// and under any load. Its unit is one multiplication and addition in a long loop.

const (
	// tracingWork is for all of a tracer's branches, and solvingWork for their
	// orbits at one value. A core does about 4e9 a second.
	tracingWork, solvingWork = 24e9, 10e9
	// loopWork is the cost of starting a loop over a vector.
	loopWork = 14
	// mostMemory holds where the context has no lower limit.
	mostMemory = 1 << 30
	floatBytes = 8
)

// ErrTooMuchWork says that a computation was given up, so as to end in bounded time.
var ErrTooMuchWork = errors.New("the limit on work was reached")

// budget is a context whose Err also tells when the work allowed is done. Its Done
// does not, and nothing in this package waits on that.
type budget struct {
	context.Context
	allowed, spent float64
	// keptBytes are those of the orbits found so far.
	keptBytes int
	// onSpending, if not nil, is told the work done so far.
	onSpending func(spent float64)
}

func newBudget(ctx context.Context, allowed float64, branches []Branch) *budget {
	b := &budget{Context: memory.WithLimit(ctx, min(memory.Limit(ctx), mostMemory)), allowed: allowed}
	for _, branch := range branches {
		for _, o := range branch.Orbits {
			b.keptBytes += floatBytes * len(o.series.x)
		}
	}
	return b
}

func (b *budget) Err() error {
	err := b.Context.Err()
	if err == nil && b.spent >= b.allowed {
		return ErrTooMuchWork
	}
	return err
}

// spend counts work against the context's budget.
func spend(ctx context.Context, work int) {
	if b, ok := ctx.(*budget); ok {
		b.spent += float64(work)
		if b.onSpending != nil {
			b.onSpending(b.spent)
		}
	}
}

// checkRoom refuses so many numbers, if they do not fit beside the orbits that are kept.
func checkRoom(ctx context.Context, numbers int) error {
	bytes := floatBytes * numbers
	if b, ok := ctx.(*budget); ok {
		bytes += b.keptBytes
	}
	return memory.Check(ctx, bytes)
}

// loops is the work of so many loops over vectors of one length.
func loops(count, length int) int { return count * (length + loopWork) }
