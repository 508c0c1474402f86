package classroom

import (
	"context"
	"io"

	tea "charm.land/bubbletea/v2"
	"charm.land/ssh"
	"golang.org/x/time/rate"
)

// throttled reads no faster than its limiter allows.
type throttled struct {
	ctx     context.Context
	from    io.Reader
	limiter *rate.Limiter
}

func throttle(ctx context.Context, from io.Reader) io.Reader {
	return throttled{ctx, from, rate.NewLimiter(bytesPerSecond, burstSeconds*bytesPerSecond)}
}

func (t throttled) Read(p []byte) (int, error) {
	n, err := t.from.Read(p[:min(len(p), t.limiter.Burst())])
	if err == nil {
		err = t.limiter.WaitN(t.ctx, n)
	}
	return n, err
}

// throttleEvents returns a filter that holds each event back until the client may
// send another, and clamps the size of its window.
func throttleEvents(ctx context.Context) func(tea.Model, tea.Msg) tea.Msg {
	events := rate.NewLimiter(eventsPerSecond, burstSeconds*eventsPerSecond)
	return func(_ tea.Model, msg tea.Msg) tea.Msg {
		switch msg := msg.(type) {
		case tea.WindowSizeMsg: // also one typed as an escape sequence
			_ = events.WaitN(ctx, resizeCost)
			return windowSize(ssh.Window{Width: msg.Width, Height: msg.Height})
		case tea.MouseReleaseMsg:
			return nil
		case tea.MouseMotionMsg: // it costs no analysis, so the limit on bytes is enough
		case tea.KeyMsg, tea.MouseMsg, tea.PasteMsg, tea.BackgroundColorMsg:
			_ = events.Wait(ctx)
		}
		return msg
	}
}
