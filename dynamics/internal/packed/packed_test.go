package packed_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"taustar/dynamics/internal/packed"
	"taustar/internal/wide"
)

var densities = []packed.Form{packed.Density, packed.Logarithm}

func resample(form packed.Form, cells, places int, f func(fraction float64) wide.Float) []float64 {
	values, out := make([]float64, cells), make([]float64, places)
	for j := range values {
		values[j] = form.Pack(f((float64(j) + 0.5) / float64(cells)))
	}
	new(packed.Resampler).ToPlaces(form, out, values)
	return out
}

func TestInterpolationIsOfSixthOrder(t *testing.T) {
	f := func(x float64) wide.Float { return wide.New(2 + math.Cos(3*math.Pi*x)) }
	for _, form := range append(densities, packed.Signed) {
		worst := func(cells int) (err float64) {
			for j, x := range resample(form, cells, 101, f) {
				err = max(err, math.Abs(form.Unpack(x).Sub(f(float64(j)/100)).Float64()))
			}
			return err
		}
		if order := math.Log2(worst(64) / worst(128)); order < 5.7 {
			t.Errorf("form %d: order %.2f, want 6", form, order)
		}
	}
}

// It falls by up to 100 decades a cell, to 1e-2000.
func TestASteepTailKeepsItsRelativeAccuracy(t *testing.T) {
	f := func(x float64) wide.Float { return wide.Exp(-5000 * x * x) }
	for _, form := range densities {
		values := resample(form, 40, 101, f)
		for j := 5; j < 90; j++ { // clear of the peak, and of the far end's mirror
			if ratio := form.Unpack(values[j]).Over(f(float64(j) / 100)); math.Abs(ratio-1) > 1e-9 {
				t.Errorf("form %d: at %d%% it is %g times the true value", form, j, ratio)
			}
		}
	}
}

func TestJaggedDensitiesStayPositiveAndBounded(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	jagged := func(float64) wide.Float {
		return []wide.Float{{}, wide.New(1), wide.New(random.Float64()), wide.Exp(-2000 * random.Float64())}[random.IntN(4)]
	}
	for _, form := range densities {
		for _, x := range resample(form, 2000, 20_000, jagged) {
			if value := form.Unpack(x).Float64(); !(value >= 0 && value <= math.E) {
				t.Fatalf("form %d: got %g from values between 0 and 1", form, value)
			}
		}
	}
}
