package portrait

import (
	"context"
	"math"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
)

// Lag returns how far back a lone species' past is taken: τ, or else its longest delay.
func Lag(s *dynamics.System) float64 {
	if s.Model().HasDelay() && s.Tau() > 0 {
		return s.Tau()
	}
	return s.LongestDelay()
}

// traceAgainstPast follows a lone species from a constant history well away from
// a centre, and plots u(t) against u(t − τ).
func (p *Portrait) traceAgainstPast(ctx context.Context, centre float64) error {
	const (
		away, runaway = 0.5, 1e6 // times the species' size
		samples       = 6000
		// The path lasts for so many delays, or relaxation times if that is longer.
		delays, relaxations = 60, 10
	)
	species, lag, size := p.System.Model().Species[0], Lag(p.System), math.Abs(centre)
	if !species.Positive() || size == 0 {
		size = max(size, p.System.Scales()[0])
	}
	start := centre + min(away*size, (species.Max-centre)/2)
	history := dynamics.History{At: func(int, float64, float64) float64 { return start }, Steady: true}
	solver, err := dynamics.NewSolverContext(ctx, p.System, history, dynamics.Options{Points: 1})
	if err != nil {
		return err
	}
	f := p.System.Terms().Point()
	f.At([]float64{start})
	duration := delays * lag
	if relaxation := math.Abs((start - centre) / f.Rate(0)); relaxation < math.Inf(1) {
		duration = max(duration, relaxations*relaxation)
	}

	series, path := []chart.Point{{X: -lag, Y: start}, {Y: start}}, Line{{X: start, Y: start}}
	held, now := chart.Empty.With(centre, start), make([]float64, 1)
	for steps := 0; len(path) <= samples && steps < delays*mostSteps && math.Abs(now[0]) < runaway*size; steps, _ = solver.Work() {
		t := duration * float64(len(path)) / samples
		if solver.Advance(ctx, t) != nil {
			break
		}
		solver.Sample(0, now)
		series, held = append(series, chart.Point{X: t, Y: now[0]}), held.With(now[0])
		path = append(path, chart.Point{X: chart.ValueAt(series, t-lag, 0), Y: now[0]})
	}
	for _, e := range p.Equilibria {
		held = held.With(e.X)
	}
	const margin = 0.05
	axis := chart.Range{Low: held.At(-margin), High: held.At(1 + margin)}
	if species.Positive() {
		axis.Low = 0
	}
	p.Window = Window{axis.Rounded(), axis.Rounded()}
	late := len(path) * 2 / 3
	p.Paths, p.Late = []Line{path[:late+1]}, path[late:]
	return ctx.Err()
}
