package dynamics

import (
	"math"

	"taustar/internal/simd"
)

// motion is how far one species moves in each third of a window.
type motion struct {
	thirds [3]float64 // the amplitude of the mode that moves most in each
	mode   int        // that of the last third
	lead   [3]float64 // that mode's own amplitudes
	// mostLeft is the largest share of its first third's amplitude that any mode, however faint, still has.
	mostLeft float64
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
	m := motion{growingMode: -1, scale: max(w.problem.Size[species], faintShare*w.problem.Peak[species])}
	m.noise = (roundingMotion+w.chatter)*m.scale + w.jitter*simd.Largest(last.series(species)[1:])
	for mode := range int(last.modes) {
		own := w.amplitudes(w.record.signal(species, mode))
		if own[2] > m.thirds[2] {
			m.mode, m.lead = mode, own
		}
		for i := range own {
			m.thirds[i] = max(m.thirds[i], own[i])
		}
		if own[2] > clearOfNoise*m.noise {
			m.mostLeft = max(m.mostLeft, own[2]/own[0])
			if rises(own, modeGrowth) {
				m.growingMode = mode
			}
		}
	}
	return m
}

func (w *window) amplitudes(s signal) (thirds [3]float64) {
	for i := range thirds {
		thirds[i] = s.amplitude(w.cuts[i], w.cuts[i+1])
	}
	return thirds
}

func rises(thirds [3]float64, factor float64) bool {
	return thirds[2] > factor*thirds[1] && thirds[1] > factor*thirds[0]
}

// still allows for growth from rounding, which would be clear of it in one more window.
func (m motion) still() bool {
	const fromRounding = 3
	const faintestShare = 0.01 // above the errors that any step is allowed
	return m.thirds[2] < m.noise && !(rises(m.thirds, fromRounding) && m.thirds[2] > faintestShare*m.noise)
}

func (m motion) fadingFast() bool {
	const fall = 3 // in each third, which no chance lull keeps up
	return m.thirds[2] < m.thirds[1]/fall && m.thirds[1] < m.thirds[0]/fall
}

// lingers reports whether some mode fades at less than half the rate of the one
// that moves most. A ripple that dies away may leave it behind, to grow.
func (m motion) lingers() bool { return m.mostLeft*m.mostLeft > m.lead[2]/m.lead[0] }

// trend is how a speed changes through the window.
type trend struct {
	speeds      [3]float64 // the mean in each third
	early, late float64    // the rates at which its logarithm rises, between thirds
	lastMiddle  float64    // the time of the last speed
}

func (w *window) trendOf(amplitudes [3]float64) (t trend) {
	var middle [3]float64
	for i := range t.speeds {
		from, to := w.record.samples[w.cuts[i]].t, w.record.samples[w.cuts[i+1]].t
		t.speeds[i], middle[i] = 2*amplitudes[i]/(to-from), (from+to)/2
	}
	t.early = math.Log(t.speeds[1]/t.speeds[0]) / (middle[1] - middle[0])
	t.late = math.Log(t.speeds[2]/t.speeds[1]) / (middle[2] - middle[1])
	t.lastMiddle = middle[2]
	return t
}

// growsSteadily reports whether a motion that has yet to show cycles is growing:
// by leaps, or in one direction and at one rate. A swing that starts does neither.
func (w *window) growsSteadily(species int) bool {
	const leap, leastGain, rateSpread = 3, 1.2, 0.15
	m := w.motions[species]
	if !w.mature() {
		return false
	}
	if rises(m.thirds, leap) && w.lives[species].lastBusy > w.record.samples[w.cuts[2]].t {
		return true
	}
	lead := w.record.signal(species, m.mode)
	t := w.trendOf(m.lead)
	return lead.monotonic(w.cuts[0], w.cuts[3]) && t.speeds[2] > leastGain*t.speeds[0] && math.Abs(t.late/t.early-1) < rateSpread
}
