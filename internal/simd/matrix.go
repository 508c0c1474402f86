package simd

import "slices"

// Matrix is a square one, laid out for products with vectors. Each half of a row is
// summed alike, so that halves which mirror each other cancel exactly.
type Matrix struct {
	size    int
	shape   shape
	entries []float64
}

// shape marks the matrices that have a quicker product than the general one. The assembly relies on their order.
type shape int

const (
	// These two are one [Block] in size, the commonest, and a product takes half of their entries.
	// In mirroredRows each row repeats the opposite one, with the odd columns' signs changed.
	mirroredRows shape = iota
	mirroredColumns
	// firstEverywhere gives each row the same multiple of the first number, as a mean's does.
	firstEverywhere
	general
)

// entries gives those of a square matrix.
type entries func(row, column int) float64

// all reports whether something holds of every entry.
func (e entries) all(size int, holds func(row, column int, entry float64) bool) bool {
	for row := range size {
		for column := range size {
			if !holds(row, column, e(row, column)) {
				return false
			}
		}
	}
	return true
}

func (e entries) shape(size int) shape {
	sign := func(k int) float64 { return float64(1 - 2*(k%2)) }
	ofFirstAlone := func(_, column int, entry float64) bool {
		return (column > 0 && entry == 0) || (column == 0 && entry == e(0, 0))
	}
	switch {
	case e.all(size, ofFirstAlone):
		return firstEverywhere
	case size != Block:
		return general
	case e.all(size, func(row, column int, entry float64) bool { return entry == sign(column)*e(size-1-row, column) }):
		return mirroredRows
	case e.all(size, func(row, column int, entry float64) bool { return entry == sign(row)*e(row, size-1-column) }):
		return mirroredColumns
	}
	return general
}

// NewMatrix returns nil unless vector instructions are [Available] and suit the size.
func NewMatrix(size int, entry func(row, column int) float64) *Matrix {
	if !Available || size < Block || size%2 == 1 {
		return nil
	}
	m := &Matrix{size: size, shape: entries(entry).shape(size)}
	switch m.shape {
	case mirroredRows:
		for k := range Block * Lanes {
			m.entries = append(m.entries, entry(k%Lanes, k/Lanes))
		}
	case mirroredColumns:
		// Each pair of lanes meets the four folded numbers in its own order, which spares shuffles.
		for k := range Lanes * Block {
			row, turn := k%Block, k/Block
			pairStart := row % Lanes / 2 * 2
			m.entries = append(m.entries, entry(row, (turn+pairStart)%Lanes))
		}
	case firstEverywhere:
		m.entries = []float64{entry(0, 0)}
	case general:
		m.layOutPairs(entry)
	}
	return m
}

// layOutPairs stores each [Block] of rows by pairs of columns, from both ends inward. The
// last block ends at the last row, and so may overlap the one before.
func (m *Matrix) layOutPairs(entry entries) {
	size := m.size
	m.entries = slices.Grow(m.entries, (size+Block)*size)
	for first := 0; first < size; first += Block {
		for pair := range size / 2 {
			for _, column := range [...]int{pair, size - 1 - pair} {
				for row := range Block {
					m.entries = append(m.entries, entry(min(first, size-Block)+row, column))
				}
			}
		}
	}
}

// Products is a list of them, each from a part of one vector into a part of another.
type Products struct {
	list               []product
	dstLength, xLength int
}

type product struct {
	entries      *float64
	shape        shape
	size, dst, x int
}

// Add appends the product of a matrix with the numbers from x on, to be written from dst on.
func (p *Products) Add(m *Matrix, dst, x int) {
	p.list = append(p.list, product{&m.entries[0], m.shape, m.size, dst, x})
	p.dstLength, p.xLength = max(p.dstLength, dst+m.size), max(p.xLength, x+m.size)
}

// Apply writes the products. The vectors must not overlap.
func (p *Products) Apply(dst, x []float64) { multiply(p.list, dst[:p.dstLength], x[:p.xLength]) }

// Apply writes the product with x, which must not overlap dst.
func (m *Matrix) Apply(dst, x []float64) {
	multiply([]product{{&m.entries[0], m.shape, m.size, 0, 0}}, dst[:m.size], x[:m.size])
}
