package cells

import (
	"math"

	"taustar/dynamics/internal/packed"
)

// tailError returns the grid's error in the growth of a cell ahead of a front,
// relative to that growth.
func (m *Method) tailError(species, cell int, hops float64) float64 {
	u := m.of(species, m.u)
	var n neighbourhood
	for k := range n {
		n[k] = u[packed.Mirror(cell+k-neighbours, len(u))].Over(u[cell])
	}
	sixth, fourth := m.differenceWeights(hops)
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
	if !(hopRate > 0 && m.Density[species]) {
		return
	}
	for j := range u {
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
		for k := max(j-neighbours, 0); k <= min(j+neighbours, m.cells-1) && followed[j]; k++ {
			followed[j] = math.Abs(bends[k]) <= limit
		}
	}
}
