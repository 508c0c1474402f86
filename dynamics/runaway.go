package dynamics

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/cosine"
	"taustar/internal/simd"
	"taustar/internal/term"
)

// shortWaves watches what transport does to the shortest waves, which depends on
// the state. It finds where they run away, and how much they are damped.
type shortWaves struct {
	problem *stepping.Problem
	waves   *term.Waves // nil if there is nothing to watch
	echoes  echoes
	// due rises with the steps and the motion, and calls for a look at 1.
	due float64

	// These are for the last grid that was looked at.
	points, place int
	field         *term.Field
	series        []*cosine.Filtered
	coefficients  []float64
}

func newShortWaves(p *stepping.Problem) shortWaves {
	waves := p.Terms.Waves(p.Damping)
	if waves.CanRunAway() {
		return shortWaves{problem: p, waves: waves, echoes: newEchoes(p.Terms)}
	}
	return shortWaves{}
}

// follow takes the state after a step of length h, and looks at it if that is due.
func (s *shortWaves) follow(state *stepping.State, h float64) (found finding, runsAway bool) {
	// Within so few steps, error control still holds a runaway under the tolerance.
	const stepsPerLook, motionPerLook = 8, 0.02
	if s.waves == nil {
		return finding{}, false
	}
	s.due += 1.0 / stepsPerLook
	for i, size := range s.problem.Size[:s.problem.Species] {
		s.due += h * state.Speeds[i] / size / motionPerLook
	}
	if s.due < 1 && !s.echoes.ringing() {
		return finding{}, false
	}
	return s.look(state)
}

// look sets the problem's Smoothing, or reports that infinitely many modes are
// unstable about some point of the state.
func (s *shortWaves) look(state *stepping.State) (found finding, runsAway bool) {
	p := s.problem
	if s.waves == nil {
		return finding{}, false
	}
	s.due = 0
	first := s.place
	found, excess := s.worst(state, 1)
	for i := range p.Species {
		p.Transport.Smoothing[i] = s.smoothing(i)
	}
	// A state at rest on the threshold, as u = 1 is for dx((1 - u)·dx(u)), may be past it by its own error.
	const errorPerTolerance, mostError = 10, 0.01
	margin := min(errorPerTolerance*p.Tolerance, mostError)
	for _, scale := range [...]float64{1 - margin, 1 + margin} {
		if excess > 1 {
			s.place = first
			_, nearby := s.worst(state, scale)
			excess = min(excess, nearby)
		}
	}
	return found, math.IsInf(excess, 1) || s.echoes.runAway(state.Time, excess)
}

// worst returns the greatest excess over a multiple of the state, which is +Inf for backward diffusion.
func (s *shortWaves) worst(state *stepping.State, scale float64) (found finding, excess float64) {
	s.evaluate(state, scale)
	// Where the question is costly, a look takes up only some places, and the next one others.
	const workPerPoint, scatter = 50, 1000003 // a prime beyond any grid
	limit, excess := s.waves.Work()+workPerPoint*s.points, s.echoes.leastOfNote()
	for visits := 0; visits < s.points && s.waves.Work() < limit; visits++ {
		s.place = (s.place + scatter) % s.points
		why, species := s.ask(excess)
		// The excess is how far the delayed fluxes must be weakened to stop running away.
		for why == term.DelayedFlux && excess < mostGain {
			excess, found = excess*excessStep, finding{cause: DelayedFlux, species: species}
			why, _ = s.ask(excess)
		}
		if why == term.Backward {
			return finding{cause: BackwardDiffusion, species: species}, math.Inf(1)
		}
	}
	return found, excess
}

// ask puts the question at the present place, with each delayed flux weakened by a factor.
func (s *shortWaves) ask(weakening float64) (why term.Runaway, species int) {
	table := &s.problem.Terms
	return s.waves.Runaway(func(k int) float64 {
		by, slope := table.Partials[k].Term, s.field.Partial(k)[s.place]
		if table.Lag(by) > 0 && table.IsFlux(by) {
			return slope / weakening
		}
		return slope
	})
}

func (s *shortWaves) evaluate(state *stepping.State, scale float64) {
	p := s.problem
	if s.points != state.Points {
		s.points, s.series = state.Points, nil
		s.field, s.coefficients = p.Terms.Field(s.points), make([]float64, s.points)
		transform := cosine.New(s.points)
		for k := range p.Terms.Terms {
			s.series = append(s.series, p.Terms.Series(k, transform))
		}
	}
	for k, t := range p.Terms.Terms {
		copy(s.coefficients, state.Of(t.Species, state.Values))
		lag := p.Terms.Lag(k)
		if lag > 0 {
			p.Past.Coefficients(s.coefficients, t.Species, state.Time-lag)
		}
		floats.Scale(scale, s.coefficients)
		s.series[k].Values(s.field.Input(k), s.coefficients)
		if t.Filter.Order == 0 && p.Density[t.Species] {
			clearRounding(s.field.Input(k))
		}
	}
	s.field.Run()
}

// clearRounding keeps a series from making an empty place look negative, and so backward.
func clearRounding(density []float64) {
	const rounding = 1e-13
	least := rounding * simd.Largest(density)
	for j, value := range density {
		if value < least {
			density[j] = 0
		}
	}
}

// smoothing returns the range of a species' ∂F/∂u_xx over the habitat, as rates in mode 1.
func (s *shortWaves) smoothing(species int) stepping.Range {
	table, rates := s.problem.Terms, s.coefficients
	clear(rates)
	for k, p := range table.Partials {
		by := table.Terms[p.Term]
		if p.Row != species || by.Species != species || !table.IsFlux(p.Term) || table.Lag(p.Term) > 0 {
			continue
		}
		symbol := real(table.Spatial(p.Term, 1))
		for j, slope := range s.field.Partial(k) {
			if finite(slope) {
				rates[j] -= symbol * slope
			}
		}
	}
	return stepping.Range{Least: slices.Min(rates), Most: slices.Max(rates)}
}
