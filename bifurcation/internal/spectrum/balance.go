package spectrum

import (
	"math"
	"slices"

	"taustar/bifurcation/internal/linalg"
	"taustar/internal/term"
)

// A change of one species' unit multiplies its row of the Jacobian by some
// number, and divides its column by the same. That leaves the roots alone, but
// not a norm, nor any threshold that rests on one. So the linear theory works in
// units that it takes from the Jacobian itself.

const (
	// Balancing ends when a sweep changes no unit by more than balanced, which
	// for six species in a ring takes about half of maxSweeps.
	balanced, maxSweeps = 1e-9, 200
)

// coupling has the size of each species' effect on another's rate.
type coupling struct {
	n    int
	size linalg.Matrix
	// reach[i] has bit j set if species j acts on i, however indirectly, or is i.
	reach [linalg.MaxSize]uint
}

// balance returns a unit for each species, and the sum of all sizes in those
// units that lie on a feedback loop. Only these affect the roots.
func (c *coupling) balance() (units [linalg.MaxSize]float64, norm float64) {
	c.reach = term.Reaches(c.n, func(on, by int) bool { return c.size[on][by] != 0 })
	for i := range c.n {
		units[i] = 1
	}
	for range maxSweeps {
		if c.sweep(&units) < balanced {
			break
		}
	}
	for i := range c.n {
		for j := range c.n {
			if c.onLoop(i, j) {
				norm += c.size[i][j] * units[j] / units[i]
			}
		}
	}
	c.tameInputs(&units, norm)
	return units, norm
}

// onLoop reports whether each of two species acts on the other.
func (c *coupling) onLoop(i, j int) bool { return c.reach[i] == c.reach[j] }

// sweep makes each species' row and column equally large in turn (Osborne,
// J. ACM 7, 1960), and returns the largest relative change. Within a loop that
// leads to one result, whatever the units were.
func (c *coupling) sweep(units *[linalg.MaxSize]float64) (change float64) {
	for i := 1; i < c.n; i++ { // only ratios matter, so the first unit stays
		var row, column float64
		for j := range c.n {
			if j != i && c.onLoop(i, j) {
				row += c.size[i][j] * units[j]
				column += c.size[j][i] / units[j]
			}
		}
		if column > 0 {
			unit := math.Sqrt(row) / math.Sqrt(column)
			change = max(change, math.Abs(unit/units[i]-1))
			units[i] = unit
		}
	}
	return change
}

// tameInputs rescales each loop as a whole, upstream ones first, so that the
// largest effect on it from outside is as large as the norm.
func (c *coupling) tameInputs(units *[linalg.MaxSize]float64, norm float64) {
	if norm == 0 {
		return
	}
	reach := c.reach
	loops := reach[:c.n]
	slices.Sort(loops) // a loop's reach includes that of all upstream
	for _, loop := range slices.Compact(loops) {
		largest := 0.0
		for i := range c.n {
			for j := range c.n {
				if c.reach[i] == loop && !c.onLoop(i, j) {
					largest = max(largest, c.size[i][j]*units[j]/units[i])
				}
			}
		}
		for i := range c.n {
			if c.reach[i] == loop && largest > 0 {
				units[i] *= largest / norm
			}
		}
	}
}
