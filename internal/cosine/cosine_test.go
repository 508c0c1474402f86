package cosine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func TestTransformMatchesTheSeries(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{1, 2, 3, 8, 10, 15, 32, 64, 80, 320} {
		c, values, back := make([]float64, n), make([]float64, n), make([]float64, n)
		for k := range c {
			c[k] = random.NormFloat64()
		}
		transform := New(n)
		transform.Values(values, c)
		transform.Coefficients(back, values)
		for j := range n {
			want := 0.0
			for k := range c {
				want += c[k] * math.Cos(float64(k)*Point(j, n))
			}
			if sum := Sum(c, Point(j, n)); math.Abs(values[j]-want) > 1e-10 || math.Abs(sum-want) > 1e-9 || math.Abs(back[j]-c[j]) > 1e-12 {
				t.Fatalf("n = %d, j = %d: value %g and sum %g, want %g; coefficient %g, want %g", n, j, values[j], sum, want, back[j], c[j])
			}
		}
	}
}

func BenchmarkRoundTrip(b *testing.B) {
	for _, n := range []int{8, 16, 32, 64, 80, 256, 2000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			transform, c, values := New(n), make([]float64, n), make([]float64, n)
			for b.Loop() {
				transform.Values(values, c)
				transform.Coefficients(c, values)
			}
		})
	}
}

func TestAnalysisUndoesSynthesis(t *testing.T) {
	const modes, points = 5, 8
	var product mat.Dense
	product.Mul(mat.NewDense(modes, points, Analysis(modes, points)), mat.NewDense(points, modes, Synthesis(modes, 1, points)))
	if identity := mat.NewDiagDense(modes, []float64{1, 1, 1, 1, 1}); !mat.EqualApprox(&product, identity, 1e-14) {
		t.Errorf("the product is\n%v", mat.Formatted(&product))
	}
}

func TestASymbolOfIKDifferentiates(t *testing.T) {
	const points = 8
	matrix := FilteredSynthesis(2, 3, points, func(mode int) complex128 { return complex(0, float64(mode)) })
	for j := range points {
		if got, want := matrix[2*j+1], -3*math.Sin(3*Point(j, points)); math.Abs(got-want) > 1e-14 {
			t.Errorf("the slope of cos 3x at point %d is %g, want %g", j, got, want)
		}
	}
}
