// Package memory carries a limit on memory in a context, as a deadline carries one on time.
package memory

import (
	"context"
	"errors"
	"fmt"
	"math"
)

// ErrOverLimit says that a computation would need more memory than it may have.
var ErrOverLimit = errors.New("over the memory limit")

type limitKey struct{}

// WithLimit returns a context in which one computation may keep so many bytes.
func WithLimit(ctx context.Context, bytes int) context.Context {
	return context.WithValue(ctx, limitKey{}, bytes)
}

// Limit returns the bytes that one computation may keep, or [math.MaxInt].
func Limit(ctx context.Context) int {
	if bytes, ok := ctx.Value(limitKey{}).(int); ok {
		return bytes
	}
	return math.MaxInt
}

// Check returns [ErrOverLimit] if so many bytes are too many. The error reads
// "over the memory limit of 16 MiB", for the caller to add a subject and a remedy.
func Check(ctx context.Context, bytes int) error {
	limit := Limit(ctx)
	if bytes > limit {
		return fmt.Errorf("%w of %.4g MiB", ErrOverLimit, float64(limit)/(1<<20))
	}
	return nil
}
