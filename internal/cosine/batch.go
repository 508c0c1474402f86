package cosine

import "taustar/internal/simd"

// Batch is several transforms of one size, each from a part of one vector into a part of
// another. On a small grid, calling each would cost more than its arithmetic.
type Batch struct {
	products simd.Products
	others   []batched // all of them, if that size has no matrices
}

type batched struct {
	transform func(dst, src []float64)
	points    int
	dst, src  int
}

// AddValues appends the filter's [Filtered.Values], from src on into dst on.
func (b *Batch) AddValues(f *Filtered, dst, src int) {
	b.add(f.matrix(), batched{f.Values, f.transform.n, dst, src})
}

// AddCoefficients does so for [Transform.Coefficients].
func (b *Batch) AddCoefficients(t *Transform, dst, src int) {
	b.add(t.analysis, batched{t.Coefficients, t.n, dst, src})
}

func (b *Batch) add(matrix *simd.Matrix, own batched) {
	if matrix == nil {
		b.others = append(b.others, own)
		return
	}
	b.products.Add(matrix, own.dst, own.src)
}

// Run does them all. The vectors must not overlap.
func (b *Batch) Run(dst, src []float64) {
	if b.others == nil && simd.Available {
		b.products.Apply(dst, src)
		return
	}
	b.runOthers(dst, src)
}

// runOthers stands apart, or its loop would cost Run a larger frame at every call.
//
//go:noinline
func (b *Batch) runOthers(dst, src []float64) {
	for _, own := range b.others {
		own.transform(dst[own.dst:][:own.points], src[own.src:][:own.points])
	}
}
