package cells

import (
	"fmt"
	"math"
	"testing"

	"taustar/internal/cosine"
	"taustar/internal/term"
	"taustar/internal/wide"
)

var kernels = map[string]term.Kernel{"tophat": term.TopHat, "gauss": term.Gauss, "laplace": term.Laplace}

// averaged applies a kernel of a width in cells to a profile.
func averaged(kernel term.Kernel, width float64, cells int, profile func(cell int) wide.Float) []wide.Float {
	values := make([]wide.Float, cells)
	for j := range values {
		values[j] = profile(j)
	}
	newAverage(kernel, width, cells)(values)
	return values
}

func TestAveragesAreOfOrderFourAtAnyWidth(t *testing.T) {
	const mode = 3
	for name, kernel := range kernels {
		for _, cells := range []int{15, 48, 160} {
			Δx := math.Pi / float64(cells)
			for width := 1e-3; width < 1e4; width *= 1.09 {
				wave := func(j int) float64 { return math.Cos(mode * cosine.Point(j, cells)) }
				for j, got := range averaged(kernel, width, cells, func(j int) wide.Float { return wide.New(2 + wave(j)) }) {
					want := 2 + kernel.Gain(mode, width*Δx)*wave(j)
					if !(math.Abs(got.Float64()-want) < 0.04*math.Pow(mode*Δx, 4)) {
						t.Fatalf("%s over %g of %d cells gives %g, want %g", name, width, cells, got.Float64(), want)
					}
				}
			}
		}
	}
}

func TestAveragesKeepMassAndSign(t *testing.T) {
	const cells = 40
	for name, kernel := range kernels {
		for width := 1e-12; width < 1e14; width *= 1.13 {
			values := averaged(kernel, width, cells, func(j int) wide.Float { return wide.New(float64(j % 23 / 22)) })
			for _, value := range values {
				if value.Negative() {
					t.Fatalf("%s over %g cells makes a negative value", name, width)
				}
			}
			if mass := cells * wide.Mean(values).Float64(); !(math.Abs(mass-1) < 1e-13) {
				t.Fatalf("%s over %g cells leaves the mass %.15g", name, width, mass)
			}
		}
	}
}

// On exp(-κx) a kernel is its gain at the wavenumber iκ.
func TestAveragesKeepTheDigitsOfATail(t *testing.T) {
	const cells, κ = 4096, 0.25 // down to exp(-1024)
	for _, width := range []float64{0.3, 1.7, 3.5} {
		phase := κ * width
		for name, want := range map[string]float64{
			"tophat": math.Sinh(phase) / phase, "gauss": math.Exp(phase * phase / 2), "laplace": 1 / (1 - phase*phase),
		} {
			tail := func(j int) wide.Float { return wide.Exp(-κ * float64(j)) }
			got := averaged(kernels[name], width, cells, tail)[3500].Over(tail(3500))
			if !(math.Abs(got/want-1) < 2e-4) {
				t.Errorf("%s over %g cells multiplies the tail by %g, want %g", name, width, got, want)
			}
		}
	}
}

func BenchmarkAverage(b *testing.B) {
	const cells = 1024
	for name, kernel := range kernels {
		for _, width := range []float64{1, 10, 100, 1000} {
			b.Run(fmt.Sprint(name, "/", width), func(b *testing.B) {
				apply, values := newAverage(kernel, width, cells), make([]wide.Float, cells)
				wide.Fill(values, wide.New(1))
				for b.Loop() {
					apply(values)
				}
			})
		}
	}
}
