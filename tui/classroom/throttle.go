package classroom

import (
	"context"
	"io"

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
