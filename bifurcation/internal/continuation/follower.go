package continuation

import (
	"context"
	"errors"
)

// ErrStepTooLong says that a step found no solution, or not the one sought. A
// shorter step may.
var ErrStepTooLong = errors.New("the iteration does not converge")

// Advancer is a solution on a curve, with the direction in which it is followed.
type Advancer[S Advancer[S]] interface {
	// MaxStep is the longest step that may be taken from here.
	MaxStep() float64
	// Advance predicts the solution a step further on, and corrects it. easy
	// says that a longer step would have done.
	Advance(ctx context.Context, step float64) (next S, easy bool, err error)
}

// A step shrinks by more than it grows, so that few are tried in vain.
const (
	growth    = 1.6
	shrinkage = 2.5
)

// Follower moves along a curve of solutions.
type Follower[S Advancer[S]] struct {
	Here S
	// Step is the length to try next. Once it is down to MinStep, a failure is final.
	Step, MinStep float64
}

// Next moves one step on, as far as Step or as much less as succeeds.
func (f *Follower[S]) Next(ctx context.Context) error {
	f.Step = min(f.Step, f.Here.MaxStep())
	for {
		next, easy, err := f.Here.Advance(ctx, f.Step)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case errors.Is(err, ErrStepTooLong) && f.Step > f.MinStep:
			f.Step /= shrinkage
			continue
		case err != nil:
			return err
		case easy:
			f.Step *= growth
		}
		f.Here = next
		return nil
	}
}
