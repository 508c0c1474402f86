package explorer

import (
	"context"

	tea "charm.land/bubbletea/v2"
)

// stage is a piece of background work. It must not touch the explorer; apply
// does that, afterwards. next is nil after the last, finest stage.
type stage func(ctx context.Context) (apply func(), next stage)

// job keeps one background result in line with the scene.
type job struct {
	key    string // names what is wanted
	cancel context.CancelFunc
	// busy says that a stage is running, and fresh that the result in hand, coarse
	// or fine, belongs to key.
	busy, fresh bool
	err         error
}

// want starts the work, unless the same was asked for last time, and cancels
// what has gone stale. An empty key wants nothing for now.
func (m *Model) want(j *job, key string, first stage) {
	if key == j.key || (key == "" && !j.busy) {
		return
	}
	if j.cancel != nil {
		j.cancel()
	}
	if *j = (job{key: key}); key != "" {
		ctx, cancel := context.WithCancel(m.ctx)
		j.cancel = cancel
		m.runStage(ctx, j, first)
	}
}

func (m *Model) runStage(ctx context.Context, j *job, work stage) {
	j.busy = true
	m.do(func() tea.Msg {
		var apply func()
		var next stage
		m.Share.Run(ctx, 0, func(ctx context.Context) { apply, next = work(ctx) })
		return result(func() {
			if ctx.Err() != nil {
				return
			}
			j.busy, j.fresh = false, true
			if apply(); next != nil && j.err == nil {
				m.runStage(ctx, j, next)
			}
		})
	})
}

// status is a note for a box's edge while a job is at work.
func (j *job) status(otherwise string) string {
	switch {
	case j.busy && j.fresh:
		return "refining…"
	case j.busy:
		return "updating…"
	}
	return otherwise
}
