package spectrum

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"taustar/bifurcation/internal/linalg"
)

// The verdict counts roots through their crossings. The argument principle and
// the listed roots count them again, by routes that share nothing with that but
// the characteristic matrix.

// ErrDisagreement says that two ways of counting the unstable roots differ, so
// that neither can be trusted.
var ErrDisagreement = errors.New("two ways of counting the unstable roots disagree")

const (
	// checkSteps bounds [Spectrum.Check] to a few milliseconds, and modeSteps the
	// share of that which one mode may take.
	checkSteps, modeSteps = 20_000, 4_000
	// A root within unclearShare of the roots' spacing from the axis may be counted either way.
	unclearShare = 1e-6
	// A determinant that magnifies rounding by less than wellDetermined is not 0.
	wellDetermined = 1e9
)

// Counts gives the number of unstable roots in any mode, as it is reported.
type Counts func(mode int) int

func disagreement(mode, counted, found int, route string) error {
	return fmt.Errorf("%w: in mode %d the crossings give %d, and %s %d; try slightly different values", ErrDisagreement, mode, counted, route, found)
}

// Check counts each mode's unstable roots again, by the argument principle, and
// returns [ErrDisagreement] if the verdict had another number. It is cheap, and
// passes over what it could not count quickly, such as hundreds of roots.
func (s *Spectrum) Check(ctx context.Context, verdict Counts) error {
	τ, stepsLeft := s.System.Tau(), checkSteps
	for n := 0; n < len(s.Modes) && stepsLeft > 0; n++ {
		c, counted := s.mode(n), verdict(n)
		if c.n == 0 {
			continue // every species is conserved
		}
		if s.Modes[n].neutralWithoutDelay > 0 && !s.onFold && c.hasFalseZero() {
			return fmt.Errorf("%w: a root of mode %d is over 1e13 times slower than the fastest rate, and rounding hides its sign; "+
				"replace the fastest species by its steady value", ErrDisagreement, n)
		}
		w, margin := newWinding(&c, τ, modeSteps), unclearShare*c.spacing(0, τ)
		fewest, ok := w.rightOf(ctx, margin)
		most := fewest
		if ok && fewest < counted {
			most, ok = w.rightOf(ctx, -margin)
		}
		if ok && (counted < fewest || counted > most) {
			return disagreement(n, counted, fewest, "the argument principle")
		}
		stepsLeft -= modeSteps - w.stepsLeft
	}
	return ctx.Err()
}

// hasFalseZero reports whether a root passes for 0 beside the fastest rates,
// though det Δ(0) is far from 0 beside the rounding of its own entries.
func (c *characteristic) hasFalseZero() bool {
	f := c.factoredAt(0, 1)
	sensitivity := 0.0 // of the determinant, to a relative change in each entry
	for i := range c.n {
		var unit linalg.Vector
		unit[i] = 1
		for j, entry := range f.Solve(unit) {
			sensitivity += linalg.Size(entry) * (math.Abs(c.a[i][j]) + c.delayedSize(i, j))
		}
	}
	return c.withoutAnyDelay().atZero && !f.Singular() && sensitivity < wellDetermined
}

// rightOf counts the roots with Re λ > σ. On a half circle that is wide enough
// det Δ turns as λⁿ does, so only the line itself needs following, and by
// symmetry only its upper half.
func (w *winding) rightOf(ctx context.Context, σ float64) (count int, ok bool) {
	// This far out, Δ = λ(I + E) with ‖E‖ ≤ 1/n, whose determinant has a phase below π.
	top := complex(σ, float64(w.c.n+1)*w.c.rootBound(σ, w.τ))
	power := float64(w.c.n) * cmplx.Phase(top)
	det, _ := w.look(top)
	arc := power + cmplx.Phase(det*cmplx.Rect(1, -power))
	line := w.turn(ctx, complex(σ, 0), top)
	return int(math.Round((arc - line) / math.Pi)), !math.IsNaN(line) && imag(top) > 0
}

// CheckRoots returns [ErrDisagreement] if the result of [Spectrum.Roots] has
// another number of unstable roots in some mode than the verdict.
func (s *Spectrum) CheckRoots(roots []Root, verdict Counts) error {
	modes := 0
	for _, r := range roots {
		modes = max(modes, r.Mode+1)
	}
	fewest, most := make([]int, modes), make([]int, modes)
	c := s.mode(0)
	margin := unclearShare * c.spacing(0, s.System.Tau())
	for _, r := range roots {
		if real(r.Lambda) > margin {
			fewest[r.Mode]++
		}
		if real(r.Lambda) >= -margin {
			most[r.Mode]++
		}
	}
	for n := range modes {
		cutOff := s.ModesTruncated && n >= len(s.Modes) && !s.Stable
		counted := verdict(n)
		if !cutOff && (counted < fewest[n] || counted > most[n]) {
			return disagreement(n, counted, fewest[n], "the listed roots")
		}
	}
	return nil
}
