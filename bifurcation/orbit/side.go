package orbit

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
)

const (
	// spareModes, beyond those of the linear theory, leave room for what the
	// orbit itself can excite.
	spareModes = 4
	// Inverse iteration needs few steps, since the Jacobian is all but singular.
	inverseIterations, inverseTolerance = 3, 1e-6
	// At least breakingShare of the null vector must break the symmetry. A mode
	// is present in it above presentShare.
	breakingShare, presentShare = 0.1, 1e-3
)

// startSide begins the branch that crosses another at an orbit.
func (t *Tracer) startSide(ctx context.Context, parent *growingBranch, at *Orbit) {
	p := parent.problem
	defining := p.lackedBy(at.series.shape)
	direction, err := p.sideDirection(ctx, at, parent.follower.Here.direction, defining)
	branch := Branch{Mode: parent.Mode, Hopf: parent.Hopf, Side: true, Orbits: []*Orbit{at}, problem: p}
	side := t.add(branch, parent.course, direction, defining)
	if errors.Is(err, errDiverged) {
		side.end(NoDirection)
	} else if err != nil {
		side.fail(err)
	}
}

// lackedBy selects the terms that a shape's symmetry forbids. An orbit without
// space can still be odd under half a period's shift.
func (p *problem) lackedBy(s shape) selection {
	return func(mode, harmonic int) bool {
		switch {
		case s.stride == 0:
			return mode > 0 || (p.linearModes == 1 && harmonic > 0 && harmonic%2 == 0)
		case mode%s.stride != 0:
			return true
		}
		return (mode/s.stride+harmonic)%2 == 1
	}
}

// sideDirection returns the null vector of the Jacobian without the symmetry,
// which is singular where another branch crosses, and points along that.
func (p *problem) sideDirection(ctx context.Context, o *Orbit, along series, breaking selection) (series, error) {
	at := o.series
	full := shape{species: at.species, modes: 1, harmonics: at.harmonics}
	if p.system.Model().HasSpace() {
		full.modes, full.stride = max(at.modes*at.stride, p.modesThatMatter(o.system)+spareModes), 1
	}
	e, err := p.equations(ctx, full)
	if err != nil {
		return series{}, err
	}
	random, null := rand.New(rand.NewPCG(2, 2)), newSeries(full)
	for i := range full.size() {
		null.x[i] = random.NormFloat64()
	}
	null = null.only(breaking)
	jacobian, err := e.linearize(ctx, at.as(full), along)
	for i := 0; i < inverseIterations && err == nil; i++ {
		clear(null.x[full.size():])
		null, err = jacobian.solve(ctx, null.unit().x, inverseTolerance)
	}
	if err != nil || null.only(breaking).norm() < breakingShare*null.norm() {
		return series{}, cmp.Or(err, errDiverged)
	}
	// Keep whatever repetition in space is left.
	null = null.unit()
	side := shape{species: at.species, modes: 1, stride: at.stride, harmonics: at.harmonics}
	for n := 1; n < full.modes; n++ {
		if null.sizeOfMode(n) > presentShare {
			side.stride = gcd(side.stride, n)
		}
	}
	if side.stride > 0 {
		side.modes = max(full.modes/side.stride, firstModes)
	}
	return null.as(side).unit(), nil
}

// sizeOfMode is for a series with a stride of 1.
func (s series) sizeOfMode(mode int) (size float64) {
	for i := range s.species {
		for _, c := range s.row(s.x, i, mode) {
			size = math.Hypot(size, c)
		}
	}
	return size
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
