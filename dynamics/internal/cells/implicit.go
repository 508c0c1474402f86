package cells

import (
	"taustar/internal/term"
	"taustar/internal/wide"
)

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

// linearSystem solves (I - hJ)x = r for the reaction's Jacobian J. That has a
// small block for each cell, and a part of low rank from the means, which the
// Woodbury identity adds.
type linearSystem struct {
	matrices               // the LU factors of I - h·local
	local, byMean matrices // J, by a cell's own species and by their means
	hasMeans      bool
	weights       []wide.Float // turn x into a change of density
	responses     matrices     // (I - h·local)⁻¹ h·byMean
	coupling      matrices     // the LU factors of I - the responses' weighted mean
	spare         []wide.Float // one species long
}

func newLinearSystem(species, cells int) linearSystem {
	return linearSystem{
		matrices: newMatrices(species, cells), local: newMatrices(species, cells), byMean: newMatrices(species, cells),
		responses: newMatrices(species, cells), coupling: newMatrices(species, 1),
		weights: make([]wide.Float, species*cells), spare: make([]wide.Float, cells),
	}
}

// factor prepares for steps of length h. It returns false if something grows
// faster than 1/h, which an implicit step would wrongly damp.
func (s *linearSystem) factor(h float64) bool {
	wide.ScaleTo(s.entries, -h, s.local.entries)
	ok := s.factorPlusIdentity()
	if !s.hasMeans {
		return ok
	}
	wide.ScaleTo(s.responses.entries, h, s.byMean.entries)
	for column := range s.size {
		s.substitute(s.responses.column(column))
		s.weightedMeans(s.coupling.column(column), s.responses.column(column))
	}
	wide.ScaleTo(s.coupling.entries, -1, s.coupling.entries)
	return s.coupling.factorPlusIdentity() && ok
}

func (s *linearSystem) weightedMeans(dst, x []wide.Float) {
	for i := range dst {
		wide.MulTo(s.spare, s.part(x, i), s.part(s.weights, i))
		dst[i] = wide.Mean(s.spare)
	}
}

// solve replaces r by x.
func (s *linearSystem) solve(r []wide.Float) {
	s.substitute(r)
	if !s.hasMeans {
		return
	}
	var room [term.MaxSpecies]wide.Float
	means := room[:s.size]
	s.weightedMeans(means, r)
	s.coupling.substitute(means)
	for column, mean := range means {
		wide.Fill(s.spare, mean.Neg())
		for row := range s.size {
			wide.SubProduct(s.part(r, row), s.responses.at(row, column), s.spare)
		}
	}
}
