package bifurcation

import (
	"iter"
	"math"
	"slices"
)

// maxCrossings bounds the walk along τ. Two frequencies that almost agree
// switch stability almost endlessly.
const maxCrossings = 20_000

// inOrder yields every crossing of the families, which are sorted, by rising delay.
func inOrder(families []Crossing) iter.Seq[Crossing] {
	return func(yield func(Crossing) bool) {
		queue := slices.Clone(families)
		for len(queue) > 0 && !math.IsInf(queue[0].Tau, 1) && yield(queue[0]) {
			next := queue[0].Next()
			at, _ := slices.BinarySearchFunc(queue[1:], next, byTau)
			copy(queue, queue[1:at+1])
			queue[at] = next
		}
	}
}

// lastHope returns a delay beyond which the mode is never stable. Crossings to
// the right are the more frequent, so the count has a rising lower bound.
func (m Mode) lastHope() float64 {
	if m.UnstableWithoutDelay%2 == 1 || m.alwaysNeutral() {
		return -1 // a real root cannot pass through zero as τ changes
	}
	bound, slope := float64(m.UnstableWithoutDelay), 0.0
	for _, c := range m.Crossings {
		weight := float64(c.Direction * c.roots)
		slope += weight / c.Repeat
		bound += min(weight, 0) - weight*c.Tau/c.Repeat
	}
	if slope <= 0 {
		return math.Inf(1)
	}
	return -bound / slope * (1 + 1e-9)
}

func (a *Analysis) findStableIntervals() {
	count, horizon := 0, math.Inf(1)
	for _, m := range a.Modes {
		count, horizon = count+m.UnstableWithoutDelay, min(horizon, m.lastHope())
		if m.UnstableWithoutDelay > 0 && len(m.Crossings) == 0 {
			return
		}
	}
	if horizon >= 0 {
		a.countAlongDelay(count, horizon)
	}
}

// countAlongDelay counts unstable roots along τ, and notes where there are none.
func (a *Analysis) countAlongDelay(count int, horizon float64) {
	open, seen := Interval{}, 0
	for c := range inOrder(a.Crossings) {
		if count > 0 && c.Tau > horizon {
			return
		}
		if seen++; count > 0 && seen > maxCrossings {
			a.KnownTo = c.Tau
			return
		}
		if count == 0 && c.Tau > open.From {
			open.To, open.closes = c.Tau, c
			a.StableIntervals = append(a.StableIntervals, open)
		}
		count += c.Direction * c.roots
		open = Interval{From: c.Tau, opens: c}
	}
	if count == 0 {
		open.To = math.Inf(1)
		a.StableIntervals = append(a.StableIntervals, open)
	}
}
