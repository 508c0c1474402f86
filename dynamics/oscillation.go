package dynamics

import (
	"math"
	"slices"
)

const (
	// mostPassages is the most that one period may have, as it does after three doublings.
	mostPassages = 8
	// repeating is the mismatch within which a cycle repeats.
	repeating = 0.01
	// A longer period must fit this many times better than the shortest.
	betterFit = 10
)

// period returns after how many passages the solution repeats, or 1 and false,
// and the mismatch after a single one.
func (w *window) period(o Outcome, passages []passage) (per int, repeats bool, single float64) {
	single = w.mismatch(o, passages, 1)
	if single < repeating {
		return 1, true, single
	}
	for per := 2; per <= mostPassages && leastCycles*per < len(passages); per++ {
		mismatch := w.mismatch(o, passages, per)
		if mismatch < repeating && mismatch < single/betterFit {
			return per, true, single
		}
	}
	return 1, false, single
}

// oscillation looks for a period among the passages, and for the amplitude that
// the cycles are heading for. fading says that this is zero.
func (w *window) oscillation(o Outcome, passages []passage) (_ Outcome, fading bool) {
	per, repeats, single := w.period(o, passages)
	last := len(passages) - 1
	cycles, lead := last/per, w.record.signal(o.Species, o.Mode)
	amplitudes := make([]float64, cycles)
	for i := range amplitudes {
		end := last - (cycles-1-i)*per
		amplitudes[i] = lead.closeAmplitude(passages[end-per].sample, passages[end].sample+1)
	}
	scale := w.motions[o.Species].scale
	if !repeats && !drifting(amplitudes, single, o.Amplitude/scale) {
		return o, false
	}
	gap := (cycles - 1) / 2
	a1, a2, a3 := amplitudes[cycles-1-2*gap], amplitudes[cycles-1-gap], amplitudes[cycles-1]
	o.Pattern, o.Amplitude = Periodic, a3
	o.Period = (passages[last].t - passages[last-leastCycles*per].t) / leastCycles

	const sameAmplitude = 5e-4 // within the error of the measurement
	if math.Abs(a3-a1) < sameAmplitude*a3 {
		o.Settled = repeats
		return o, false
	}
	// Near a Hopf point 1/a² moves exponentially, so three values give its limit.
	y1, y2 := (a3/a1)*(a3/a1), (a3/a2)*(a3/a2)
	q := (1 - y2) / (y2 - y1)
	toCome := (1 - y2) * q / (1 - q) // relative to 1/a², and so twice the amplitude's own
	o.Settled = repeats && q < 1 && math.Abs(toCome) < 2*settledShare
	o.Growing = a3 > a1 && !o.Settled
	firstIsLargest := slices.Max(amplitudes) == amplitudes[0]
	return o, q >= 1 && decaying(a1, a2, a3, firstIsLargest, a3/scale)
}

// nearlyLinear is an amplitude, relative to size, at which a species is close to rest.
const nearlyLinear = 0.2

// decaying reports whether three evenly spaced amplitudes fall as they do toward
// rest. A large cycle that only loses its stability also shrinks, but ever faster.
func decaying(a1, a2, a3 float64, firstIsLargest bool, relativeAmplitude float64) bool {
	const mostQuickening, leastFall = 1.25, 0.01
	early, late := math.Log(a1/a2), math.Log(a2/a3)
	if early <= 0 || late <= 0 || !firstIsLargest {
		return false
	}
	small := relativeAmplitude < nearlyLinear
	even := late < mostQuickening*early
	marked := early+late > leastFall
	// A slight and uneven fall may be only the error in measuring a square wave's corners.
	return (even && marked) || (small && (even || marked))
}

// drifting reports whether cycles that do not repeat are one cycle that grows or
// shrinks. A few large ones may do so by chance, in motion that is irregular.
func drifting(amplitudes []float64, mismatch, relativeAmplitude float64) bool {
	const (
		alike, veryAlike = 0.25, 0.05 // mismatches
		manyCycles       = 6
	)
	backward := slices.Clone(amplitudes)
	slices.Reverse(backward)
	monotonic := slices.IsSorted(amplitudes) || slices.IsSorted(backward)
	return monotonic && mismatch < alike && (len(amplitudes) >= manyCycles || relativeAmplitude < nearlyLinear || mismatch < veryAlike)
}

// mismatch returns how far the last few passages are from repeating after per of
// them: in their spacing, or in any species, relative to its own amplitude.
func (w *window) mismatch(o Outcome, passages []passage, per int) (worst float64) {
	// A species that hardly moves is judged against this share of its size instead.
	const quietShare = 0.01
	last := len(passages) - 1
	for i := max(per+1, last-2*per-1); i <= last; i++ {
		a, b := passages[i-per], passages[i]
		worst = max(worst, math.Abs((b.t-passages[i-1].t)-(a.t-passages[i-per-1].t))/(b.t-a.t))
		for species, m := range w.motions {
			amplitude := m.thirds[2]
			if species != o.Species {
				amplitude = max(amplitude, quietShare*m.scale)
			}
			for mode := range int(w.record.last().modes) {
				signal := w.record.signal(species, mode)
				worst = max(worst, math.Abs(signal.atPassage(a)-signal.atPassage(b))/amplitude)
			}
		}
	}
	return worst
}
