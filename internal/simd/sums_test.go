package simd

import (
	"math/rand/v2"
	"slices"
	"testing"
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
			doubled := make([][]float64, count) // rows has the first half of each
			rows, weights := make([][]float64, count), wholeNumbers(random, count*(n+2))
			combined, halves, weighed := make([]float64, n), make([]float64, n), make([]float64, n)
			for i := range rows {
				doubled[i] = wholeNumbers(random, 2*n)
				rows[i] = doubled[i][:n:n]
				for j, x := range rows[i] {
					combined[j] += weights[i] * x
					halves[j] += weights[2*i]*x + weights[2*i+1]*doubled[i][n+j]
					weighed[j] += weights[i*n+j] * x
				}
			}
			check := func(name string, f sum, rows [][]float64, want []float64) {
				room := wholeNumbers(random, n+1)
				beyond := room[n]
				f(room[:n], weights, rows...)
				if !slices.Equal(room[:n], want) || room[n] != beyond {
					t.Fatalf("%s of %d rows of %d gave %v, want %v and then %g", name, count, n, room, want, beyond)
				}
			}
			check("Combine", Combine, rows, combined)
			check("combine", combine, rows, combined)
			check("CombineHalves", CombineHalves, doubled, halves)
			check("combineHalves", combineHalves, doubled, halves)
			check("Weigh", Weigh, rows, weighed)
			check("weigh", weigh, rows, weighed)
		}
	}
}

func TestACorrectionOfEveryLength(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for n := range 41 {
		rows := [][]float64{wholeNumbers(random, n), wholeNumbers(random, n)}
		gains, before := wholeNumbers(random, n), wholeNumbers(random, n+1)
		// Each has one number more, which must stay as it is.
		wantSum, wantCorrection := slices.Clone(before), slices.Clone(before)
		for j := range n {
			wantCorrection[j] = gains[j] * (3*rows[0][j] - 7*rows[1][j])
			wantSum[j] += wantCorrection[j]
		}
		for _, f := range []func(_, _ []float64, _ [][]float64, _, _ []float64){Correct, correct} {
			sum, correction := slices.Clone(before), slices.Clone(before)
			f(sum[:n], []float64{3, -7}, rows, gains, correction)
			if !slices.Equal(sum, wantSum) || !slices.Equal(correction, wantCorrection) {
				t.Fatalf("got %v after adding %v, want %v after adding %v", sum, correction, wantSum, wantCorrection)
			}
		}
	}
}

func TestNothingIsReadBeyondARow(t *testing.T) {
	long, short := make([]float64, 32), make([]float64, 15)
	for name, misuse := range map[string]func(){
		"a short row":       func() { Combine(long[:16], long, long, short) },
		"too few weights":   func() { Weigh(long[:16], short, long) },
		"a short half":      func() { CombineHalves(long[:8], long, short) },
		"too few gains":     func() { Correct(long[:16], long, [][]float64{long}, short, long[16:]) },
		"no room to note":   func() { Correct(long[:16], long, [][]float64{long}, long, short) },
		"a short state":     func() { Conclude(make([]Norms, 2), long[:23], long, long, 4) },
		"too few errors":    func() { Conclude(make([]Norms, 2), long, long, short[:7], 4) },
		"a short last lane": func() { Weigh(long[:17], long, long[:16]) },
	} {
		mustPanic(t, name, misuse)
	}
}

func mustPanic(t *testing.T, name string, misuse func()) {
	defer func() {
		if recover() == nil {
			t.Errorf("%s went unnoticed", name)
		}
	}()
	misuse()
}
