package banded_test

import (
	"math"
	"testing"

	"taustar/dynamics/internal/banded"
	"taustar/internal/wide"
)

// x = 4^-i solves -x(i-2) + 16.5x(i) - 8x(i+2) = 0. Here it falls to 1e-1200.
func TestSmallUnknownsKeepTheirDigits(t *testing.T) {
	const size = 2000
	a, b := banded.New(size, 2), make([]wide.Float, size)
	want := func(i int) wide.Float { return wide.Exp(-float64(i) * math.Log(4)) }
	for i := range size {
		for offset, entry := range map[int]float64{-2: -1, 0: 16.5, 2: -8} {
			if i+offset >= 0 && i+offset < size {
				a.Row(i)[i+offset] = entry
			}
		}
	}
	b[0], b[1] = want(0).Scale(16), want(1).Scale(16)
	if !a.Factor() {
		t.Fatal("the determinant is not positive")
	}
	a.Solve(b)
	if ratio := b[1900].Over(want(1900)); math.Abs(ratio-1) > 1e-10 {
		t.Errorf("far out, the solution is %g times the true one", ratio)
	}
}

func TestTheSignOfTheDeterminant(t *testing.T) {
	for corner, want := range map[float64]bool{-3: false, -5: true} {
		a := banded.New(2, 1)
		copy(a.Row(0), []float64{-1, 2})
		copy(a.Row(1), []float64{2, corner})
		if a.Factor() != want {
			t.Errorf("with the corner %g, the determinant is not %g", corner, -corner-4)
		}
	}
}
