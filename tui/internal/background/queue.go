// Package background runs an explorer's slow work off its own goroutine, and
// brings the results back to it.
package background

import (
	"context"
	"time"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/share"
)

// Result is a message from the background. The explorer runs it in its own goroutine.
type Result func()

// Queue collects the commands that one update of an explorer gives rise to.
type Queue struct {
	// Context ends when the explorer does.
	Context context.Context
	// Share is the explorer's part of the machine.
	Share   *share.Share
	pending []tea.Cmd
}

// Do has a command run in a goroutine of its own.
func (q *Queue) Do(cmd tea.Cmd) { q.pending = append(q.pending, cmd) }

// After runs a function in the explorer's goroutine after a wait.
func (q *Queue) After(wait time.Duration, then Result) {
	q.Do(func() tea.Msg {
		if !Sleep(q.Context, wait) {
			return nil
		}
		return then
	})
}

// Flush returns the commands collected so far, as one.
func (q *Queue) Flush() tea.Cmd {
	commands := q.pending
	q.pending = nil
	return tea.Batch(commands...)
}

// Sleep waits, and reports whether it did so to the end.
func Sleep(ctx context.Context, wait time.Duration) bool {
	select {
	case <-time.After(wait):
		return true
	case <-ctx.Done():
		return false
	}
}
