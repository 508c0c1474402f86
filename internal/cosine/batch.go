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
	factor    float64 // on a single point, all that the transform does
}

// AddValues appends the filter's [Filtered.Values], from src on into dst on.
func (b *Batch) AddValues(f *Filtered, dst, src int) {
	b.add(f.matrix(), batched{transform: f.Values, points: f.transform.n, dst: dst, src: src})
}

// AddCoefficients does so for [Transform.Coefficients].
func (b *Batch) AddCoefficients(t *Transform, dst, src int) {
	b.add(t.analysis, batched{transform: t.Coefficients, points: t.n, dst: dst, src: src})
}

func (b *Batch) add(matrix *simd.Matrix, own batched) {
	if own.points == 1 {
		result := []float64{0}
		own.transform(result, []float64{1})
		own.factor = result[0]
	}
	if matrix == nil {
		b.others = append(b.others, own)
		return
	}
	b.products.Add(matrix, own.dst, own.src)
}

// Products returns the transforms, if they are all done in vector instructions.
func (b *Batch) Products() (_ simd.Products, ok bool) { return b.products, b.inVectors() }

func (b *Batch) inVectors() bool { return b.others == nil && simd.Available }

// Run does them all. The vectors must not overlap.
func (b *Batch) Run(dst, src []float64) {
	if b.inVectors() {
		b.products.Apply(dst, src)
	}
	for k := range b.others {
		own := &b.others[k]
		if own.points == 1 {
			dst[own.dst] = own.factor * src[own.src]
			continue
		}
		own.transform(dst[own.dst:][:own.points], src[own.src:][:own.points])
	}
}
