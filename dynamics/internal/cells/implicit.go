package cells

import (
	"taustar/internal/term"
	"taustar/internal/wide"
)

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

// boundRates estimates the Jacobian's largest eigenvalue, from its diagonal and
// its loops between two species. Neither depends on the species' units.
func (s *linearSystem) boundRates() float64 {
	var square wide.Float
	for row := range s.local.size {
		for column := range row + 1 {
			wide.MulTo(s.spare, s.local.at(row, column), s.local.at(column, row))
			square = wide.Max(square, wide.Largest(s.spare))
			if s.hasMeans {
				square = wide.Max(square, s.uniformEntry(row, column).Mul(s.uniformEntry(column, row)).Abs())
			}
		}
	}
	return square.Sqrt().Float64()
}

// uniformEntry is the Jacobian's entry for a change that is the same in every cell.
func (s *linearSystem) uniformEntry(row, column int) wide.Float {
	byMean := wide.Mean(s.byMean.at(row, column)).Mul(wide.Mean(s.part(s.weights, column)))
	return byMean.Add(wide.Mean(s.local.at(row, column)))
}
