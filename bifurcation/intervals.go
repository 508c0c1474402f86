package bifurcation

import (
	"context"
	"iter"
	"math"
	"slices"
)

// maxCrossings bounds the count along τ. Two frequencies that almost agree
// switch stability almost endlessly.
const maxCrossings = 20_000

// inOrder yields every crossing of the families, which are sorted, by rising delay.
func inOrder(families []Crossing) iter.Seq[Crossing] {
	return func(yield func(Crossing) bool) {
		queue := slices.Clone(families)
		for len(queue) > 0 && !math.IsInf(queue[0].Tau, 1) && yield(queue[0]) {
			next := queue[0].after(1)
			at, _ := slices.BinarySearchFunc(queue[1:], next, byTau)
			copy(queue, queue[1:at+1])
			queue[at] = next
		}
	}
}

// unstableBeyond returns a delay beyond which the mode is never stable, or a
// negative one if it never is. Crossings to the right are the more frequent,
// so the count of unstable roots has a lower bound that rises linearly in τ.
func (m Mode) unstableBeyond() float64 {
	oddForEver := m.UnstableWithoutDelay%2 == 1 // a real root cannot pass through zero as τ changes
	if oddForEver || m.alwaysNeutral() || (m.UnstableWithoutDelay > 0 && len(m.Crossings) == 0) {
		return -1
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
	return -bound / slope * (1 + beside)
}

func (a *Analysis) findStableIntervals(ctx context.Context) error {
	horizon := math.Inf(1)
	for _, m := range a.Modes {
		horizon = min(horizon, m.unstableBeyond())
	}
	if horizon < 0 {
		return nil
	}
	return a.countAlongDelay(ctx, a.unstableWithoutDelay(), horizon)
}

// countAlongDelay follows the count of unstable roots from τ = 0 through the
// crossings, and notes where it is 0. Beyond the horizon it never is again.
func (a *Analysis) countAlongDelay(ctx context.Context, count int, horizon float64) error {
	open, seen := Interval{}, 0
	for c := range inOrder(a.Crossings) {
		seen++
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case count > 0 && c.Tau > horizon:
			return nil
		case count > 0 && seen > maxCrossings:
			a.KnownTo = c.Tau
			return nil
		case count == 0 && c.Tau > open.From:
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
	return nil
}
