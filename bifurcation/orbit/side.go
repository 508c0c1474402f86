package orbit

import (
	"context"
	"math/rand/v2"
)

// sideBranch starts the branch that crosses w at an orbit. Without the symmetry
// the Jacobian is singular there, and its null vector points along the new branch.
func (w *walker) sideBranch(ctx context.Context, at *Orbit) *walker {
	parent := at.series.shape
	side := &walker{Branch: Branch{Mode: w.Mode, Hopf: w.Hopf, Side: true, problem: w.problem, Orbits: []*Orbit{at}}, step: firstStep}
	side.defining = func(mode, harmonic int) bool {
		switch {
		case parent.stride == 0:
			return mode > 0 || (w.problem.linearModes == 1 && harmonic > 0 && harmonic%2 == 0)
		case mode%parent.stride != 0:
			return true
		}
		return (mode/parent.stride+harmonic)%2 == 1
	}
	full := shape{species: parent.species, modes: 1, harmonics: parent.harmonics}
	if w.problem.system.Model().HasSpace() {
		full.modes, full.stride = max(parent.modes*parent.stride, w.problem.linearModes+4), 1
	}
	random, null := rand.New(rand.NewPCG(2, 2)), newSeries(full)
	for i := range full.size() {
		null.x[i] = random.NormFloat64()
	}
	null = null.only(side.defining)
	jacobian, ok := w.problem.equations(full).linearize(at.series.as(full), w.direction)
	for i := 0; i < 3 && ok; i++ {
		clear(null.x[full.size():])
		null, ok = jacobian.solve(ctx, null.unit().x, 1e-6)
	}
	if !ok || null.only(side.defining).norm() < null.norm()/10 {
		side.stop(true, "its direction could not be found")
		return side
	}
	// Keep whatever repetition in space is left.
	null, stride := null.unit(), parent.stride
	for n := 1; n < full.modes; n++ {
		if null.only(func(mode, _ int) bool { return mode == n }).norm() > 1e-3 {
			stride = gcd(stride, n)
		}
	}
	if full.stride, full.modes = stride, max(full.modes/max(stride, 1), 6); stride == 0 {
		full.modes = 1
	}
	side.direction = null.as(full).unit()
	return side
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
