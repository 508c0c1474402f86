package cells

import (
	"math"
	"slices"

	"taustar/dynamics/internal/packed"
	"taustar/internal/term"
	"taustar/internal/wide"
)

// neighbourhood is seven cells in a row, relative to some scale.
type neighbourhood [7]float64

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
	sixth, fourth := m.errorWeights(hops)

	shares := m.scratch
	for j := range u {
		shares[j] = u[j].Over(scale.top)
	}
	contrast := contrastOf(shares)
	var n neighbourhood
	for j := range u {
		for k := range n {
			n[k] = shares[packed.Mirror(j+k-3, len(u))]
		}
		err := sixth*n.sixthDifference() + lastingError*hops*fourth*n.fourthDifference()
		if scale.edged {
			err /= cornerLeeway(u, j)
		}
		worst = max(worst, err/((math.Abs(n[3])+scale.floor)*contrast*scale.leeway))
		if m.followed[species*m.cells+j] && n[3] < linearShare {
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

// errorWeights returns the factors of δ⁶u and δ⁴u in the grid's error. The latter
// comes of a step of too few hops for the compact form.
func (m *Method) errorWeights(hops float64) (sixth, fourth float64) {
	if m.Transport != nil {
		return fluxError, 0
	}
	return compactError, compactWeight - compactWeightFor(hops/order)
}

// tailError returns the grid's error in the growth of a cell ahead of a front,
// relative to that growth.
func (m *Method) tailError(species, cell int, hops float64) float64 {
	u := m.of(species, m.u)
	var n neighbourhood
	for k := range n {
		n[k] = u[packed.Mirror(cell+k-3, len(u))].Over(u[cell])
	}
	sixth, fourth := m.errorWeights(hops)
	err := sixth*n.sixthDifference() + fourth*n.fourthDifference()
	return err * m.hopRate(species) / m.growth(species, cell) / tailLeeway
}

// growth returns a cell's F/u at the start of the last step tried.
func (m *Method) growth(species, cell int) float64 {
	return m.start.reaction(species)[cell].Over(m.start.Input(species)[cell])
}

// measureBends sets d·u_xx/u, which on a tail exp(-κx) is dκ². Unlike the slope, it
// stays large where two steep tails meet.
func (m *Method) measureBends(species int) {
	u, bends, hopRate := m.of(species, m.u), m.bends[species*m.cells:], m.hopRate(species)
	for j := 0; j < len(u) && hopRate > 0 && m.Density[species]; j++ {
		bends[j] = hopRate * (u[max(j-1, 0)].Over(u[j]) + u[min(j+1, len(u)-1)].Over(u[j]) - 2)
	}
}

// markFollowed finds the cells that count however small they are: those that
// grow, and will not be overrun first. A front on a growth rate g has a tail
// with dκ² = g, and a much steeper one never reaches the surface.
func (m *Method) markFollowed(species int) {
	const steepest = 2 // dκ²/g
	followed, bends := m.followed[species*m.cells:][:m.cells], m.bends[species*m.cells:]
	clear(followed)
	if m.kinds[species] == sourced || m.kinds[species] == signed || m.hopRate(species) == 0 {
		return
	}
	for j := range followed {
		limit := steepest * m.growth(species, j)
		followed[j] = limit > 0
		for k := max(j-3, 0); k <= min(j+3, m.cells-1) && followed[j]; k++ {
			followed[j] = math.Abs(bends[k]) <= limit
		}
	}
}

// scale is what a species' errors are judged against.
type scale struct {
	top wide.Float
	// floor is the share of top below which a cell's error stops being relative.
	floor float64
	// leeway multiplies the tolerance for a species that is deep and still sinking.
	leeway float64
	// lost says that it is too deep for its errors to be worth a step.
	lost bool
	// edged says that it may end in a corner.
	edged bool
}

// cornerLeeway returns the further leeway of a cell. At a corner the error falls only
// like Δx, but it stays within a few cells, and mass is conserved across it.
func cornerLeeway(u []wide.Float, cell int) float64 {
	const reach, steep, edgeLeeway = 4, 100, 30
	near := u[max(cell-reach, 0):min(cell+reach+1, len(u))]
	top := wide.Largest(near)
	if slices.ContainsFunc(near, func(x wide.Float) bool { return x.Scale(steep).Less(top) }) {
		return edgeLeeway
	}
	return 1
}

const (
	// linearShare of its top is where a density no longer acts on its own growth.
	// Cells below it obey the same linear equation as those at it, and are as accurate.
	linearShare = 0.1
	// sourcedShare is lower, since F/u does not tell which of its cells to follow.
	sourcedShare = 0.03
	// remnantShare of its peak is where a species that is emptying stops being
	// followed in relative terms. Errors made while it was larger outweigh the rest.
	remnantShare = 0.03
	// depthPerLeeway turns the depth of a trough, in logarithms, into leeway. The
	// time to come back is in proportion to the depth, and so may its error be.
	depthPerLeeway = 30
	// hopelessError is an allowed error, in logarithms, at which a profile means
	// nothing. By default it takes a depth of 1e7, which no run with space outlasts.
	hopelessError = 30
)

// hasEdges reports whether a species moves, but does not diffuse into empty space.
// It then has no tails, and at an edge no error is small beside its value.
func (m *Method) hasEdges(species int) bool {
	return m.Transport != nil && m.hopRate(species) == 0 &&
		slices.ContainsFunc(m.Transport.Flux.Partials, func(p term.Partial) bool { return p.Row == species })
}

func (m *Method) scaleOf(species int, u []wide.Float) scale {
	s := scale{top: wide.Largest(u), floor: linearShare, leeway: 1}
	switch m.kinds[species] {
	case signed:
		s.top, s.floor = wide.Max(s.top, wide.New(m.Size[species])), 1
	case emptying:
		s.floor = 1
		if m.sinking[species] {
			s.top = wide.Max(s.top, wide.New(remnantShare*m.Peak[species]))
		}
	default:
		if m.kinds[species] == sourced {
			s.top, s.floor = wide.Max(s.top, wide.New(m.LeastSize(species))), sourcedShare
		}
		if m.hasEdges(species) {
			s.floor, s.edged = 1, true
		}
		if s.top.IsZero() || !m.sinking[species] {
			break
		}
		depth := math.Log(m.Peak[species]) - s.top.Log()
		s.leeway = 1 + max(depth, 0)/depthPerLeeway
	}
	s.lost = (s.top.Tiny() && s.top.Log() < -wide.LostLog) || (m.HasSpace && s.leeway*m.Tolerance > hopelessError)
	return s
}
