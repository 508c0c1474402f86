package simd

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// wholeNumbers make every sum exact, in any order and with or without fused products.
func wholeNumbers(random *rand.Rand, n int) []float64 {
	list := make([]float64, n)
	for j := range list {
		list[j] = float64(random.IntN(2001) - 1000)
	}
	return list
}

type sum func(dst, weights []float64, rows ...[]float64)

func TestSumsOfEveryLength(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := range 41 {
		for count := range 10 {
			rows, weights := make([][]float64, count), wholeNumbers(random, count*(n+1))
			combined, weighed := make([]float64, n), make([]float64, n)
			for i := range rows {
				rows[i] = wholeNumbers(random, n)
				for j, x := range rows[i] {
					combined[j] += weights[i] * x
					weighed[j] += weights[i*n+j] * x
				}
			}
			check := func(name string, f sum, want []float64) {
				room := wholeNumbers(random, n+1)
				beyond := room[n]
				f(room[:n], weights, rows...)
				if !slices.Equal(room[:n], want) || room[n] != beyond {
					t.Fatalf("%s of %d rows of %d gave %v, want %v and then %g", name, count, n, room, want, beyond)
				}
			}
			check("Combine", Combine, combined)
			check("combine", combine, combined)
			check("Weigh", Weigh, weighed)
			check("weigh", weigh, weighed)
		}
	}
}

func TestNormsSeeEveryPlace(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for length := 1; length <= 13; length++ {
		for place := range 3 * length {
			for _, planted := range []float64{-5000, math.Inf(-1), math.NaN()} {
				values, got := wholeNumbers(random, 3*length), make([]Norms, 3)
				values[place] = planted
				Measure(got, values, length)
				for i, run := range slices.Collect(slices.Chunk(values, length)) {
					largest := max(slices.Max(run), -slices.Min(run))
					if !floats.Same([]float64{got[i].Largest, got[i].Sum}, []float64{largest, floats.Norm(run, 1)}) {
						t.Fatalf("the norms of %v are given as %+v", run, got[i])
					}
				}
			}
		}
	}
}

func TestNothingIsReadBeyondARow(t *testing.T) {
	long, short := make([]float64, 32), make([]float64, 15)
	for name, misuse := range map[string]func(){
		"a short row":       func() { Combine(long[:16], long, long, short) },
		"too few weights":   func() { Weigh(long[:16], short, long) },
		"too few values":    func() { Measure(make([]Norms, 2), short, 8) },
		"a short last lane": func() { Weigh(long[:17], long, long[:16]) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("it went unnoticed")
				}
			}()
			misuse()
		})
	}
}
