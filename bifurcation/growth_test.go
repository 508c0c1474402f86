package bifurcation_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"taustar/bifurcation"
	"taustar/dynamics"
)

// The solver knows nothing of the linear theory, so each checks the other.
func TestADisturbanceGrowsAtTheRightmostRootsRate(t *testing.T) {
	models := []string{schoolingWith("gauss"), schoolingWith("laplace"), tophatModel, memoryModel, taxisModel, twoDelays, twoNeurons}
	measured := map[string]bool{}
	rapid.Check(t, func(t *rapid.T) {
		model := rapid.SampledFrom(models).Draw(t, "model")
		s := system(t, model, nil)
		for i, p := range s.Model().Parameters {
			s = with(t, s, values{p.Name: s.Value(i) * math.Exp(uniform(t, p.Name, -0.3, 0.3))})
		}
		a := analyze(t, s)
		roots := confirmed(t, a)
		lead := roots[0]
		// By this time the mode's other roots have faded by e^-8, beside this one.
		wait := 10.0
		for _, r := range roots {
			if gap := real(lead.Lambda - r.Lambda); r.Mode == lead.Mode && gap > 0 {
				wait = max(wait, 8/gap)
			}
		}
		if wait > 400 || math.Abs(real(lead.Lambda))*wait > 4 {
			return // the wave would leave the range in which it is both small and well resolved
		}
		size := waveSize(t, a, lead)
		first := size(wait)
		later := 1.5*wait + 2*quarterPeriod(lead)
		near(t, "the growth rate", math.Log(size(later)/first)/(later-wait), real(lead.Lambda), 1e-4+0.01*math.Abs(real(lead.Lambda)))
		measured[model] = true
	})
	if len(measured) < len(models) {
		t.Errorf("only %d of the models were measured", len(measured))
	}
}

func quarterPeriod(r bifurcation.Root) float64 {
	if imag(r.Lambda) == 0 {
		return 0
	}
	return math.Pi / 2 / math.Abs(imag(r.Lambda))
}

// waveSize disturbs a root's mode, and returns the envelope of that mode at rising times.
func waveSize(t *rapid.T, a *bifurcation.Analysis, r bifurcation.Root) func(time float64) float64 {
	const ε = 1e-6
	solver, err := dynamics.NewSolver(a.System, dynamics.History{Steady: true, At: func(i int, _, x float64) float64 {
		return a.Equilibrium[i] + ε*float64(1-3*i)*math.Cos(float64(r.Mode)*x/a.System.Length())
	}}, dynamics.Options{Points: 2*r.Mode + 2, Step: 0.1})
	if err != nil {
		t.Fatal(err)
	}
	at := func(time float64) float64 {
		if err := solver.Advance(t.Context(), time); err != nil {
			t.Fatal(err)
		}
		u := solver.Profile(0, nil)
		u[0] -= a.Equilibrium[0]
		return u[r.Mode]
	}
	return func(time float64) float64 {
		h, first := quarterPeriod(r), at(time)
		if h == 0 {
			return math.Abs(first)
		}
		// For any e^(σt)cos(ωt + φ), this is e^(2σt) times a constant.
		second := at(time + h)
		return math.Sqrt(second*second - first*at(time+2*h))
	}
}
