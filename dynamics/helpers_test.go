package dynamics_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"taustar/dynamics"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "1") != nil || flag.Set("rapid.nofailfile", "true") != nil || flag.Set("rapid.checks", "12") != nil {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

func density(reaction, history string, τ float64) string {
	return fmt.Sprintf("[parameters]\ntau = %g\n[species.u]\nreaction = %q\nhistory = %q", τ, reaction, history)
}

// spreading is one density with diffusion 1, on 0 < x < lπ.
func spreading(reaction, history string, l, τ float64) string {
	return fmt.Sprintf("[parameters]\nl = %g\ntau = %g\n[species.u]\ndiffusion = 1\nreaction = %q\nhistory = %q", l, τ, reaction, history)
}

// modelOf has the parameters, and a species u, v or w for each "diffusion; reaction; history".
func modelOf(parameters string, species ...string) string {
	text := fmt.Sprintf("parameters = { %s }\n", parameters)
	for i, own := range species {
		parts := strings.Split(own, "; ")
		text += fmt.Sprintf("species.%c = { diffusion = %q, reaction = %q, history = %q }\n", "uvw"[i], parts[0], parts[1], parts[2])
	}
	return text
}

var methods = []string{"series", "cells"}

// on keeps a run on "cells", and otherwise lets it choose.
func on(method string, solver *dynamics.Solver) *dynamics.Solver {
	if method == "cells" {
		solver.KeepOnCells()
	}
	return solver
}

func startOn(t rapid.TB, method, model string, tolerance float64) *dynamics.Solver {
	t.Helper()
	return on(method, start(t, system(t, model, nil), dynamics.Options{Tolerance: tolerance}))
}

// agree runs two solvers to a time, and compares their first species across the habitat.
func agree(t rapid.TB, what string, a, b *dynamics.Solver, time, tolerance float64) {
	t.Helper()
	const places = 9
	advance(t, a, time)
	advance(t, b, time)
	want := sample(b, 0, places)
	for j, got := range sample(a, 0, places) {
		near(t, fmt.Sprintf("%s, at place %d", what, j), got, want[j], tolerance)
	}
}

func sample(solver *dynamics.Solver, species, places int) []float64 {
	row := make([]float64, places)
	solver.Sample(species, row)
	return row
}

const schooling = `
[parameters]
alpha = 1.2
beta = 0.5
gamma = 0.25
d1 = 0.1
d2 = 0.3
l = 0.8
tau = 8
[species.u]
diffusion = "d1"
reaction = "u*(1 - mean(u)) - alpha*u*v^2/(1 + u*v)"
history = "u_star + 0.05*cos(x/l)"
[species.v]
diffusion = "d2"
reaction = "beta*(u(t-tau)*v(t-tau)^2/(1 + u(t-tau)*v(t-tau)) - gamma*v)"
history = "v_star"
`

// schoolingEquilibrium solves u³ - u² + 0.1 = 0 and uv = 1/3.
var schoolingEquilibrium = []float64{0.41260557225469, 1 / (3 * 0.41260557225469)}

type values map[string]float64

func system(t rapid.TB, model string, set values) *dynamics.System {
	t.Helper()
	m, err := dynamics.ParseModel("model.toml", []byte(model))
	if err != nil {
		t.Fatal(err)
	}
	return with(t, m.System(), set)
}

func with(t rapid.TB, s *dynamics.System, set values) *dynamics.System {
	t.Helper()
	for name, value := range set {
		var err error
		if s, err = s.With(name, value); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

// start uses the model's own history, with schoolingEquilibrium for the starred names.
func start(t rapid.TB, s *dynamics.System, options dynamics.Options) *dynamics.Solver {
	t.Helper()
	history, err := s.History(nil, append(slices.Clone(schoolingEquilibrium), 1, 1, 1, 1)[:len(s.Model().Species)])
	if err != nil {
		t.Fatal(err)
	}
	solver, err := dynamics.NewSolver(s, history, options)
	if err != nil {
		t.Fatal(err)
	}
	return solver
}

func advance(t rapid.TB, solver *dynamics.Solver, to float64) dynamics.Profile {
	t.Helper()
	if err := solver.Advance(context.Background(), to); err != nil {
		t.Fatal(err)
	}
	return solver.Profile(0, nil)
}

func must(t rapid.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func near(t rapid.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.12g, want %.12g ± %g", what, got, want, tolerance)
	}
}
