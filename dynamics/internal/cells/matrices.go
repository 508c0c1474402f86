package cells

import "taustar/internal/wide"

// matrices holds a small square matrix for each cell. A column of them all is
// laid out as a state is, one species after another.
type matrices struct {
	size, cells int
	entries     []wide.Float
}

func newMatrices(size, cells int) matrices {
	return matrices{size, cells, make([]wide.Float, size*size*cells)}
}

func (a matrices) clear() { clear(a.entries) }

func (a matrices) column(column int) []wide.Float {
	return a.entries[column*a.size*a.cells:][:a.size*a.cells]
}

// at returns one entry in every cell.
func (a matrices) at(row, column int) []wide.Float { return a.part(a.column(column), row) }

func (a matrices) part(state []wide.Float, species int) []wide.Float {
	return state[species*a.cells:][:a.cells]
}

// factorPlusIdentity replaces each a by the LU factors of I + a, and reports
// whether every determinant is positive. It does not pivot, so that no unit
// matters: a bad pivot fails the step, and a shorter one is nearer I.
func (a matrices) factorPlusIdentity() (positive bool) {
	one := wide.New(1)
	for k := range a.size {
		pivots := a.at(k, k)
		for j := range pivots {
			pivots[j] = pivots[j].Add(one)
		}
		for row := k + 1; row < a.size; row++ {
			wide.DivTo(a.at(row, k), a.at(row, k), pivots)
			for column := k + 1; column < a.size; column++ {
				wide.SubProduct(a.at(row, column), a.at(row, k), a.at(k, column))
			}
		}
	}
	for j := range a.cells {
		negative := false
		for k := range a.size {
			negative = negative != a.at(k, k)[j].Negative()
		}
		if negative {
			return false
		}
	}
	return true
}

// substitute solves with LU factors, in place.
func (a matrices) substitute(x []wide.Float) {
	for row := range a.size {
		for column := range row {
			wide.SubProduct(a.part(x, row), a.at(row, column), a.part(x, column))
		}
	}
	for row := a.size - 1; row >= 0; row-- {
		for column := row + 1; column < a.size; column++ {
			wide.SubProduct(a.part(x, row), a.at(row, column), a.part(x, column))
		}
		wide.DivTo(a.part(x, row), a.part(x, row), a.at(row, row))
	}
}
