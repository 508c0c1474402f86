package spectrum

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
	"taustar/internal/memory"
	"taustar/internal/term"
)

// Root is a characteristic root of one mode.
type Root struct {
	Mode   int
	Lambda complex128
}

const (
	maxRoots = 5000
	// bytesPerRoot allows for the trail of earlier lists that a view keeps, or for a root's JSON.
	bytesPerRoot = 400
	// Beside the unstable ones, each of the first few modes shows a few stable
	// roots, and each higher mode just its rightmost.
	lowModes, rootsOfLowModes = 4, 6
)

// Roots returns, by falling real part, every unstable root and the rightmost
// stable ones of each mode that matters. Both members of a pair are listed.
//
// Each is confirmed by Newton's method, and none to its right in the same mode
// is missing: the crossings of a shifted equation say how many there must be.
func (s *Spectrum) Roots(ctx context.Context) ([]Root, error) {
	if s.Runaway != term.NoRunaway {
		return nil, ErrRunaway
	}
	if s.UnstableRoots > maxRoots {
		return nil, fmt.Errorf("%d roots are unstable, which is over the limit of 5,000 to list; shorten the delay", s.UnstableRoots)
	}
	modes := 1
	if s.System.Model().HasSpace() {
		modes = max(len(s.Modes)+1, lowModes)
	}
	var roots []Root
	rightmost := math.Inf(-1)
	for n := 0; n < modes; n++ {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		wanted := 1
		if n < lowModes {
			wanted = rootsOfLowModes
		}
		c := s.mode(n)
		found, err := c.rightmostRoots(ctx, s.System.Tau(), wanted)
		if err != nil {
			return nil, fmt.Errorf("the roots of mode %d are not known: %w", n, err)
		}
		for _, λ := range found {
			if linalg.Size(λ) <= onAxis*c.norm {
				λ = 0 // as the verdict takes it
			}
			roots = append(roots, Root{n, λ})
			rightmost = max(rightmost, real(λ))
		}
		if err := memory.Check(ctx, len(roots)*bytesPerRoot); err != nil {
			return nil, fmt.Errorf("the list of roots is %w; lower l, or shorten the delay", err)
		}
		if n == modes-1 && n > 0 && rightmost < 0 {
			// A mode that can never be unstable may still be the slowest to decay.
			if more, ok := s.firstDamped(rightmost); ok {
				modes = min(max(modes, more), dynamics.MaxModes)
			}
		}
	}
	slices.SortFunc(roots, func(x, y Root) int {
		return cmp.Or(cmp.Compare(real(y.Lambda), real(x.Lambda)), x.Mode-y.Mode, cmp.Compare(imag(y.Lambda), imag(x.Lambda)))
	})
	return roots, nil
}

// Polish runs Newton's method from a guess, and reports whether it confirmed a root.
func (l *Linearization) Polish(guess Root) (λ complex128, confirmed bool) {
	c := l.mode(guess.Mode)
	return c.polish(guess.Lambda, l.System.Tau())
}

// CountRightOf counts a mode's roots with Re λ > σ.
func (l *Linearization) CountRightOf(mode int, σ float64) int {
	shifted := l.mode(mode).shifted(σ, l.System.Tau())
	return shifted.unstableAt(l.System.Tau())
}
