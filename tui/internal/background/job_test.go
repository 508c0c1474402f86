package background

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"taustar/tui/internal/share"
)

// refineForEver is work whose every stage takes a tenth of a second, and leads to another.
func refineForEver(ctx context.Context) (Result, Stage) {
	for i := 0; i < 100 && ctx.Err() == nil; i++ {
		time.Sleep(time.Millisecond)
	}
	return func() {}, refineForEver
}

func TestAJobEndsWithItsExplorerOrAtTheTimeLimit(t *testing.T) {
	for stay, want := range map[time.Duration]error{3 * time.Second: nil, time.Minute: share.ErrTooLong} {
		synctest.Test(t, func(t *testing.T) {
			ctx, leave := context.WithTimeout(t.Context(), stay)
			defer leave()
			q, start := &Queue{Context: ctx, Share: share.NewMachine().Share()}, time.Now()
			var job Job[int]
			job.Require(q, 1, refineForEver)
			for cmd := q.Flush(); cmd != nil; cmd = q.Flush() {
				cmd().(Result)()
			}
			if took := time.Since(start).Round(time.Second); took != min(stay, share.TimeLimit) || !errors.Is(job.Err, want) {
				t.Errorf("for an explorer that stays %v, it ended after %v with %v", stay, took, job.Err)
			}
		})
	}
}
