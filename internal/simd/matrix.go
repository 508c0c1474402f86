package simd

import "slices"

// Matrix is a square one, laid out for products with vectors. Each half of a row is
// summed alike, so that halves which mirror each other cancel exactly.
type Matrix struct {
	size int
	// pairs counts the pairs of columns, from both ends inward, up to the last that is not 0.
	pairs int
	// entries has each [Block] of rows, pair by pair. The last block ends at the
	// last row, and so may overlap the one before.
	entries []float64
}

// NewMatrix returns nil unless vector instructions are [Available] and suit the size.
func NewMatrix(size int, entry func(row, column int) float64) *Matrix {
	if !Available || size < Block || size%2 == 1 {
		return nil
	}
	m := &Matrix{size: size, pairs: 1}
	for row := range size {
		for column := range size {
			if entry(row, column) != 0 {
				m.pairs = max(m.pairs, 1+min(column, size-1-column))
			}
		}
	}
	m.entries = slices.Grow(m.entries, (size+Block)*2*m.pairs)
	for first := 0; first < size; first += Block {
		for pair := range m.pairs {
			for _, column := range [...]int{pair, size - 1 - pair} {
				for row := range Block {
					m.entries = append(m.entries, entry(min(first, size-Block)+row, column))
				}
			}
		}
	}
	return m
}

// Products is a list of them, each from a part of one vector into a part of another.
type Products struct {
	list               []product
	dstLength, xLength int
}

type product struct {
	entries             *float64
	size, pairs, dst, x int
}

// Add appends the product of a matrix with the numbers from x on, to be written from dst on.
func (p *Products) Add(m *Matrix, dst, x int) {
	p.list = append(p.list, product{&m.entries[0], m.size, m.pairs, dst, x})
	p.dstLength, p.xLength = max(p.dstLength, dst+m.size), max(p.xLength, x+m.size)
}

// Apply writes the products. The vectors must not overlap.
func (p *Products) Apply(dst, x []float64) { multiply(p.list, dst[:p.dstLength], x[:p.xLength]) }

// Apply writes the product with x, which must not overlap dst.
func (m *Matrix) Apply(dst, x []float64) {
	multiply([]product{{&m.entries[0], m.size, m.pairs, 0, 0}}, dst[:m.size], x[:m.size])
}
