package dynamics

import (
	"math"
	"slices"

	"taustar/internal/term"
)

// echoes follows the shortest waves through a delayed flux. Each delay multiplies
// them by the flux's excess: its strength over the most that diffusion holds in
// check. An excess above 1 that passes, as at the peak of a cycle, does no harm.
type echoes struct {
	shortest, longest float64 // of the fluxes' lags
	// gains has the logarithm of the waves' growth at each look of the last delay. It is never negative.
	gains []echo
	// calm is when the excess was last at most 1.
	calm float64
}

type echo struct{ time, gain float64 }

const (
	// The waves have run away once they have grown by mostGain, or for lastingDelays on end.
	mostGain, lastingDelays = 10, 4
	// An excess is found to this factor, from leastExcess up.
	excessStep, leastExcess = 1.05, 0.25
)

func newEchoes(table term.Table) echoes {
	e := echoes{shortest: math.Inf(1)}
	for k := range table.Terms {
		lag := table.Lag(k)
		if lag > 0 && table.IsFlux(k) {
			e.shortest, e.longest = min(e.shortest, lag), max(e.longest, lag)
		}
	}
	return e
}

// ringing reports whether the waves have any growth to lose.
func (e *echoes) ringing() bool {
	return slices.ContainsFunc(e.gains, func(c echo) bool { return c.gain > 0 })
}

// leastOfNote returns the excess below which its size makes no difference.
func (e *echoes) leastOfNote() float64 {
	if e.ringing() {
		return leastExcess
	}
	return 1
}

// runAway takes the greatest excess over the habitat at time t. At the start of
// a run there is no sign that one will pass.
func (e *echoes) runAway(t, excess float64) bool {
	if t == 0 && excess > 1 {
		return true
	}
	if len(e.gains) == 0 {
		e.gains, e.calm = append(e.gains, echo{time: t}), t
	}
	for len(e.gains) > 1 && e.gains[1].time <= t-e.longest {
		e.gains = e.gains[1:]
	}
	earlier := e.gains[0].gain
	for _, c := range e.gains {
		if c.time <= t-e.shortest {
			earlier = max(earlier, c.gain)
		}
	}
	lag := e.shortest
	if excess <= 1 {
		lag, e.calm = e.longest, t
	}
	passes := max((t-e.gains[len(e.gains)-1].time)/lag, 1)
	gain := max(earlier+passes*math.Log(excess), 0)
	if gain == 0 && !e.ringing() {
		e.gains = e.gains[:0] // a quiet run keeps only its last look
	}
	e.gains = append(e.gains, echo{t, gain})
	return gain >= math.Log(mostGain) || t-e.calm > lastingDelays*e.longest
}
