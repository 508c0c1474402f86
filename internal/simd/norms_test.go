package simd

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

const species = 3

var conclusions = []func(dst []Norms, state, damping, errors []float64, length int){Conclude, conclude}

func TestSlopesAndNormsSeeEveryPlace(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	largest := func(run []float64) float64 { return floats.Norm(run, math.Inf(1)) }
	for length := 1; length <= 13; length++ {
		n := species * length
		for place := range n {
			values, rates := wholeNumbers(random, n), wholeNumbers(random, n)
			damping, errors := wholeNumbers(random, n), wholeNumbers(random, n)
			values[place], rates[(place+1)%n], errors[(place+2)%n] = -5000, -1e8, -6000
			slopes := floats.SubTo(make([]float64, n), rates, floats.MulTo(make([]float64, n), damping, values))
			var want []Norms
			for from := 0; from < n; from += length {
				to := from + length
				want = append(want, Norms{largest(values[from:to]), floats.Norm(values[from:to], 1), largest(slopes[from:to]), largest(errors[from:to])})
			}
			for _, f := range conclusions {
				state, got := slices.Concat(values, wholeNumbers(random, n), rates), make([]Norms, species)
				f(got, state, damping, errors, length)
				if !slices.Equal(got, want) || !slices.Equal(state, slices.Concat(values, slopes, rates)) {
					t.Fatalf("got the norms %v and the state %v, want %v and the slopes %v", got, state, want, slopes)
				}
			}
		}
	}
}

func TestASumShowsAnyNumberThatIsNotFinite(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for length := 1; length <= 13; length++ {
		n := species * length
		for place := range 3 * n { // among the values, the rates and the errors
			for _, planted := range []float64{math.Inf(-1), math.NaN()} {
				numbers := wholeNumbers(random, 3*n)
				numbers[place] = planted
				for _, f := range conclusions {
					got := make([]Norms, species)
					f(got, slices.Concat(numbers[:n], make([]float64, n), numbers[n:2*n]), wholeNumbers(random, n), numbers[2*n:], length)
					for i, own := range got {
						if finite := own.Sum < math.Inf(1); finite == (i == place%n/length) {
							t.Fatalf("with %g at %d of three times %d, the norms are %v", planted, place, n, got)
						}
					}
				}
			}
		}
	}
}
