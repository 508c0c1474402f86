package wide_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"taustar/internal/wide"
)

// pair is one number, as a Float and in math/big.
func pair(random *rand.Rand) (wide.Float, *big.Float) {
	x := random.NormFloat64()
	w, exact := wide.New(x), big.NewFloat(x)
	for range random.IntN(4) * random.IntN(4) {
		factor := math.Ldexp(1, random.IntN(600)-400)
		w = w.Mul(wide.New(factor))
		exact.Mul(exact, big.NewFloat(factor))
	}
	return w, exact
}

func fromBig(x *big.Float) wide.Float {
	var fraction big.Float
	exponent := x.MantExp(&fraction)
	mantissa, _ := fraction.Float64()
	w := wide.New(math.Ldexp(mantissa, exponent%100))
	for range max(exponent, -exponent) / 100 {
		w = w.Scale(math.Pow(0x1p100, math.Copysign(1, float64(exponent))))
	}
	return w
}

func TestArithmeticRoundsAsMathBigDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		a, x := pair(random)
		b, y := pair(random)
		as, bs, out := []wide.Float{a}, []wide.Float{b}, make([]wide.Float, 3)
		wide.MulTo(out[:1], as, bs)
		wide.DivTo(out[1:2], as, bs)
		wide.AddScaledTo(out[2:], as, -1, bs)
		chain := []wide.Float{b, a}
		wide.Recur(chain, []float64{0, 1})
		for name, c := range map[string]struct {
			got  []wide.Float
			want *big.Float
		}{
			"product":    {[]wide.Float{a.Mul(b), out[0]}, new(big.Float).Mul(x, y)},
			"quotient":   {[]wide.Float{a.Div(b), out[1]}, new(big.Float).Quo(x, y)},
			"difference": {[]wide.Float{a.Sub(b), out[2]}, new(big.Float).Sub(x, y)},
			"sum":        {[]wide.Float{a.Add(b), chain[1]}, new(big.Float).Add(x, y)},
			"root":       {[]wide.Float{a.Abs().Sqrt()}, new(big.Float).Sqrt(new(big.Float).Abs(x))},
		} {
			for _, got := range c.got {
				if got != fromBig(c.want) {
					t.Fatalf("%s of %v and %v is %v, want %v", name, x, y, got, c.want)
				}
			}
		}
		if narrow, _ := x.Float64(); a.Float64() != narrow || a.Less(b) != (x.Cmp(y) < 0) {
			t.Fatalf("%v narrows to %g, and is less than %v: %t", x, a.Float64(), y, a.Less(b))
		}
	}
}

func TestExpAndLog(t *testing.T) {
	for _, x := range []float64{0, 1, -88, -89, 700, -1e6, 1e12} {
		if got := wide.Exp(x).Log(); math.Abs(got-x) > 1e-15*max(math.Abs(x), 1) {
			t.Errorf("log exp %g = %.17g", x, got)
		}
	}
	if got := wide.Exp(-1e6 + 1).Over(wide.Exp(-1e6)); math.Abs(got-math.E) > 1e-9 {
		t.Errorf("a ratio of e came out as %g", got)
	}
	if wide.Exp(-1e300).IsZero() || !wide.Exp(math.Inf(-1)).IsZero() || wide.Exp(1e300).Finite() {
		t.Error("want only exp(-∞) to be 0, and an overflow to be infinite")
	}
}

func TestSmallExponentialsAreGoodToRounding(t *testing.T) {
	for x := -2.1; x < 2.1; x += 1.0 / 1031 {
		if got := wide.Exp(x).Float64(); math.Abs(got/math.Exp(x)-1) > 5e-16 {
			t.Errorf("exp %.17g = %.17g, want %.17g", x, got, math.Exp(x))
		}
	}
	if wide.Exp(0) != wide.New(1) {
		t.Errorf("exp 0 = %v, which would move a species at rest", wide.Exp(0))
	}
}

func TestZeroAndNaNMixWithAnySize(t *testing.T) {
	nan := wide.New(math.NaN())
	for _, x := range []wide.Float{wide.Exp(-1e4), wide.Exp(1e4)} {
		var zero wide.Float
		if x.Add(zero) != x || zero.Add(x) != x || x.Sub(x) != zero || !zero.Less(x) || wide.Mean([]wide.Float{x, x}) != x {
			t.Errorf("%v does not mix with zero", x)
		}
		if x.Add(nan).Finite() || nan.Add(x).Finite() || wide.Largest([]wide.Float{x, nan, x}).Finite() {
			t.Errorf("%v hides a NaN", x)
		}
	}
}

// Where a product is fused into the next sum, as on arm64, x - x is the product's rounding error.
func TestAnInexactProductIsFiniteAndKeepsItsBlock(t *testing.T) {
	for _, log := range []float64{-1e4, -200, -60, 60, 200, 1e4} {
		a := wide.Exp(log)
		squares := make([]wide.Float, 1)
		wide.MulTo(squares, []wide.Float{a}, []wide.Float{a})
		for _, square := range append(squares, a.Mul(a)) {
			if got := square.Div(a).Over(a); !square.Finite() || math.Abs(got-1) > 1e-15 {
				t.Errorf("exp(%g)² over both of its factors is %g", log, got)
			}
		}
	}
}
