package dynamics

import (
	"math"

	"taustar/dynamics/internal/stepping"
)

// stops knows the times that a step must land on, and not cross.
type stops struct {
	// kinks are when the run began or was changed. Each returns after every
	// delay, one derivative smoother.
	kinks []float64
	// pulses are the times of the history's narrow peaks, which return after one delay.
	pulses []float64
}

const (
	// kinkReturns is how often a kink matters to a method of order four.
	kinkReturns = 3
	// rememberedKinks bounds the list. Error control copes with older ones, at more cost.
	rememberedKinks = 8
	// mostStepsRead is how many steps of the past one step may read across. Any
	// pulse in the solution took more than that, and so is not stepped over when it returns.
	mostStepsRead = 16
	// sameTime is the relative gap within which a stop counts as reached.
	sameTime = 1e-9
)

func (s *stops) addKink(t float64) {
	s.kinks = append(s.kinks[max(0, len(s.kinks)-rememberedKinks):], t)
}

// changed reports whether the run has been changed since it began.
func (s *stops) changed() bool { return len(s.kinks) > 1 }

// next returns the first stop after t, and whether it is a kink.
func (s *stops) next(p *stepping.Problem, t float64) (stop float64, isKink bool) {
	kink := math.Inf(1)
	if p.Delay == 0 {
		return kink, false
	}
	after := t + sameTime*(t+1/p.Rate)
	for _, origin := range s.kinks {
		for k := 1.0; k <= kinkReturns; k++ {
			if time := origin + k*p.Delay; time > after {
				kink = min(kink, time)
			}
		}
	}
	stop = p.Past.Ahead(after-p.Delay, mostStepsRead) + p.Delay
	for len(s.pulses) > 0 && s.pulses[0]+p.Delay <= after {
		s.pulses = s.pulses[1:]
	}
	if len(s.pulses) > 0 {
		stop = min(stop, s.pulses[0]+p.Delay)
	}
	if stop*(1+sameTime) >= kink {
		return kink, true
	}
	return stop, false
}
