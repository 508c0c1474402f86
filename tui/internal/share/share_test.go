package share

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"taustar/internal/memory"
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
			machine := newMachine(1)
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

func TestASecondWindowBringsNoMoreTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		first, other := newMachine(1).Share(), make(chan time.Duration)
		go func() { other <- spend(ctx, first.Another()) }()
		if total := spend(ctx, first) + <-other; total.Round(10*time.Millisecond) != time.Second/4 {
			t.Errorf("together they got %v", total)
		}
	})
}

func TestTheMinorWorkOfAClassHasOneShare(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		machine := newMachine(1)
		var minor [10]time.Duration
		var group sync.WaitGroup
		for i := range minor {
			group.Go(func() {
				machine.Share().Run(ctx, 0, func(ctx context.Context) {
					GiveWay(ctx)
					workForASecond(&minor[i])(ctx)
				})
			})
		}
		other, total := spend(ctx, machine.Share()), time.Duration(0)
		group.Wait()
		for _, worked := range minor {
			total += worked
		}
		const nearest = 50 * time.Millisecond
		if total.Round(nearest) != time.Second/4 || other.Round(nearest) != time.Second/4 || slices.Min(minor[:]) == 0 {
			t.Errorf("minor work got %v, and a student beside it %v", minor, other)
		}
	})
}

func TestWorkThatNeverLooksAtItsContextHoldsUpNoOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		machine, start := newMachine(1), time.Now()
		deaf := machine.Share()
		go deaf.Run(t.Context(), 0, func(context.Context) { time.Sleep(time.Second) })
		synctest.Wait()
		for share, want := range map[*Share]time.Duration{machine.Share(): overrun, deaf: (1 + rest) * time.Second} {
			go share.Run(t.Context(), 0, func(context.Context) {
				if waited := time.Since(start); waited != want {
					t.Errorf("the next turn came after %v; want %v", waited, want)
				}
			})
		}
		time.Sleep(time.Minute)
	})
}

func TestAScreenAnswersABurstAtOnceButKeepsToItsShare(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const cost = 10 * time.Millisecond
		s, start := newMachine(1).Share(), time.Now()
		press := func(keys int) time.Duration {
			for range keys {
				time.Sleep(cost)
				s.Charge(cost)
			}
			return time.Since(start)
		}
		if took := press(4); took != 4*cost || s.Overdrawn() {
			t.Errorf("four keys took %v, and overdrawn is %t", took, s.Overdrawn())
		}
		if took := press(996); took != 1000*cost*(1+rest)-overdraft || !s.Overdrawn() {
			t.Errorf("a thousand keys took %v, and overdrawn is %t", took, s.Overdrawn())
		}
	})
}

// workForASecond returns a stage that adds up how long it was allowed to work.
func workForASecond(worked *time.Duration) func(context.Context) {
	return func(ctx context.Context) {
		for i := 0; i < 1000 && ctx.Err() == nil; i++ {
			time.Sleep(time.Millisecond)
			*worked += time.Millisecond
		}
	}
}

func TestATaskGetsAsMuchTimeInACrowdAsAlone(t *testing.T) {
	asItIs := func(context.Context) {}
	for _, c := range []struct {
		others int
		begin  func(context.Context)
	}{{0, asItIs}, {9, asItIs}, {0, GiveWay}, {9, GiveWay}} {
		synctest.Test(t, func(t *testing.T) {
			machine := newMachine(1)
			work := func(task *Task) (worked time.Duration, err error) {
				for err == nil && worked < TimeLimit {
					err = task.Run(t.Context(), func(ctx context.Context) {
						c.begin(ctx)
						workForASecond(&worked)(ctx)
					})
				}
				return worked, err
			}
			var class sync.WaitGroup
			for range 1 + c.others {
				class.Go(func() {
					worked, err := work(machine.Share().NewTask())
					if !errors.Is(err, ErrTooLong) || !errors.Is(err, context.DeadlineExceeded) || worked.Round(time.Second/10) != TimeLimit/(1+rest) {
						t.Errorf("beside %d others: %v after %v of work", c.others, err, worked)
					}
				})
			}
			class.Wait()
		})
	}
}

func TestAStartOutlastsItsFrameButNotTheLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		newMachine(1).Share().Run(t.Context(), time.Second/10, func(frame context.Context) {
			whole, worked := Outlasting(frame, t.Context()), time.Duration(0)
			for whole.Err() == nil {
				workForASecond(&worked)(whole)
			}
			if took := time.Since(start).Round(time.Second); took != TimeLimit || worked.Round(time.Second) != took/(1+rest) {
				t.Errorf("it worked for %v of %v", worked, took)
			}
		})
	})
}

func TestOnlySharedWorkHasLimits(t *testing.T) {
	for s, want := range map[*Share]int{nil: math.MaxInt, newMachine(1).Share(): workMemory} {
		limit := 0
		if err := s.NewTask().Run(t.Context(), func(ctx context.Context) { limit = memory.Limit(ctx) }); err != nil || limit != want {
			t.Errorf("got %d bytes and %v; want %d", limit, err, want)
		}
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
	teacher := machine.Share()
	teacher.Teacher = true
	if got := teacher.FrameInterval(); got != alone {
		t.Errorf("the teacher's interval is %v", got)
	}
	crowd.SetWindow(0)
	if crowded <= alone || first.FrameInterval() != alone {
		t.Errorf("intervals %v alone, %v in a crowd, and %v after it", alone, crowded, first.FrameInterval())
	}
}

func TestATeachersTapsPassAtOnceButAHeldKeyIsPaced(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := NewMachine().Share()
		next := s.PaceChanges()
		for change := range 10 {
			wait, want := next(), time.Duration(min(change/burstOfChanges, 1))*s.FrameInterval()
			if wait.Round(time.Millisecond) != want {
				t.Errorf("change %d waits %v; want %v", change, wait, want)
			}
			time.Sleep(wait)
		}
	})
}
