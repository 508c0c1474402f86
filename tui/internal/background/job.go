package background

import (
	"cmp"
	"context"
	"time"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/share"
)

// Stage is a piece of background work. It must not touch the explorer; apply
// does that, afterwards, even if ctx ended at the time limit. next is nil after
// the last, finest stage.
type Stage func(ctx context.Context) (apply Result, next Stage)

// Job keeps one result in line with its key: a value that holds all that the
// result depends on. The zero value has nothing in hand.
type Job[Key comparable] struct {
	key    Key
	cancel context.CancelFunc // nil if nothing has been asked for
	// Busy says that a stage is running, and Fresh that the result in hand, coarse
	// or fine, belongs to the key.
	Busy, Fresh bool
	// Err may be set by a stage's apply, or by the time limit, and ends the work.
	Err error
}

// Require starts the work for a key, unless that was the last one asked for, and
// cancels any work for another.
func (j *Job[Key]) Require(q *Queue, key Key, first Stage) { j.RequireWithin(q, key, 0, first) }

// RequireWithin is like Require, but first gives the work so long in the explorer's
// own goroutine. If that is enough, no frame is drawn without its result.
func (j *Job[Key]) RequireWithin(q *Queue, key Key, patience time.Duration, first Stage) {
	if j.cancel != nil && key == j.key {
		return
	}
	j.Forget()
	ctx, cancel := context.WithCancel(q.Context)
	j.key, j.cancel = key, cancel
	ctx, task := q.Share.Scope(ctx), q.Share.NewTask()
	if patience > 0 && !q.Share.Overdrawn() {
		brief, stop := context.WithTimeout(ctx, patience)
		defer stop()
		apply, next := first(brief)
		if brief.Err() == nil {
			j.take(ctx, q, task, apply, next)
			return
		}
	}
	j.run(ctx, q, task, first)
}

// Stop cancels work that is under way. A finished result is kept.
func (j *Job[Key]) Stop() {
	if j.Busy {
		j.Forget()
	}
}

// Done reports whether the finest result is in hand.
func (j *Job[Key]) Done() bool { return j.Fresh && !j.Busy && j.Err == nil }

// Status is a note for a box's edge while the job is at work.
func (j *Job[Key]) Status(otherwise string) string {
	switch {
	case j.Busy && j.Fresh:
		return "refining…"
	case j.Busy:
		return "updating…"
	}
	return otherwise
}

// Forget cancels any work, and drops the key.
func (j *Job[Key]) Forget() {
	if j.cancel != nil {
		j.cancel()
	}
	*j = Job[Key]{}
}

func (j *Job[Key]) run(ctx context.Context, q *Queue, task *share.Task, work Stage) {
	j.Busy = true
	q.Do(func() tea.Msg {
		var apply Result
		var next Stage
		cutShort := task.Run(ctx, func(ctx context.Context) { apply, next = work(ctx) })
		return Result(func() {
			if ctx.Err() == nil {
				j.take(ctx, q, task, func() {
					apply()
					j.Err = cmp.Or(cutShort, j.Err)
				}, next)
			}
		})
	})
}

// take applies a stage's result, and starts the next.
func (j *Job[Key]) take(ctx context.Context, q *Queue, task *share.Task, apply Result, next Stage) {
	j.Busy, j.Fresh = false, true
	apply()
	if next != nil && j.Err == nil {
		j.run(ctx, q, task, next)
	}
}
