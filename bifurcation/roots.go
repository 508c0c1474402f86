package bifurcation

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
	"taustar/internal/memory"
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
func (a *Analysis) Roots(ctx context.Context) ([]Root, error) {
	if a.Runaway != NoRunaway {
		return nil, ErrRunaway
	}
	if a.UnstableRoots > maxRoots {
		return nil, fmt.Errorf("%d roots are unstable, which is over the limit of 5,000 to list; shorten the delay", a.UnstableRoots)
	}
	modes := 1
	if a.System.Model().HasSpace() {
		modes = max(len(a.Modes)+1, lowModes)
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
		c := a.linear.mode(n)
		found, err := c.rightmostRoots(ctx, a.System.Tau(), wanted)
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
			if more, ok := a.linear.firstDamped(rightmost); ok {
				modes = min(max(modes, more), dynamics.MaxModes)
			}
		}
	}
	slices.SortFunc(roots, func(x, y Root) int {
		return cmp.Or(cmp.Compare(real(y.Lambda), real(x.Lambda)), x.Mode-y.Mode, cmp.Compare(imag(y.Lambda), imag(x.Lambda)))
	})
	return roots, nil
}

// GrowthRates returns the real part of each mode's rightmost root, given the
// result of [Analysis.Roots].
func GrowthRates(roots []Root) (rates []float64) {
	for _, r := range roots {
		for len(rates) <= r.Mode {
			rates = append(rates, math.Inf(-1))
		}
		rates[r.Mode] = max(rates[r.Mode], real(r.Lambda))
	}
	return rates
}
