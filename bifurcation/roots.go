package bifurcation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
)

// Root is a characteristic root of one mode.
type Root struct {
	Mode   int
	Lambda complex128
}

const (
	maxRoots = 5000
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
	if a.UnstableRoots > maxRoots {
		return nil, fmt.Errorf("%d roots are unstable, which is over the limit of 5,000 to list; lower tau", a.UnstableRoots)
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
			roots, rightmost = append(roots, Root{n, λ}), max(rightmost, real(λ))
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

// lineFor returns a σ < 0 with about the wanted number of roots to its right,
// and their exact number.
func (c *characteristic) lineFor(τ float64, wanted int) (σ float64, count int) {
	countAbove := func(σ float64) int {
		s := c.shifted(σ, τ)
		return s.unstableAt(τ)
	}
	// An odd first guess, so that no root of a textbook example lies on a line.
	right, σ := 0.0, -0.0371/(τ+1/c.norm)
	found := countAbove(σ)
	enough := max(wanted, c.unstableAt(τ))
	// Roots far to the left of the model's own rates tell nothing.
	for ; found < enough && σ*τ > -60 && (found == 0 || σ > -4*c.norm); found = countAbove(σ) {
		right, σ = σ, 2*σ
	}
	for i := 0; i < 40 && found > enough+2; i++ {
		if n := countAbove((σ + right) / 2); n >= enough {
			σ, found = (σ+right)/2, n
		} else {
			right = (σ + right) / 2
		}
	}
	return σ, found
}

func (c *characteristic) rightmostRoots(ctx context.Context, τ float64, wanted int) ([]complex128, error) {
	if τ == 0 || c.ignoresDelay() {
		values := c.eigenvalues(1)
		return values[:c.n], nil
	}
	σ, count := c.lineFor(τ, wanted)
	if count > 2*maxRoots {
		return nil, errors.New("too many lie almost equally far right; lower tau")
	}
	search := rootSearch{c: c, τ: τ, σ: σ}
	for _, z := range []float64{1, 0} {
		values := c.eigenvalues(z)
		search.try(values[:c.n]...)
	}
	// Delay makes chains of roots, 2π/τ apart, up to the highest frequency at
	// which any could cross the line.
	shifted, top := c.shifted(σ, τ), 0.0
	for _, crossing := range shifted.crossings(0) {
		top = max(top, crossing.Omega)
	}
	search.try(complex(σ, 0), 0)
	for ω := 0.5 / τ; ω < top+4/τ && search.count() < count && ctx.Err() == nil; ω += max(1.5/τ, top/1e5) {
		search.try(complex(σ, ω))
	}
	for nodes := 16; search.count() < count && nodes*c.n <= 600 && ctx.Err() == nil; nodes *= 2 {
		for _, λ := range shifted.collocate(τ, nodes) {
			search.try(λ + complex(σ, 0))
		}
		search.repeatMultipleRoots()
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if search.count() != count {
		return nil, fmt.Errorf("%d were confirmed where there should be %d; try a slightly different tau", search.count(), count)
	}
	roots := search.found
	for _, λ := range search.found {
		if imag(λ) > 0 {
			roots = append(roots, cmplx.Conj(λ))
		}
	}
	return roots, nil
}

// rootSearch collects distinct roots with Re λ > σ and Im λ ≥ 0.
type rootSearch struct {
	c     *characteristic
	τ, σ  float64
	found []complex128
	pairs int
}

func (s *rootSearch) count() int { return len(s.found) + s.pairs }

func (s *rootSearch) add(λ complex128) {
	if s.found = append(s.found, λ); imag(λ) > 0 {
		s.pairs++
	}
}

func (s *rootSearch) try(guesses ...complex128) {
	for _, guess := range guesses {
		λ, ok := s.c.polish(guess, s.τ)
		if !ok || real(λ) <= s.σ {
			continue
		}
		same := 1e-7 / (s.τ + 1/(linalg.Size(λ)+s.c.norm))
		if λ = complex(real(λ), math.Abs(imag(λ))); imag(λ) < same {
			λ = complex(real(λ), 0)
		}
		if !slices.ContainsFunc(s.found, func(known complex128) bool { return linalg.Size(known-λ) < 2*same }) {
			s.add(λ)
		}
	}
}

func (s *rootSearch) repeatMultipleRoots() {
	listed := map[complex128]int{}
	for _, λ := range s.found {
		listed[λ]++
	}
	for λ, times := range listed {
		for range s.c.multiplicity(λ, s.τ) - times {
			s.add(λ)
		}
	}
}
