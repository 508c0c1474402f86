package share

import (
	"context"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// spend stands for a computation that never ends by itself, and returns how
// long it was allowed to work.
func spend(ctx context.Context, s *Share) (worked time.Duration) {
	s.Run(ctx, 0, func(ctx context.Context) {
		for ctx.Err() == nil {
			time.Sleep(time.Millisecond)
			worked += time.Millisecond
		}
	})
	return worked
}

func TestWorkIsSharedOut(t *testing.T) {
	// Two jobs each, for a second, on one core.
	for students, want := range map[int]time.Duration{1: 250 * time.Millisecond, 10: 100 * time.Millisecond} {
		synctest.Test(t, func(t *testing.T) {
			machine := &Machine{cores: make(chan struct{}, 1)}
			ctx, cancel := context.WithTimeout(t.Context(), time.Second)
			defer cancel()
			worked := make([][2]time.Duration, students)
			var group sync.WaitGroup
			for i := range worked {
				s := machine.Share()
				for job := range 2 {
					group.Go(func() { worked[i][job] = spend(ctx, s) })
				}
			}
			group.Wait()
			for _, w := range worked {
				if total := w[0] + w[1]; total < want*9/10 || total > want*11/10 || min(w[0], w[1]) < total/3 {
					t.Errorf("among %d, one student's jobs got %v; want %v together", students, w, want)
				}
			}
		})
	}
}

func TestFramesThinOutAsTheClassGrows(t *testing.T) {
	machine := NewMachine()
	first := machine.Share()
	first.SetWindow(4800)
	alone := first.FrameInterval()
	crowd := machine.Share()
	crowd.SetWindow(1e8)
	crowded := first.FrameInterval()
	crowd.SetWindow(0)
	if crowded <= alone || first.FrameInterval() != alone {
		t.Errorf("intervals %v alone, %v in a crowd, and %v after it", alone, crowded, first.FrameInterval())
	}
}
