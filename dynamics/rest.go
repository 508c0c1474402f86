package dynamics

import (
	"math"

	"taustar/internal/simd"
)

// mature reports whether the window is long enough to show a trend. Within its
// first few delays, any motion may be one swing of a cycle.
func (w *window) mature() bool {
	const leastDelays = 4
	return w.now-w.since >= leastDelays*w.problem.Delay
}

// mayRest reports whether a slowing species can be believed: no mode of it grows,
// and it has paused twice as long as it ever did before moving again.
func (w *window) mayRest(species int) bool {
	l, m := &w.lives[species], w.motions[species]
	paused := w.now-l.lastBusy >= 2*l.longestPause || l.topSpeed*l.longestPause < clearOfNoise*m.noise
	return w.mature() && m.growingMode < 0 && !m.lingers() && paused
}

// creep reports whether a motion that does not oscillate slows at one steady
// rate, as it does near rest but not near a turning point, and how far it has to go.
func (w *window) creep(species int, centre []float64) (remaining float64, ok bool) {
	const (
		leastSlowing = 0.8
		// The rate of slowing may fall to half, as in an algebraic decay, but hardly rise.
		leastRateRatio, mostRateRatio = 0.5, 1.2
		steadyRatio                   = 0.95
	)
	t := w.trendOf(w.motions[species].lead)
	remaining = t.speeds[2] / -t.late * math.Exp(t.late*(w.record.last().t-t.lastMiddle))
	ratio := t.late / t.early
	if ratio < steadyRatio && w.endsElsewhere(species, remaining, centre) {
		return remaining, false // passing where two equilibria have just vanished looks the same
	}
	return remaining, t.speeds[2] < leastSlowing*t.speeds[0] && ratio > leastRateRatio && ratio < mostRateRatio
}

// endsElsewhere reports whether a species' mean still has some way to go, and
// that falls short of the known equilibrium.
func (w *window) endsElsewhere(species int, remaining float64, centre []float64) bool {
	const reach = 4 // an algebraic decay goes further than its present rate says
	m := w.motions[species]
	return centre != nil && m.mode == 0 && remaining > restShare*m.scale &&
		math.Abs(w.record.last().series(species)[0]-centre[species]) > reach*remaining
}

const (
	// restShare of its size is the most that a species at rest may still move.
	restShare = 1e-4
	// A stationary pattern is at least this share of the size, and this many times the motion to come.
	patternShare, patternMargin = 1e-6, 3
	// settledShare of a pattern is the most that it may still change.
	settledShare = 0.01
)

// comingToRest tells an equilibrium from a stationary pattern, given how much
// further a species is expected to move.
func (w *window) comingToRest(o Outcome, remaining float64, centre []float64) Outcome {
	u, scale := w.record.last().series(o.Species), w.motions[o.Species].scale
	rest := Outcome{
		Pattern: Equilibrium, Species: o.Species, Mode: -1, Amplitude: o.Amplitude,
		Cycles: o.Cycles, Span: o.Span, Settled: remaining < restShare*scale,
	}
	unevenness := simd.Largest(u[1:])
	if unevenness <= patternShare*scale || unevenness <= patternMargin*remaining {
		return rest
	}
	rest.Pattern, rest.Settled = Stationary, remaining < settledShare*unevenness
	if centre != nil {
		rest.Mode, rest.Height = 0, u[0]-centre[o.Species]
	}
	for mode := 1; mode < len(u); mode++ {
		if math.Abs(u[mode]) > math.Abs(rest.Height) {
			rest.Mode, rest.Height = mode, u[mode]
		}
	}
	return rest
}
