package term

import (
	"math"
	"math/cmplx"
)

// group is the part of a linear system within some species.
type group struct {
	system  *linear
	layers  []layer
	species []int
}

// dominated reports whether, in some units, each species' own decay outweighs
// the sizes of all else in its row. That is so if elimination leaves no pivot positive.
func (g group) dominated(sizes matrix) bool {
	for _, i := range g.species {
		sizes[i][i] += 2 * min(g.layers[0].matrix[i][i], 0)
	}
	for at, k := range g.species {
		later := g.species[at+1:]
		if !(sizes[k][k] < 0) {
			return sizes[k][k] == 0 && len(later) == 0
		}
		for _, i := range later {
			for _, j := range later {
				sizes[i][j] -= sizes[i][k] * sizes[k][j] / sizes[k][k]
			}
		}
	}
	return true
}

// neutralLead is a real part, relative to the largest eigenvalue, that may be rounding.
const neutralLead = 1e-7

// grows searches the phases of one family after another.
func (g group) grows() bool {
	families := g.system.families
	var phases [MaxDelays]float64
	best := g.lead(&phases)
	if len(g.layers) == 1 {
		return best > neutralLead
	}
	const turnsPerOther = 6 // so that each family has answered the others a few times
	for turn := 0; turn <= turnsPerOther*(families-1) && best <= neutralLead; turn++ {
		best = g.turn(&phases, turn%families, best)
	}
	return best > neutralLead
}

// turn moves one family's phase to where the lead is greatest, and returns that.
func (g group) turn(phases *[MaxDelays]float64, family int, best float64) float64 {
	const samplesPerTurn, halvings = 16, 14
	try := func(phase float64) {
		trial := *phases
		trial[family] = phase
		lead := g.lead(&trial)
		if lead > best {
			best, *phases = lead, trial
		}
	}
	samples := samplesPerTurn
	for _, l := range g.layers {
		if l.family == family {
			samples = max(samples, samplesPerTurn*l.multiple)
		}
	}
	step := 2 * math.Pi / float64(samples)
	for j := range samples {
		try(float64(j) * step)
	}
	for range halvings {
		step /= 2
		centre := phases[family]
		try(centre - step)
		try(centre + step)
	}
	return best
}

// lead returns the greatest real part of an eigenvalue at some phases, over the
// size of the entries on the diagonal and of the eigenvalues.
func (g group) lead(phases *[MaxDelays]float64) float64 {
	const beyondClosedForm = 200 // times the work
	g.system.work++
	if len(g.species) > 2 {
		g.system.work += beyondClosedForm
	}
	if g.system.work > g.system.limit {
		return 1
	}
	var sum [MaxSpecies][MaxSpecies]complex128
	size := 0.0
	for k := range g.layers {
		l := &g.layers[k]
		factor := cmplx.Rect(1, float64(l.multiple)*phases[l.family])
		for row, i := range g.species {
			size += math.Abs(l.matrix[i][i])
			for column, j := range g.species {
				sum[row][column] += factor * complex(l.matrix[i][j], 0)
			}
		}
	}
	var room [2 * MaxSpecies]complex128
	rightmost := math.Inf(-1)
	for _, λ := range Eigenvalues(room[:0], &sum, len(g.species)) {
		rightmost, size = max(rightmost, real(λ)), max(size, cmplx.Abs(λ))
	}
	return finiteOrZero(rightmost / size)
}
