package cells

import (
	"math"
	"slices"

	"taustar/dynamics/internal/packed"
)

// neighbours is how many cells either way a sixth difference reads.
const neighbours = 3

// neighbourhood is a cell with its neighbours, relative to some scale.
type neighbourhood [2*neighbours + 1]float64

func (n *neighbourhood) fourthDifference() float64 {
	return math.Abs(n[1] + n[5] - 4*(n[2]+n[4]) + 6*n[3])
}

func (n *neighbourhood) sixthDifference() float64 {
	return math.Abs(n[0] + n[6] - 6*(n[1]+n[5]) + 15*(n[2]+n[4]) - 20*n[3])
}

const (
	// compactError is the factor of δ⁶u in the error of the compact δ²u. That of
	// interpolation between cells is nearly the same.
	compactError = 1.0 / 240
	// fluxError is that of a flux's value at a face.
	fluxError = 3.0 / 128
	// lastingError weighs an error that each step adds again, against one that it does not.
	lastingError = 10
	// tailLeeway allows for the steepest followed cells having many times the
	// error of those that set a front's speed.
	tailLeeway = 3
)

// roughness returns the grid's error over what is allowed, and the species
// where that is worst.
func (m *Method) roughness() (worst float64, species int) {
	for i := range m.Species {
		own := m.roughnessOf(i) / m.Tolerance
		if own > worst {
			worst, species = own, i
		}
	}
	return worst, species
}

func (m *Method) roughnessOf(species int) (worst float64) {
	u := m.of(species, m.u)
	scale := m.scaleOf(species, u)
	if scale.top.IsZero() || scale.lost {
		return 0
	}
	hops := m.lastStep * m.hopRate(species)
	sixth, fourth := m.differenceWeights(hops)

	shares := m.scratch
	for j := range u {
		shares[j] = u[j].Over(scale.top)
	}
	contrast := contrastOf(shares)
	var n neighbourhood
	for j := range u {
		for k := range n {
			n[k] = shares[packed.Mirror(j+k-neighbours, len(u))]
		}
		err := sixth*n.sixthDifference() + lastingError*hops*fourth*n.fourthDifference()
		if scale.edged {
			err /= cornerLeeway(u, j)
		}
		worst = max(worst, err/((math.Abs(shares[j])+scale.floor)*contrast*scale.leeway))
		if m.followed[species*m.cells+j] && shares[j] < linearShare {
			worst = max(worst, m.tailError(species, j, hops))
		}
	}
	return worst
}

// contrastOf returns a pattern's range over its size, up to 1. The grid's error is
// held to a share of that range, or a faint pattern would grow at the wrong rate.
func contrastOf(values []float64) float64 {
	const faintest = 1e-3
	low, high := slices.Min(values), slices.Max(values)
	size := max(high, -low)
	if high-low >= size {
		return 1
	}
	return max((high-low)/size, faintest)
}

// differenceWeights returns the factors of δ⁶u and δ⁴u in the grid's error. The latter
// comes of a step of too few hops for the compact form.
func (m *Method) differenceWeights(hops float64) (sixth, fourth float64) {
	if m.Transport != nil {
		return fluxError, 0
	}
	return compactError, compactWeight - compactWeightFor(hops/order)
}
