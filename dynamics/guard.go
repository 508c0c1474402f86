package dynamics

import (
	"math"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/simd"
	"taustar/internal/term"
)

// guard watches for what no method can mend: growth without bound, and a
// distance that is lost in rounding.
type guard struct {
	problem *stepping.Problem
	point   *term.Point
	mean    []float64
	// calm is each species' peak when time last moved on by more than its rounding.
	calm     [MaxSpecies]float64
	calmTime float64

	// The step at which some species last moved, the time then, and the means.
	movedAtStep int
	stillSince  float64
	stillAt     [MaxSpecies]float64
}

func newGuard(p *stepping.Problem) guard {
	return guard{problem: p, point: p.Terms.Point(), mean: make([]float64, p.Species)}
}

// finding is a failure, by the species' number.
type finding struct {
	cause     Cause
	species   int
	operation string
}

// calmShare of the time so far is long beside the last moments before a blow-up.
const calmShare = 1e-3

// highestOutbreak is a logarithm that no growth reaches by merely outlasting a delay.
const highestOutbreak = 1e6

// tooLarge reports a species that has blown up, or outgrown its numbers. One
// that is merely huge may be in an outbreak that will pass.
func (g *guard) tooLarge(state *stepping.State) (found finding, ok bool) {
	p := g.problem
	if state.Time > g.calmTime*(1+calmShare) {
		g.calm, g.calmTime = p.Peak, state.Time
	}
	for i, size := range p.Size[:p.Species] {
		overflows := state.Capped[i] || !(size < stepping.LargestSize)
		switch {
		case size < stepping.HugeSize:
		case g.growsForEver(state, i), overflows && g.calm[i] < stepping.HugeSize:
			return finding{cause: BlowUp, species: i}, true
		case overflows && (!state.Capped[i] || state.Level(i) > highestOutbreak):
			return finding{cause: Overflow, species: i}, true
		}
	}
	return finding{}, false
}

// growsForEver reports whether a species moves away from 0 with nothing to stop
// it. Twice the large species must have twice the rates, and the rest must be at rest.
func (g *guard) growsForEver(state *stepping.State, species int) bool {
	const rounding, large = 1e-9, 1e50
	p := g.problem
	var doubled, scale [MaxSpecies]float64
	g.point.At(meanState(g.mean, state.Values))
	for i := range g.mean {
		scale[i] = p.Rate * p.Size[i]
		if p.Size[i] > large {
			g.mean[i] *= 2
			doubled[i] = 2 * g.point.Rate(i)
		}
	}
	g.point.At(g.mean)
	for i := range g.mean {
		if !(math.Abs(g.point.Rate(i)-doubled[i]) <= rounding*scale[i]) {
			return false
		}
	}
	return doubled[species]*math.Copysign(1, g.mean[species]) > 0
}

// stalled returns the species that keeps a run from getting anywhere, as one does
// that chatters about a pole, or -1.
func (g *guard) stalled(state *stepping.State, steps int) int {
	const (
		patience = 1 << 14 // steps
		movement = 0.01    // relative to size
		crawl    = 1e-7    // a mean step, times the model's rate
	)
	p := g.problem
	moved := false
	for i, mean := range meanState(g.mean, state.Values) {
		moved = moved || math.Abs(mean-g.stillAt[i]) > movement*p.Size[i]
	}
	if !moved && steps < g.movedAtStep+patience {
		return -1
	}
	crawling := !moved && (state.Time-g.stillSince)*p.Rate < crawl*patience
	g.movedAtStep, g.stillSince = steps, state.Time
	copy(g.stillAt[:], g.mean)
	if !crawling {
		return -1
	}
	fastest, speed := 0, 0.0
	for i := range p.Species {
		own := state.Speeds[i] / p.Size[i]
		if own > speed {
			fastest, speed = i, own
		}
	}
	if speed < p.Rate {
		return -1 // it is only stiff
	}
	return fastest
}

// explain says why no step is short enough.
func (g *guard) explain(fault *stepping.Fault) finding {
	const runaway = 2 // growth since the last calm moment; u' = exp(u) gives 4
	found, growth := finding{InfiniteRate, fault.Species, fault.Operation}, float64(runaway)
	if fault.Operation != "" {
		found.cause = OutsideDomain
	} else if g.problem.Size[fault.Species] > stepping.HugeSize {
		found.cause = Overflow
	}
	for i, peak := range g.problem.Peak[:g.problem.Species] {
		if g.calm[i] > 0 && peak > growth*g.calm[i] {
			found, growth = finding{cause: BlowUp, species: i}, peak/g.calm[i]
		}
	}
	return found
}

// lostInRounding returns a species that lies on a level it would leave, too
// closely for its distance to have any digits, or -1. The level is one that no
// other term can move it from, such as u = 1 for u(1 - u)(v - 1).
func (g *guard) lostInRounding(state *stepping.State, steps int) int {
	const interval, closeness = 4, 1e-10
	p := g.problem
	if (steps%interval != 0 && !state.Routine) || !g.someoneRests(state) {
		return -1
	}
	g.point.At(meanState(g.mean, state.Values))
	var repulsion, push [MaxSpecies]float64
	for k, partial := range p.Terms.Partials {
		by := p.Terms.Terms[partial.Term]
		if by == term.Plain(partial.Row) {
			repulsion[partial.Row] = g.point.Partial(k) * math.Abs(g.mean[partial.Row])
		} else {
			push[partial.Row] += math.Abs(g.point.Partial(k)) * p.Size[by.Species]
		}
	}
	for i := range p.Species {
		uneven := simd.Largest(state.Of(i, state.Values)[1:]) > closeness*p.Size[i]
		if !uneven && math.Abs(g.point.Rate(i))+push[i] < closeness*repulsion[i] {
			return i
		}
	}
	return -1
}

// someoneRests is a quick test that spares most steps the Jacobian.
func (g *guard) someoneRests(state *stepping.State) bool {
	const slow = 1e-6 // a speed, relative to size and to the model's rate
	for i := range g.problem.Species {
		if math.Abs(state.Slopes[i*state.Points]) < slow*g.problem.Rate*g.problem.Size[i] {
			return true
		}
	}
	return false
}
