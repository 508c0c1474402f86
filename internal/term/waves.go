package term

import "math"

// Runaway is why infinitely many modes are unstable.
type Runaway int

// The reasons, after the case in which short waves are held in check.
const (
	NoRunaway Runaway = iota
	// Backward says that second derivatives sharpen short waves, and the shorter the faster.
	Backward
	// DelayedFlux says that delayed second derivatives outweigh the present ones.
	DelayedFlux
)

// Waves answers questions about small waves on a state, from F's partials there.
// It is not safe for concurrent use.
type Waves struct {
	table   Table
	damping func(species, mode int) float64
	system  linear
}

// Waves takes the rate at which diffusion flattens a species' mode.
func (t Table) Waves(damping func(species, mode int) float64) *Waves {
	return &Waves{t, damping, newLinear(t.species, t.Lags())}
}

// Runaway reports whether infinitely many modes are unstable, and names a species
// in which they grow. partial returns the k-th of the table's Partials at the
// state, as [Point.Partial] does.
//
// As k grows, a wave obeys u' = -k²(D + Σ ∂F/∂u_xx)u, each term with its own lag.
// Species that this leaves undamped are decided by what grows like k. Those whose
// growth stays bounded, as without any transport, are no runaway.
func (w *Waves) Runaway(partial func(k int) float64) (why Runaway, species int) {
	if !w.table.HasDerivatives() {
		return NoRunaway, 0
	}
	w.set(1, partial, w.shortSymbol)
	species = w.system.growing(false)
	if species >= 0 {
		return Backward, species
	}
	species = w.system.growing(true)
	if species >= 0 {
		return DelayedFlux, species
	}
	return w.undampedRunaway(partial)
}

// Work returns how much searching all the questions so far have taken, in steps of about 0.1 µs.
func (w *Waves) Work() int { return w.system.work }

// shortSymbol is that of a flux in mode 1, and 0 for any other term.
func (w *Waves) shortSymbol(term int) float64 {
	if w.table.IsFlux(term) {
		return real(w.table.Spatial(term, 1))
	}
	return 0
}

// CanRunAway is false if no state could, as when every species diffuses and
// second derivatives lead from none back to itself.
func (w *Waves) CanRunAway() bool {
	for i := range w.table.species {
		if w.damping(i, 1) == 0 {
			return w.table.HasDerivatives()
		}
	}
	// With no diffusion and positive entries, any loop grows.
	w.set(0, func(int) float64 { return -1 }, w.shortSymbol)
	return w.system.growing(true) >= 0
}

// set makes the system of a mode, on which each term has a symbol.
func (w *Waves) set(mode int, partial func(k int) float64, symbol func(term int) float64) {
	w.system.clear()
	for i := range w.table.species {
		w.system.add(0, i, i, -w.damping(i, mode))
	}
	for k, p := range w.table.Partials {
		factor := symbol(p.Term)
		if factor != 0 {
			w.system.add(w.table.Lag(p.Term), p.Row, w.table.Terms[p.Term].Species, factor*partial(k))
		}
	}
}

// undampedRunaway looks at the species on which the system in place does nothing
// of their own. A top hat's second derivative has the symbol ±k/w. And if one is
// moved by a·v_xx, where v is fed by b·u, then λ² = -abk².
func (w *Waves) undampedRunaway(partial func(k int) float64) (why Runaway, species int) {
	t := w.table
	undamped := func(i int) bool { return w.system.present()[i][i] == 0 }
	var moved, fed matrix
	var delayed [MaxSpecies][MaxSpecies]bool
	for k, p := range t.Partials {
		by, slope := t.Terms[p.Term], finiteOrZero(partial(k))
		switch {
		case slope == 0 || !undamped(p.Row) || !undamped(by.Species):
			continue
		case !t.Sharp(p.Term):
			if by.Filter.Kernel == TopHat && by.Filter.Order == 2 && by.Species == p.Row {
				return Backward, p.Row
			}
			continue
		case by.Filter.Order == 2:
			moved[p.Row][by.Species] += slope
		case by.Filter.Order == 0:
			fed[p.Row][by.Species] += slope
		}
		delayed[p.Row][by.Species] = delayed[p.Row][by.Species] || t.Lag(p.Term) > 0
	}
	for i := range t.species {
		for j := range t.species {
			loop := moved[i][j] * fed[j][i]
			switch {
			case loop == 0 || moved[j][i] != 0:
			case delayed[i][j] || delayed[j][i]:
				return DelayedFlux, i
			case loop < 0:
				return Backward, i
			}
		}
	}
	return NoRunaway, 0
}

// MayGrow reports whether a mode grows on a uniform state, or would if the delays were
// longer. Where that would take a long search, it says that the mode may.
func (w *Waves) MayGrow(mode int, partial func(k int) float64) bool {
	const mostWork = 300
	w.system.limit = w.system.work + mostWork
	defer func() { w.system.limit = math.MaxInt }()
	w.set(mode, partial, func(term int) float64 { return real(w.table.Spatial(term, mode)) })
	return w.system.growing(true) >= 0
}

// finiteOrZero leaves out a partial that is singular, as that of √u is at 0.
func finiteOrZero(x float64) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0
	}
	return x
}
