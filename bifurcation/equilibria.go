package bifurcation

import (
	"context"
	"errors"
	"math"
	"slices"

	"taustar/dynamics"
)

// ErrNotIsolated says that the equilibria cannot be listed.
var ErrNotIsolated = errors.New("the equations do not single out an equilibrium: one of them is zero or follows from the others; " +
	"remove a conserved quantity, or a rate of 0")

// sameRoot is the relative distance below which two roots are one. At a fold,
// rounding alone spreads them by the square root of machine precision.
const sameRoot = 3e-7

// Equilibria returns the uniform steady states at which every density is
// positive, by rising first species. It runs Newton's method from many starts,
// so it can miss one that lies in a very small basin; a species' range narrows
// the search.
func Equilibria(s *dynamics.System) ([][]float64, error) {
	return EquilibriaContext(context.Background(), s)
}

// EquilibriaContext is [Equilibria], and gives up with ctx's error when ctx ends.
func EquilibriaContext(ctx context.Context, s *dynamics.System) ([][]float64, error) {
	return newSteadyState(s).search(ctx, fullSearch(s), nil)
}

func fullSearch(s *dynamics.System) (starts int) { return 32 + 16*len(s.Model().Species) }

func (s *steadyState) search(ctx context.Context, starts int, hint []float64) ([][]float64, error) {
	var found [][]float64
	u := make([]float64, len(s.species))
	degenerate := 0
	try := func() {
		if !s.converge(u) || slices.ContainsFunc(found, func(known []float64) bool { return distance(s.species, known, u) < sameRoot }) {
			return
		}
		if found = append(found, slices.Clone(u)); s.pivot < 1e-9 {
			degenerate++
		}
	}
	if copy(u, hint) > 0 {
		try()
	}
	singular := 0
	// Each equilibrium earns more starts, for models that have a great many.
	for k := 0; k < starts*(1+len(found)/3) && k < 4096 && degenerate < 3 && ctx.Err() == nil; k++ {
		s.start(u, k)
		if s.linearize(u); k < starts && s.pivot < 1e-13 {
			singular++
		}
		try()
	}
	// Near a fold the partner lies along the direction in which F is flattest.
	for k := 0; k < len(found) && k < 256 && degenerate < 3 && ctx.Err() == nil; k++ {
		flat := s.flattest(found[k])
		for _, reach := range []float64{-0.3, -0.003, 0.003, 0.3} {
			for i, value := range found[k] {
				u[i] = value + reach*flat[i]*unit(s.species[i], value)
			}
			try()
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if degenerate >= 3 || (len(found) == degenerate && singular > starts*4/5) {
		return nil, ErrNotIsolated
	}
	slices.SortFunc(found, slices.Compare)
	return found, nil
}

// start writes the k-th point of a Halton sequence over the species' ranges.
// Densities are spread by order of magnitude, most of them near 1.
func (s *steadyState) start(u []float64, k int) {
	for i, species := range s.species {
		base, h := []int{2, 3, 5, 7, 11, 13}[i], 0.0
		for n, weight := k+1, 1.0; n > 0; n /= base {
			weight /= float64(base)
			h += weight * float64(n%base)
		}
		// Squares, since k's own remainders follow the sequence's bases.
		switch spread := k * k % 17 % 3; {
		case math.IsInf(species.Max, 1):
			u[i] = species.Min + math.Pow(10, []float64{2, 5, 18}[spread]*(h-0.5))
		case species.Positive() && spread == 2:
			u[i] = species.Min + (species.Max-species.Min)*math.Pow(10, -6*h)
		default:
			u[i] = species.Min + (species.Max-species.Min)*h
		}
	}
}

func (s *steadyState) flattest(u []float64) [most]float64 {
	s.linearize(u)
	v := [most]float64{1, 0.7, -0.4, 0.9, -0.6, 0.3}
	for range 2 {
		v = s.jacobian.solve(v)
		length := max(slices.Max(v[:len(u)]), -slices.Min(v[:len(u)]))
		for i := range u {
			v[i] /= length
		}
	}
	return v
}

// DefaultEquilibrium returns the index of the first equilibrium whose mode 0 is
// stable at τ = 0, else of the first that is not a saddle, else 0.
func DefaultEquilibrium(s *dynamics.System, equilibria [][]float64) int {
	notSaddle := -1
	for i, u := range equilibria {
		l := linearize(s, u)
		p := l.mode(0)
		unstable, neutral := p.withoutDelay()
		if unstable+neutral == 0 {
			return i
		}
		if notSaddle < 0 && (unstable == 0 || unstable == len(u)) {
			notSaddle = i
		}
	}
	return max(notSaddle, 0)
}

// Follow returns the index of the equilibrium that continues previous, an
// equilibrium of before: the nearest of the same kind, or else the default.
func Follow(before *dynamics.System, previous []float64, s *dynamics.System, equilibria [][]float64) int {
	return newSteadyState(s).nearest(s, equilibria, previous, newSteadyState(before).isSaddle(previous))
}

func (s *steadyState) nearest(system *dynamics.System, equilibria [][]float64, previous []float64, saddle bool) int {
	best := -1
	for i, u := range equilibria {
		if s.isSaddle(u) == saddle && (best < 0 || distance(s.species, u, previous) < distance(s.species, equilibria[best], previous)) {
			best = i
		}
	}
	if best < 0 {
		return DefaultEquilibrium(system, equilibria)
	}
	return best
}

// tracker follows one equilibrium as the parameters move in small steps.
type tracker struct {
	last   []float64 // the last one seen, which may since have vanished
	saddle bool
}

func track(s *dynamics.System, equilibrium []float64) tracker {
	return tracker{equilibrium, equilibrium != nil && newSteadyState(s).isSaddle(equilibrium)}
}

// nearby is how far, relatively, an equilibrium may move in one step and still
// be taken for the same one without a second look.
const nearby = 0.25

// move returns the equilibrium of s that continues the last, or nil if s has
// none. Only if Newton's method loses it is there a search, from that many starts.
func (t *tracker) move(ctx context.Context, s *dynamics.System, starts int) ([]float64, error) {
	solver := newSteadyState(s)
	if u := slices.Clone(t.last); u != nil && solver.converge(u) && solver.pivot > 1e-9 &&
		distance(solver.species, u, t.last) < nearby && solver.isSaddle(u) == t.saddle {
		t.last = u
		return u, nil
	}
	all, err := solver.search(ctx, starts, t.last)
	if len(all) == 0 {
		return nil, err
	}
	if t.last == nil {
		*t = track(s, all[DefaultEquilibrium(s, all)])
	} else {
		t.last = all[solver.nearest(s, all, t.last, t.saddle)]
	}
	return t.last, nil
}
