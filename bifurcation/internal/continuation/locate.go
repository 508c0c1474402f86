package continuation

import "context"

// Interpolator is a solution from which those between it and a neighbour on its
// curve can be found.
type Interpolator[S Interpolator[S]] interface {
	// Between solves for the solution a share of the way to another.
	Between(ctx context.Context, other S, share float64) (S, error)
}

const (
	// halvings narrow a gap to 1e-12 of its width.
	halvings = 40
	// maxSplits is enough for 50 changes. A difference that is only noise would
	// otherwise split without end.
	maxSplits = 50 * halvings
	// maxZeroSteps is far more than false position needs where it converges at all.
	maxZeroSteps = 40
)

// Bisect narrows each place between a and b where alike stops holding, and
// gives found the solutions on its two sides, in order from a to b. It reports
// whether it got to them all.
func Bisect[S Interpolator[S]](ctx context.Context, a, b S, alike func(a, b S) bool, found func(a, b S)) (complete bool) {
	splits := 0
	var split func(a, b S, depth int) bool
	split = func(a, b S, depth int) bool {
		if alike(a, b) {
			return true
		}
		if depth == halvings {
			found(a, b)
			return true
		}
		splits++
		middle, err := a.Between(ctx, b, 0.5)
		if splits > maxSplits || ctx.Err() != nil {
			return false
		}
		if err != nil {
			found(a, b)
			return true
		}
		return split(a, middle, depth+1) && split(middle, b, depth+1)
	}
	return split(a, b, 0)
}

// FindZero closes in on the solution between a and b at which a quantity is
// zero, given its values at both, by false position with the Illinois rule
// (Dowell and Jarratt, BIT 11, 1971). measure gives the quantity, and says when
// to stop. The result is the last solution tried.
func FindZero[S Interpolator[S]](ctx context.Context, a, b S, atA, atB float64, measure func(S) (value float64, done bool)) (S, error) {
	shareA, shareB := 0.0, 1.0
	for step := 1; ; step++ {
		share := (shareA*atB - shareB*atA) / (atB - atA)
		s, err := a.Between(ctx, b, share)
		if err != nil {
			return s, err
		}
		value, done := measure(s)
		if done || step == maxZeroSteps {
			return s, nil
		}
		if value*atB < 0 {
			shareA, atA = shareB, atB
		} else {
			atA /= 2
		}
		shareB, atB = share, value
	}
}
