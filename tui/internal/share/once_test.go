package share

import (
	"context"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// squares computes slowly, and counts how often it has begun to.
type squares struct{ begun atomic.Int32 }

// of returns 0 if it is cut short.
func (s *squares) of(ctx context.Context, part *Share, n int) (square int) {
	part.Run(part.Scope(ctx), 0, func(ctx context.Context) {
		square, _ = Once(ctx, n, func(ctx context.Context) (int, error) {
			s.begun.Add(1)
			workForASecond(new(time.Duration))(ctx)
			if err := ctx.Err(); err != nil {
				return 0, err
			}
			return n * n, nil
		})
	})
	return square
}

func TestAClassComputesEachResultOnceAndThenForgetsIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, leave := context.WithCancel(t.Context())
		machine, s := newMachine(1), &squares{}
		var class sync.WaitGroup
		for i := range 30 {
			class.Go(func() {
				time.Sleep(time.Duration(i) * time.Second / 2) // some come while it is computed, and some after
				if n, got := 2+i%2, s.of(ctx, machine.Share(), 2+i%2); got != n*n {
					t.Errorf("the square of %d is %d", n, got)
				}
			})
		}
		class.Wait()
		leave()
		synctest.Wait()
		if s.begun.Load() != 2 || len(machine.common.results) != 0 {
			t.Errorf("%d were computed, and %d are still kept", s.begun.Load(), len(machine.common.results))
		}
	})
}

func TestWhatOneStudentAbandonsAnotherFinishes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		brief, leave := context.WithTimeout(t.Context(), time.Second)
		defer leave()
		machine, s := newMachine(1), &squares{}
		go s.of(brief, machine.Share(), 3)
		synctest.Wait()
		if got := s.of(t.Context(), machine.Share(), 3); got != 9 || s.begun.Load() != 2 {
			t.Errorf("got %d at attempt %d", got, s.begun.Load())
		}
	})
}
