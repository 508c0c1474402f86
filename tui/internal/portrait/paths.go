package portrait

import (
	"context"
	"math"
	"slices"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
)

// trace follows starts spread round the window, and one beside each equilibrium that repels.
func (p *Portrait) trace(ctx context.Context) (paths []Line) {
	const beside = 0.04
	var starts []chart.Point
	for _, share := range []chart.Point{{X: 0.9, Y: 0.9}, {X: 0.45, Y: 0.95}, {X: 0.1, Y: 0.75}, {X: 0.12, Y: 0.1}, {X: 0.6, Y: 0.08}, {X: 0.97, Y: 0.3}} {
		starts = append(starts, p.at(share))
	}
	for _, e := range p.Equilibria {
		if e.Kind == Unstable {
			starts = append(starts, chart.Point{X: e.X + beside*p.Across.Span(), Y: e.Y + beside*p.Up.Span()})
		}
	}
	for _, start := range starts {
		paths = append(paths, p.follow(ctx, start))
	}
	return paths
}

// A path's bounds. Lengths are shares of the window.
const (
	stride, longestPath, arrived = 0.01, 3.0, 0.004
	// mostGrowth keeps a density from leaving an axis between two points unseen.
	mostGrowth            = 0.5
	mostPoints, mostSteps = 1500, 10_000
)

// follow returns the path from a start, as far as it could be followed.
func (p *Portrait) follow(ctx context.Context, start chart.Point) Line {
	state, path := [2]float64{start.X, start.Y}, Line{start}
	history := dynamics.History{At: func(species int, _, _ float64) float64 { return state[species] }, Steady: true}
	// A single point has no mode but the uniform one.
	solver, err := dynamics.NewSolverContext(ctx, p.System, history, dynamics.Options{Points: 1})
	if err != nil {
		return path
	}
	interval, length := p.firstInterval(start), 0.0
	for steps := 0; len(path) < mostPoints && steps < mostSteps && length < longestPath; steps, _ = solver.Work() {
		if solver.Advance(ctx, solver.Time()+interval) != nil {
			break
		}
		var now [2]float64
		solver.Sample(0, now[:1])
		solver.Sample(1, now[1:])
		from, to := path[len(path)-1], chart.Point{X: now[0], Y: now[1]}
		path = append(path, to)
		if p.runsAway(to) || (p.atRest(from) && p.atRest(to)) {
			break
		}
		length += min(p.Distance(from, to), stride) // a far excursion does not use it up
		interval *= min(stride/p.Distance(from, to), mostGrowth/p.growth(from, to), 2)
	}
	return path
}

// firstInterval is too short to move a stride in, and soon grows.
func (p *Portrait) firstInterval(start chart.Point) float64 {
	const caution = 0.01
	f := p.System.Terms().Point()
	f.At([]float64{start.X, start.Y})
	speed := p.Distance(chart.Point{}, chart.Point{X: f.Rate(0), Y: f.Rate(1)})
	if !(speed > 0) || math.IsInf(speed, 0) {
		return 1
	}
	return caution * stride / speed
}

// growth returns the larger change in the logarithm of a density.
func (p *Portrait) growth(from, to chart.Point) (greatest float64) {
	for species, ratio := range []float64{to.X / from.X, to.Y / from.Y} {
		if p.System.Model().Species[species].Positive() && ratio > 0 && !math.IsInf(ratio, 0) {
			greatest = max(greatest, math.Abs(math.Log(ratio)))
		}
	}
	return greatest
}

func (p *Portrait) atRest(at chart.Point) bool {
	return slices.ContainsFunc(p.Equilibria, func(e Equilibrium) bool { return e.Kind == Stable && p.Distance(e.Point, at) < arrived })
}
