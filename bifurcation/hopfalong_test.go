package bifurcation_test

import (
	"errors"
	"math"
	"math/cmplx"
	"testing"

	"pgregory.net/rapid"

	"taustar/bifurcation"
	"taustar/dynamics"
)

const rosenzweig = "[parameters]\nK = 3\nm = 0.5\n[species.u]\nreaction = 'u*(1 - u/K) - u*v/(1 + u)'\n[species.v]\nreaction = 'v*(u/(1 + u) - m)'"

func hopfAlong(t *testing.T, s *dynamics.System, parameter string, mode int, ω float64) bifurcation.NormalForm {
	t.Helper()
	f, err := bifurcation.HopfAlong(t.Context(), s, analyze(t, s).Equilibrium, parameter, mode, ω)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// The values come from a separate program, with symbolic derivatives.
func TestC1InAnyParameterMatchesTheReference(t *testing.T) {
	for _, c := range []struct {
		system         *dynamics.System
		parameter      string
		mode           int
		ω              float64
		c1             complex128
		othersUnstable int
	}{
		{system(t, rosenzweig, nil), "K", 0, 0.40824829, -0.166666667 - 0.223969548i, 0},
		{activator(t, 5), "b", 0, 2, -0.75 - 0.833333333i, 3},
		{system(t, "schooling", values{"beta": 0.295118862, "tau": 12}), "β", 1, 0.103219441, -0.329487964 + 0.261655355i, 0},
		{system(t, "schooling", values{"beta": 0.611435361, "tau": 12}), "beta", 0, 0.120445593, -1.72523147 - 1.96253426i, 2},
	} {
		f := hopfAlong(t, c.system, c.parameter, c.mode, c.ω)
		near(t, c.parameter+": the error in c1", cmplx.Abs(f.C1-c.c1), 0, 1e-7)
		if f.Undecided != "" || f.Crossing.Direction != 1 || f.OthersUnstable != c.othersUnstable {
			t.Errorf("along %s: %+v", c.parameter, f)
		}
	}
}

// The trace is u*(K - 1 - 2u*)/(K(1 + u*)) with u* = m/(1 - m), and Re λ is half of it.
func TestRootSpeedFollowsTheMovingEquilibrium(t *testing.T) {
	s := system(t, rosenzweig, nil)
	near(t, "by K", real(hopfAlong(t, s, "K", 0, 0.4082).DLambda), 1.0/12, 1e-9)
	near(t, "by m", real(hopfAlong(t, s, "m", 0, 0.4082).DLambda), -2.0/3, 1e-8)
}

// z' = (μ + i - |z|²)z has circles of radius √μ, however near to 0 the point is given.
func TestHopfPointAtAValueOfZero(t *testing.T) {
	const circle = "[parameters]\nmu = 0\n[species.p]\nrange = [-1, 1]\nreaction = '(mu - p^2 - q^2)*p - q'\n" +
		"[species.q]\nrange = [-1, 1]\nreaction = '(mu - p^2 - q^2)*q + p'"
	for _, μ := range []float64{0, -1e-17, 1e-12} {
		amplitude, period, _ := hopfAlong(t, system(t, circle, values{"mu": μ}), "mu", 0, 1).Orbit(0.04)
		near(t, "amplitude", amplitude, 0.2, 1e-7)
		near(t, "period", period, 2*math.Pi, 1e-7)
	}
}

// A crossing's curve in the plane of a parameter and τ keeps Re λ = 0.
func TestRootSpeedsGiveTheSlopeOfTheHopfCurve(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		s := randomPaperSystem(r)
		a := analyze(r, s)
		if a.Critical == nil {
			return
		}
		i := rapid.IntRange(0, len(s.Model().Parameters)-1).Draw(r, "parameter")
		name, at := s.Model().Parameters[i].Name, *a.Critical
		if name == dynamics.Delay {
			return
		}
		byDelay, there := hopf(t, a, at), with(r, s, values{"tau": at.Tau})
		f := hopfAlong(t, there, name, at.Mode, at.Omega)
		near(r, "the gap between the two c1", cmplx.Abs(f.C1/byDelay.C1-1), 0, 1e-8)

		const step = 1e-6
		delayAt := func(factor float64) float64 {
			return analyze(r, with(r, s, values{name: factor * s.Value(i)})).Modes[at.Mode].Crossings[0].Tau
		}
		slope := (delayAt(1+step) - delayAt(1-step)) / (2 * step)
		near(r, "dτ/d log "+name, -s.Value(i)*real(f.DLambda)/real(byDelay.DLambda), slope, 1e-4*(math.Abs(slope)+at.Tau))
	})
}

func TestHopfAlongRefusesAPointThatIsNone(t *testing.T) {
	s := system(t, rosenzweig, nil)
	u := equilibria(t, s)[0]
	for what, c := range map[string]struct {
		system *dynamics.System
		state  []float64
		mode   int
		ω      float64
	}{
		"another frequency": {s, u, 0, 1},
		"no frequency":      {s, u, 0, 0},
		"no such mode":      {s, u, 1, 0.4082},
		"no equilibrium":    {s, nil, 0, 0.4082},
		"off the axis":      {with(t, s, values{"K": 3.1}), []float64{1, 2 * (1 - 1/3.1)}, 0, 0.4115},
	} {
		if _, err := bifurcation.HopfAlong(t.Context(), c.system, c.state, "K", c.mode, c.ω); !errors.Is(err, bifurcation.ErrNoHopf) {
			t.Errorf("%s: got %v", what, err)
		}
	}
}
