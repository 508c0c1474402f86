package continuation_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"taustar/bifurcation/internal/continuation"
)

// upToOne is a point on a line of solutions that ends at 1.
type upToOne float64

func (upToOne) MaxStep() float64 { return 0.3 }

func (x upToOne) Advance(_ context.Context, step float64) (upToOne, bool, error) {
	if next := x + upToOne(step); next <= 1 {
		return next, true, nil
	}
	return 0, false, continuation.ErrStepTooLong
}

func (x upToOne) Between(_ context.Context, other upToOne, share float64) (upToOne, error) {
	return x + (other-x)*upToOne(share), nil
}

func TestFollowerSpeedsUpAndClosesInOnTheEnd(t *testing.T) {
	f := continuation.Follower[upToOne]{Step: 1e-3, MinStep: 1e-9}
	var err error
	steps := 0
	for ; err == nil; steps++ {
		from := f.Here
		err = f.Next(t.Context())
		if f.Here-from > 0.3+1e-15 {
			t.Errorf("a step from %g to %g is over the longest", from, f.Here)
		}
	}
	if !errors.Is(err, continuation.ErrStepTooLong) || f.Here < 1-1e-9 || steps > 60 {
		t.Errorf("stopped at %.12g after %d steps, with %v", f.Here, steps, err)
	}
}

func TestBisectFindsEveryChangeOrSaysThatItHasNot(t *testing.T) {
	for parts, wantComplete := range map[upToOne]bool{7.5: true, 1000: false} {
		var found []float64
		complete := continuation.Bisect(t.Context(), 0, 1,
			func(a, b upToOne) bool { return int(a*parts) == int(b*parts) },
			func(_, b upToOne) { found = append(found, float64(b*parts)) })
		if complete != wantComplete || len(found) < 7 {
			t.Fatalf("%g parts: complete %t, with %d changes", parts, complete, len(found))
		}
		for i, at := range found {
			if math.Abs(at-float64(i+1)) > 1e-9 {
				t.Errorf("change %d is at %g", i+1, at)
			}
		}
	}
}

func TestFindZeroIsFasterThanBisection(t *testing.T) {
	tries := 0
	root, err := continuation.FindZero(t.Context(), 0, 1, -0.5, 0.5, func(x upToOne) (float64, bool) {
		tries++
		value := math.Pow(float64(x), 3) - 0.5
		return value, math.Abs(value) < 1e-13
	})
	if err != nil || math.Abs(float64(root)-math.Cbrt(0.5)) > 1e-12 || tries > 12 {
		t.Errorf("found %g in %d tries, with %v", root, tries, err)
	}
}
