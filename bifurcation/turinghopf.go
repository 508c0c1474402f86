package bifurcation

import (
	"context"
	"math"
	"slices"
)

// TuringHopfPoint is a corner of the stable region, where a real root of a mode above
// 0 and a pair of roots are on the imaginary axis at once.
type TuringHopfPoint struct {
	// Values has the value of each varied parameter.
	Values []float64
	// Tau is the delay at which the pair crosses. It is 0 where none is needed.
	Tau                  float64
	TuringMode, HopfMode int
	Omega                float64
}

// turingHopfOnEdge returns the point where τ* meets a Turing edge, given the
// samples on its two sides. others are the values of any other varied parameters.
func turingHopfOnEdge(ctx context.Context, a, b sample, others ...float64) (point TuringHopfPoint, ok bool) {
	if a.status() != LosesStability {
		a, b = b, a
	}
	if a.status() != LosesStability || b.analysis == nil || !a.path.Joins(a.value, b.value) {
		return point, false
	}
	if b.status() != UnstableWithoutDelay || b.analysis.System.Model().DelayIsCoefficient() || b.analysis.runsAway() {
		return point, false
	}
	still, swings := b.analysis.leadingRoots(ctx).rightmost, a.analysis.Critical
	// A frequency that vanishes at the edge is that of the real root itself.
	const nearZero = 1e-3
	if still.Mode == 0 || imag(still.Lambda) != 0 || (swings.Mode == still.Mode && swings.Omega < nearZero*a.analysis.here.Norm) {
		return point, false
	}
	return TuringHopfPoint{append([]float64{a.value}, others...), swings.Tau, still.Mode, swings.Mode, swings.Omega}, true
}

// findTuringHopf solves for the points that need no delay, from each square of
// the grid in which both instabilities begin.
func (g grid) findTuringHopf(ctx context.Context) (points []TuringHopfPoint) {
	const (
		// Where two borders run together, every square along them is a candidate.
		mostTries = 200
		sameShare = 1e-6
	)
	for tries, at := range g.turingHopfCandidates() {
		if tries == mostTries || ctx.Err() != nil {
			break
		}
		point, ok := g.solveTuringHopf(ctx, g.startAt(ctx, at))
		same := func(known TuringHopfPoint) bool {
			across := g.X.share(known.Values[0]) - g.X.share(point.Values[0])
			up := g.Y.share(known.Values[1]) - g.Y.share(point.Values[1])
			return math.Abs(across)+math.Abs(up) < sameShare
		}
		if ok && !slices.ContainsFunc(points, same) {
			points = append(points, point)
		}
	}
	return points
}

// turingHopfCandidates returns a cell of each such square, those beside stable cells first.
func (g grid) turingHopfCandidates() []node {
	const both = TuringInstability | HopfInstability
	var besideStable, others []node
	for j := 1; j < g.Y.Count; j++ {
		for i := 1; i < g.X.Count; i++ {
			some, all, stable, start := Instability(0), both, false, node{}
			for _, at := range [...]node{{i - 1, j - 1}, {i, j - 1}, {i - 1, j}, {i, j}} {
				cell := g.cell(at)
				some |= cell.Instability
				all &= cell.Instability
				stable = stable || cell.Status > UnstableWithoutDelay
				if cell.Instability&TuringInstability != 0 {
					start = at // it has the real root
				}
			}
			switch {
			case some&^all&both != both:
			case stable:
				besideStable = append(besideStable, start)
			default:
				others = append(others, start)
			}
		}
	}
	return append(besideStable, others...)
}

// solveTuringHopf is Newton's method on the growth rates of the two leading roots.
func (g grid) solveTuringHopf(ctx context.Context, s start) (point TuringHopfPoint, ok bool) {
	const (
		mostSteps = 30
		nudge     = 1e-5 // of a cell, for the slopes
		// The point is within a cell, and a longer step could leave the parameters' domain.
		longestStep = 0.5
	)
	cell := [2]float64{g.X.spacing(), g.Y.spacing()}
	moved := func(s start, axis int, cells float64) start {
		return s.moved(ctx, g.parameters[axis], s.system.Value(g.parameters[axis])+cells*cell[axis])
	}
	for range mostSteps {
		var found [3]leadingRoots
		for k, near := range []start{s, moved(s, 0, nudge), moved(s, 1, nudge)} {
			if !near.hasEquilibrium() {
				return point, false
			}
			a, err := analyze(ctx, equilibriumOf(near.last))
			if err != nil {
				return point, false
			}
			found[k] = a.leadingRoots(ctx)
		}
		r, f := found[0], found[0].rates()
		if max(math.Abs(f[0]), math.Abs(f[1])) < cornerPrecision*r.norm {
			x, y := s.system.Value(g.parameters[0]), s.system.Value(g.parameters[1])
			point = TuringHopfPoint{Values: []float64{x, y}, TuringMode: r.still.Mode, HopfMode: r.swings.Mode, Omega: imag(r.swings.Lambda)}
			return point, r.unstable == 0 && g.X.holds(x) && g.Y.holds(y)
		}
		byX, byY := found[1].rates(), found[2].rates() // what a nudge adds to each rate
		for i := range f {
			byX[i] -= f[i]
			byY[i] -= f[i]
		}
		determinant := (byX[0]*byY[1] - byY[0]*byX[1]) / nudge
		right := (byY[0]*f[1] - byY[1]*f[0]) / determinant
		up := (byX[1]*f[0] - byX[0]*f[1]) / determinant
		length := math.Hypot(right, up)
		if math.IsNaN(length) || math.IsInf(length, 0) {
			return point, false
		}
		damping := min(1, longestStep/length)
		s = moved(moved(s, 0, damping*right), 1, damping*up)
	}
	return point, false
}
