package simd

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func needVectors(t *testing.T) {
	if !Available {
		t.Skip("there are no vector instructions")
	}
}

// shaped returns random entries that have a shape.
func shaped(random *rand.Rand, s shape, size int) *mat.Dense {
	m := mat.NewDense(size, size, wholeNumbers(random, size*size))
	signs := []float64{1, -1}
	for row := range size {
		for column := range size {
			switch {
			case s == mirroredRows && row >= size/2:
				m.Set(row, column, signs[column%2]*m.At(size-1-row, column))
			case s == mirroredColumns && column >= size/2:
				m.Set(row, column, signs[row%2]*m.At(row, size-1-column))
			case s == firstEverywhere && column > 0:
				m.Set(row, column, 0)
			case s == firstEverywhere:
				m.Set(row, column, m.At(0, 0))
			}
		}
	}
	return m
}

func TestProductsOfEveryShape(t *testing.T) {
	needVectors(t)
	random := rand.New(rand.NewPCG(9, 10))
	for size := Block; size <= 3*Block; size += 2 {
		for s := range general + 1 {
			entries, x := shaped(random, s, size), wholeNumbers(random, size)
			m := NewMatrix(size, entries.At)
			if size == Block && m.shape != s {
				t.Errorf("shape %d is taken for %d", s, m.shape)
			}
			// The product has a number on either side, which must stay as it is.
			got := wholeNumbers(random, size+2)
			want := slices.Clone(got)
			mat.NewVecDense(size, want[1:][:size]).MulVec(entries, mat.NewVecDense(size, x))
			m.Apply(got[1:], x)
			if !slices.Equal(got, want) {
				t.Errorf("shape %d of size %d gives %v, want %v", s, size, got, want)
			}
		}
	}
}
