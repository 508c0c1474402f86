package spectrum

import (
	"context"
	"math"
)

// Interval is a range of delays, or of another parameter. To is infinite if it never ends.
type Interval struct{ From, To float64 }

// beside is a relative step in τ that passes one crossing, and no other.
const beside = 1e-9

// maxCrossings bounds the count along τ. Two frequencies that almost agree
// switch stability almost endlessly.
const maxCrossings = 20_000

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

// StableIntervals follows the count of unstable roots from τ = 0 through the crossings,
// and notes where it is 0. The list is complete up to knownTo, which is usually infinite.
func (s *Spectrum) StableIntervals(ctx context.Context) (list []Interval, knownTo float64, err error) {
	forEver := math.Inf(1)
	horizon := forEver // beyond it, the count is never 0 again
	for _, m := range s.Modes {
		horizon = min(horizon, m.unstableBeyond())
	}
	if horizon < 0 {
		return nil, forEver, nil
	}
	count, from, seen := s.unstableWithoutDelay(), 0.0, 0
	for c := range s.Crossings.InOrder() {
		seen++
		switch {
		case ctx.Err() != nil:
			return nil, 0, ctx.Err()
		case count > 0 && c.Tau > horizon:
			return list, forEver, nil
		case count < 0: // a family is missing, so the count was wrong from some earlier crossing on
			return list, from, nil
		case count > 0 && seen > maxCrossings:
			return list, c.Tau, nil
		case count == 0 && c.Tau > from:
			list = append(list, Interval{from, c.Tau})
		}
		count += c.Direction * c.roots
		from = c.Tau
	}
	if count == 0 {
		list = append(list, Interval{from, forEver})
	}
	return list, forEver, nil
}
