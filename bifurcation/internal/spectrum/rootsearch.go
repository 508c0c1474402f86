package spectrum

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"taustar/bifurcation/internal/linalg"
)

// One mode's roots are listed as far left as a line Re λ = σ. The crossings of
// a shifted equation say how many lie to its right, and Newton's method is
// started from more and more guesses until it has confirmed that many.

const (
	// firstLine is -σ in units of the slowest rate. It is an odd number, so that no
	// root of a textbook example lies on a line.
	firstLine = 0.0371
	// Roots tell nothing once e^(λτ) is below e^-maxDecay, or they lie farLeft
	// times as far out as the model's own rates.
	maxDecay, farLeft = 60, 4
	// The line is moved back, at most maxLineHalvings times, while it takes in
	// more than one spare pair.
	maxLineHalvings, sparePair = 40, 2
	// A delay makes chains of roots 2π/τ apart. Guesses lie chainStep/τ apart, and
	// go on chainMargin/τ beyond the highest frequency that could cross the line.
	chainStep, chainMargin, maxChainGuesses = 1.5, 4, 1e5
	// A box is cut a little off its middle, which may be a line of symmetry and hold roots.
	cutAt = 0.4871
	// maxBoxSteps bounds the search by boxes to a few seconds.
	maxBoxSteps = 2_000_000
	// sameRoot is the gap, over the local spacing of roots, within which two are
	// one. A double root is found only to the square root of machine precision.
	sameRoot = 2e-7
)

var (
	errCrowded    = errors.New("too many lie almost equally far right; shorten the delay")
	errMiscounted = errors.New("try a slightly different delay")
)

// rightmostRoots returns every unstable root, and about the wanted number if that is more.
func (c *characteristic) rightmostRoots(ctx context.Context, τ float64, wanted int) ([]complex128, error) {
	if len(c.held) > 0 {
		longest, lag := c.byLongestDelay(τ) // that one spaces the roots
		c, τ = &longest, lag
	}
	if τ == 0 || c.ignoresDelay() {
		return c.eigenvalues(1), nil
	}
	s := rootSearch{c: c, τ: τ}
	s.chooseLine(ctx, wanted)
	if s.expected > 2*maxRoots {
		return nil, errCrowded
	}
	s.try(c.eigenvalues(1)...)
	s.try(c.eigenvalues(0)...)
	s.try(complex(s.σ, 0), 0)
	s.tryChains(ctx)
	s.tryBoxes(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if len(s.found) != s.expected {
		return nil, fmt.Errorf("%d were confirmed where there should be %d; %w", len(s.found), s.expected, errMiscounted)
	}
	return s.found, nil
}

// rootSearch collects the roots with Re λ > σ.
type rootSearch struct {
	c        *characteristic
	τ, σ     float64
	expected int
	found    []complex128
}

func (s *rootSearch) goesOn(ctx context.Context) bool {
	return len(s.found) < s.expected && ctx.Err() == nil
}

// chooseLine finds a σ < 0 with about the wanted number of roots to its right.
func (s *rootSearch) chooseLine(ctx context.Context, wanted int) {
	countAbove := func(σ float64) int {
		shifted := s.c.shifted(σ, s.τ)
		return shifted.unstableAt(s.τ)
	}
	enough := max(wanted, s.c.unstableAt(s.τ))
	right, σ := 0.0, -firstLine*s.c.spacing(0, s.τ)
	count := countAbove(σ)
	for count < enough && -σ*s.τ < maxDecay && (count == 0 || -σ < farLeft*s.c.norm) && ctx.Err() == nil {
		right, σ = σ, 2*σ
		count = countAbove(σ)
	}
	for i := 0; i < maxLineHalvings && count > enough+sparePair && ctx.Err() == nil; i++ {
		middle := (σ + right) / 2
		n := countAbove(middle)
		if n >= enough {
			σ, count = middle, n
		} else {
			right = middle
		}
	}
	s.σ, s.expected = σ, count
}

func (s *rootSearch) tryChains(ctx context.Context) {
	if !s.goesOn(ctx) {
		return
	}
	shifted, top := s.c.shifted(s.σ, s.τ), 0.0
	for _, crossing := range shifted.crossings(0) {
		top = max(top, crossing.Omega)
	}
	step := max(chainStep/s.τ, top/maxChainGuesses)
	for ω := chainStep / 3 / s.τ; ω < top+chainMargin/s.τ && s.goesOn(ctx); ω += step {
		s.try(complex(s.σ, ω))
	}
}

// tryBoxes looks for the roots that are still missing in ever smaller boxes,
// and keeps to those that hold more roots than have been found.
func (s *rootSearch) tryBoxes(ctx context.Context) {
	w := newWinding(s.c, s.τ, maxBoxSteps)
	var search func(b box)
	search = func(b box) {
		if !s.goesOn(ctx) {
			return
		}
		count, ok := w.inside(ctx, b)
		if !ok || count <= s.foundIn(b) {
			return
		}
		diagonal := b.high - b.low
		root, isRoot := s.confirm(b.low + diagonal/2)
		if isRoot && s.timesFound(root) < s.c.multiplicity(root, s.τ) {
			s.add(root)
		}
		if count <= s.foundIn(b) || linalg.Size(diagonal) < s.resolution(b.low) {
			return
		}
		cut := b.low + cutAt*diagonal
		if real(diagonal) > imag(diagonal) {
			search(box{b.low, complex(real(cut), imag(b.high))})
			search(box{complex(real(cut), imag(b.low)), b.high})
		} else {
			search(box{b.low, complex(real(b.high), imag(cut))})
			search(box{complex(real(b.low), imag(cut)), b.high})
		}
	}
	// The first box reaches just below the real axis, so as to hold the real roots.
	radius := 2 * s.c.rootBound(s.σ, s.τ)
	search(box{complex(s.σ, -cutAt*s.c.spacing(0, s.τ)), complex(radius, radius)})
}

func (s *rootSearch) try(guesses ...complex128) {
	for _, guess := range guesses {
		if root, ok := s.confirm(guess); ok && s.timesFound(root) == 0 {
			s.add(root)
		}
	}
}

func (s *rootSearch) resolution(λ complex128) float64 { return sameRoot * s.c.spacing(λ, s.τ) }

// confirm returns the root right of the line that a guess leads to. One that
// has been found is returned as it is listed.
func (s *rootSearch) confirm(guess complex128) (root complex128, ok bool) {
	root, ok = s.c.polish(guess, s.τ)
	if !ok || real(root) <= s.σ {
		return 0, false
	}
	resolution := s.resolution(root)
	if 2*math.Abs(imag(root)) < resolution {
		root = complex(real(root), 0)
	}
	i := slices.IndexFunc(s.found, func(known complex128) bool { return linalg.Size(known-root) < resolution })
	if i >= 0 {
		return s.found[i], true
	}
	return root, true
}

// add lists a root, and its conjugate if that is another.
func (s *rootSearch) add(λ complex128) {
	s.found = append(s.found, λ)
	if imag(λ) != 0 {
		s.found = append(s.found, cmplx.Conj(λ))
	}
}

func (s *rootSearch) timesFound(root complex128) int {
	return s.countFound(func(λ complex128) bool { return λ == root })
}

func (s *rootSearch) foundIn(b box) int { return s.countFound(b.holds) }

func (s *rootSearch) countFound(matches func(complex128) bool) (count int) {
	for _, λ := range s.found {
		if matches(λ) {
			count++
		}
	}
	return count
}
