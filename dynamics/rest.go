package dynamics

import (
	"math"

	"taustar/dynamics/internal/stepping"
)

// motion is how far one species moves in each third of a window.
type motion struct {
	thirds [3]float64 // the amplitude of the mode that moves most in each
	mode   int        // that of the last third
	// growingMode is one that grows steadily, however small it still is, or -1.
	growingMode int
	// scale is the species' size, and noise the motion that the method alone can make.
	scale, noise float64
}

const (
	// roundingMotion, relative to size, is none at all.
	roundingMotion = 1e-10
	// A mode counts as growing if it gains this factor in each third, and is clear of the noise.
	modeGrowth, clearOfNoise = 1.1, 10
)

func (w *window) motionOf(species int) motion {
	last := w.record.last()
	m := motion{growingMode: -1, scale: w.problem.Size[species]}
	m.scale = max(m.scale, faintShare*w.problem.Peak[species])
	m.noise = (roundingMotion+w.chatter)*m.scale + w.jitter*stepping.Largest(last.series(species)[1:])
	for mode := range last.modes {
		var own [3]float64
		for i := range own {
			own[i] = w.record.signal(species, mode).amplitude(w.cuts[i], w.cuts[i+1])
		}
		if own[2] > m.thirds[2] {
			m.mode = mode
		}
		for i := range own {
			m.thirds[i] = max(m.thirds[i], own[i])
		}
		if own[2] > clearOfNoise*m.noise && rises(own, modeGrowth) {
			m.growingMode = mode
		}
	}
	return m
}

func rises(thirds [3]float64, factor float64) bool {
	return thirds[2] > factor*thirds[1] && thirds[1] > factor*thirds[0]
}

func (m motion) growing() bool {
	const growth = 1.01 // more than the error in an amplitude
	return rises(m.thirds, growth)
}

// still allows for growth from rounding, which would be clear of it in one more window.
func (m motion) still() bool {
	const fromRounding = 3
	return m.thirds[2] < m.noise && !(rises(m.thirds, fromRounding) && m.thirds[2] > m.noise/1000)
}

func (m motion) fadingFast() bool {
	const fall = 3 // in each third, which no chance lull keeps up
	return m.thirds[2] < m.thirds[1]/fall && m.thirds[1] < m.thirds[0]/fall
}

// mayRest reports whether a slowing species can be believed: no mode of it grows,
// and it has paused twice as long as it ever did before moving again.
func (w *window) mayRest(species int) bool {
	l, m := &w.lives[species], w.motions[species]
	return m.growingMode < 0 && (w.now-l.lastBusy >= 2*l.longestPause || l.topSpeed*l.longestPause < clearOfNoise*m.noise)
}

// creep reports whether a motion that does not oscillate slows at one steady
// rate, as it does near rest but not near a turning point, and how far it has to go.
func (w *window) creep(m motion) (remaining float64, ok bool) {
	const (
		leastSlowing = 0.8
		// The rate of slowing may fall to half, as in an algebraic decay, but hardly rise.
		leastRateRatio, mostRateRatio = 0.5, 1.2
	)
	var speed, middle [3]float64
	for i := range speed {
		from, to := w.record.samples[w.cuts[i]].t, w.record.samples[w.cuts[i+1]].t
		speed[i], middle[i] = 2*m.thirds[i]/(to-from), (from+to)/2
	}
	early := math.Log(speed[0]/speed[1]) / (middle[1] - middle[0])
	late := math.Log(speed[1]/speed[2]) / (middle[2] - middle[1])
	remaining = speed[2] / late * math.Exp(-late*(w.record.last().t-middle[2]))
	return remaining, speed[2] < leastSlowing*speed[0] && late < mostRateRatio*early && late > leastRateRatio*early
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
	unevenness := stepping.Largest(u[1:])
	if unevenness <= patternShare*scale || unevenness <= patternMargin*remaining {
		return rest
	}
	rest.Pattern, rest.Settled = Stationary, remaining < settledShare*unevenness
	furthest := 0.0
	if centre != nil {
		rest.Mode, furthest = 0, math.Abs(u[0]-centre[o.Species])
	}
	for mode := 1; mode < len(u); mode++ {
		if math.Abs(u[mode]) > furthest {
			rest.Mode, furthest = mode, math.Abs(u[mode])
		}
	}
	return rest
}
