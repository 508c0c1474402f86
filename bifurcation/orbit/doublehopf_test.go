package orbit_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"taustar/bifurcation"
)

// On its own cycle a wave's r² is -μ/p. The other wave then grows at the rate
// μ2 - δμ1 or μ1 - θμ2, which is the exponent of a pair of multipliers.
func TestThetaAndDeltaPredictTheMultipliers(t *testing.T) {
	t.Parallel()
	for model, c := range map[string]struct {
		parameter string
		value     float64
	}{"schooling": {"beta", 0.945881}, "herd": {"d2", 0.430623}, "fear": {"b", 0.172723}} {
		a := analyze(t, model, false, values{c.parameter: c.value})
		uniform, wave := a.Modes[0].Crossings[0], a.Modes[1].Crossings[0]
		s, u, _ := a.At(uniform.Tau)
		f, err := bifurcation.DoubleHopfAt(t.Context(), s, u, [2]int{0, 1}, [2]float64{uniform.Omega, wave.Omega}, [2]string{c.parameter, "tau"})
		if err != nil {
			t.Fatal(err)
		}
		past := analyze(t, model, false, values{c.parameter: c.value, "tau": 1.0005 * uniform.Tau})
		roots, _ := past.Roots(t.Context())
		μ := bifurcation.GrowthRates(roots)
		for mode, coupling := range []float64{f.Delta, f.Theta} {
			_, orbits := solve(t, past, mode)
			o := orbits[0]
			pair := o.Multipliers[slices.IndexFunc(o.Multipliers, func(m complex128) bool { return imag(m) != 0 })]
			measured := (μ[1-mode] - math.Log(cmplx.Abs(pair))/o.Period) / μ[mode]
			near(t, model+": the coupling", measured, coupling, 0.005*coupling)
		}

		// Inside the wedge both cycles do as the meaning says. Just past an edge, its own does the opposite.
		for _, place := range [][2]float64{{1, 1}, {1, -0.1}, {-0.1, 1}} {
			move := func(j int) float64 { return 1e-4 * (place[0]*f.Edges[0][j] + place[1]*f.Edges[1][j]) }
			there := analyze(t, model, false, values{c.parameter: c.value + move(0), "tau": uniform.Tau + move(1)})
			for mode := range 2 {
				if place[mode] < 0 {
					continue
				}
				_, orbits := solve(t, there, mode)
				if orbits[0].Stable() != ((f.Meaning == bifurcation.BothCycles) == (place[1-mode] > 0)) {
					t.Errorf("%s means %q, and at %v mode %d has the multipliers %v", model, f.Meaning, place, mode, orbits[0].Multipliers)
				}
			}
		}
	}
}
