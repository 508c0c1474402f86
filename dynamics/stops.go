package dynamics

import (
	"math"
	"slices"

	"taustar/dynamics/internal/stepping"
)

// stops knows the times that a step must land on, and not cross.
type stops struct {
	// kinks are when the run began or was changed. Each returns after every
	// delay, one derivative smoother.
	kinks []float64
	// returns lists, in order, the sums of delays after which a kink still matters.
	returns []float64
	// pulses are the times of the history's narrow peaks, which return after each delay.
	pulses []float64

	// The last that was found.
	stop   float64
	isKink bool
}

const (
	// kinkReturns is how often a kink matters to a method of order four.
	kinkReturns = 3
	// mostReturns leaves the third returns of many delays, which are the mildest, to error control.
	mostReturns = 48
	// rememberedKinks bounds the list. Error control copes with older ones, at more cost.
	rememberedKinks = 8
	// mostStepsRead is how many steps of the past one step may read across. Any
	// pulse in the solution took more than that, and so is not stepped over when it returns.
	mostStepsRead = 16
	// sameTime is the relative gap within which a stop counts as reached.
	sameTime = 1e-9
)

func (s *stops) setLags(lags []float64) {
	s.returns = nil
	for range kinkReturns {
		sums := slices.Clone(lags)
		for _, earlier := range s.returns {
			for _, lag := range lags {
				sums = append(sums, earlier+lag)
			}
		}
		slices.Sort(sums)
		sums = slices.CompactFunc(sums, func(a, b float64) bool { return math.Abs(a-b) < sameTime*a })
		if len(sums) <= mostReturns {
			s.returns = sums
		}
	}
}

func (s *stops) addKink(t float64) {
	s.kinks = append(s.kinks[max(0, len(s.kinks)-rememberedKinks):], t)
}

// changed reports whether the run has been changed since it began.
func (s *stops) changed() bool { return len(s.kinks) > 1 }

// next returns the first stop after t, and whether it is a kink. The few routine
// steps since the last inspection have taken that long, and for them a distant stop stands.
func (s *stops) next(p *stepping.Problem, t, uninspected float64) (stop float64, isKink bool) {
	const distant = 2 // times that, which is longer than any next step
	if uninspected == 0 || s.stop < t+distant*uninspected {
		s.stop, s.isKink = s.find(p, t)
	}
	return s.stop, s.isKink
}

func (s *stops) find(p *stepping.Problem, t float64) (stop float64, isKink bool) {
	kink, stop := math.Inf(1), math.Inf(1)
	if p.Delay == 0 {
		return stop, false
	}
	after := t + sameTime*(t+1/p.Rate)
	for _, origin := range s.kinks {
		kink = min(kink, firstSumAfter(after, origin, s.returns))
	}
	for _, lag := range p.Lags {
		stop = min(stop, p.Past.Ahead(after-lag, mostStepsRead)+lag, firstSumAfter(after, lag, s.pulses))
	}
	if stop*(1+sameTime) >= kink {
		return kink, true
	}
	return stop, false
}

// firstSumAfter returns the least sum of origin and one of the rising offsets that is beyond t, or +Inf.
func firstSumAfter(t, origin float64, offsets []float64) float64 {
	if len(offsets) == 0 || origin+offsets[len(offsets)-1] <= t {
		return math.Inf(1)
	}
	at, _ := slices.BinarySearchFunc(offsets, t, func(offset, t float64) int {
		if origin+offset > t {
			return 1
		}
		return -1
	})
	return origin + offsets[at]
}
