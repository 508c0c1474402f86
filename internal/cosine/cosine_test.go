package cosine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// transforms has every size up to 64 and some beyond, by each way that could serve it.
func transforms() (list []*Transform) {
	for n := 1; n <= 2000; n++ {
		if n > 64 && !slices.Contains([]int{80, 96, 256, 320, 768, 2000}, n) {
			continue
		}
		list = append(list, New(n))
		if n%2 == 0 && radices(n/2) != nil {
			list = append(list, &Transform{plan: plan{fast: newFast(n, false)}, n: n, scratch: make([]complex128, n/2)})
		}
	}
	return list
}

func TestTransformMatchesTheSeries(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, transform := range transforms() {
		n := transform.Points()
		c, values, back := make([]float64, n), make([]float64, n), make([]float64, n)
		for k := range c {
			c[k] = random.NormFloat64()
		}
		transform.Values(values, c)
		transform.Coefficients(back, values)
		for j := 0; j < n; j += 1 + n/100 {
			want := 0.0
			for k := range c {
				want += c[k] * math.Cos(float64(k)*Point(j, n))
			}
			if sum := Sum(c, Point(j, n)); math.Abs(values[j]-want) > 1e-10 || math.Abs(sum-want) > 1e-8 {
				t.Fatalf("n = %d, j = %d: value %g and sum %g, want %g", n, j, values[j], sum, want)
			}
		}
		if !floats.EqualApprox(back, c, 1e-13) {
			t.Errorf("n = %d: the coefficients come back off by %g", n, floats.Distance(back, c, math.Inf(1)))
		}
	}
}

func TestSymmetryIsKeptExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, transform := range transforms() {
		n := transform.Points()
		c, values := make([]float64, n), make([]float64, n)
		for k := 0; k < n; k += 2 {
			c[k] = random.NormFloat64()
		}
		transform.Values(values, c)
		transform.Coefficients(c, values)
		for k := 1; k < n; k += 2 {
			if c[k] != 0 {
				t.Fatalf("n = %d: mode %d has become %g", n, k, c[k])
			}
		}
	}
}

func BenchmarkRoundTrip(b *testing.B) {
	for _, n := range []int{8, 16, 32, 64, 80, 256, 2000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			transform, c, values := New(n), make([]float64, n), make([]float64, n)
			for k := range c {
				c[k] = 1 / float64(k+1)
			}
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

func TestSumsAtEvenPlaces(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, modes := range []int{1, 2, 3, 8, 33, 2000} {
		c := make([]float64, modes)
		for k := range c {
			c[k] = random.NormFloat64() / float64(k+1)
		}
		for _, places := range []int{0, 1, 2, 3, 4, 5, 6, 7, 68, 257} {
			got := make([]float64, places)
			SumEvenly(got, c)
			for j := range got {
				want := 0.0
				for k := range c {
					want += c[k] * math.Cos(float64(k*j)*math.Pi/float64(max(places-1, 1)))
				}
				if math.Abs(got[j]-want) > 1e-11 {
					t.Fatalf("%d modes at place %d of %d: got %.15g, want %.15g", modes, j, places, got[j], want)
				}
			}
		}
	}
}

func TestABatchDoesWhatItsTransformsDo(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, n := range []int{1, 7, 8, 10, 20, 40, 48} {
		transform := New(n)
		filters := []*Filtered{
			transform.Filtered(func(int) float64 { return 1 }),
			transform.Filtered(func(mode int) float64 { return float64(max(1-mode, 0)) }),
			transform.Filtered(func(mode int) float64 { return 1 / float64(mode+2) }),
			transform.Sines(func(mode int) float64 { return float64(mode) }),
		}
		src, got, want := make([]float64, n+4), make([]float64, 5*n), make([]float64, 5*n)
		for k := range src {
			src[k] = random.NormFloat64()
		}
		var batch Batch
		for i, f := range filters {
			batch.AddValues(f, i*n, i)
			f.Values(want[i*n:][:n], src[i:][:n])
		}
		batch.AddCoefficients(transform, 4*n, 4)
		transform.Coefficients(want[4*n:], src[4:])
		batch.Run(got, src)
		if !floats.EqualApprox(got, want, 1e-12) {
			t.Errorf("n = %d: it is off by %g", n, floats.Distance(got, want, math.Inf(1)))
		}
	}
}
