package path

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// A state ends at a fold, where a root reaches 0, or at an exchange, where a density
// does too. A trace has the whole approach, and tells them by what is falling.

const (
	// Within besideEnd of an end, on the parameter's scale, the sign of its own root is lost in rounding.
	besideEnd = 1e-8
	// An end is judged against a point at least lookBack before it. What has shrunk
	// by vanishingFactor since is heading for 0.
	lookBack, vanishingFactor = 1e-5, 20
	// A density has fallen by fadingFactor even if it is only a tenth root of the
	// distance to its end. Toward a fold it hardly moves.
	fadingFactor = 1.5
	// A trace that fails once a density has moved by the factor hugeRatio has met
	// underflow or overflow, and not an end.
	hugeRatio = 1e100
)

// traceToTip follows a state toward a value, and says how it ends if it does not get there.
func (x Span) traceToTip(ctx context.Context, start State, to float64) ([]State, Tip) {
	points := x.trace(ctx, start, to, x.stride())
	last := points[len(points)-1]
	if x.value(last) == to {
		return points, Tip{Value: to, State: last}
	}
	end := x.endOf(points, cmp.Compare(to, x.value(start)))
	if i := slices.IndexFunc(points, func(s State) bool { return movedHugely(start, s) }); i > 0 {
		points = points[:i+1]
		end.Kind, end.Value, end.Ends = Underflow, x.value(points[i]), 0
	}
	points = points[:x.before(points, besideEnd)+1]
	tip := Tip{end.Value, points[len(points)-1], &end}
	if x.distance(x.value(last), to) < besideEnd && end.Kind != Underflow {
		tip.Value, end.Value = to, to
		if end.Kind == Fold || end.Kind == Kink {
			tip.End = nil // the model itself is degenerate there, as with a rate of 0
		}
	}
	return points, tip
}

func movedHugely(from, to State) bool {
	for i, species := range from.System().Model().Species {
		ratio := to.Means()[i] / from.Means()[i]
		if species.Positive() && max(ratio, 1/ratio) > hugeRatio {
			return true
		}
	}
	return false
}

// before returns the last point that lies a distance before the end, or else the first.
func (x Span) before(points []State, distance float64) int {
	i, end := len(points)-1, x.value(points[len(points)-1])
	for i > 0 && x.distance(x.value(points[i]), end) < distance {
		i--
	}
	return i
}

// endOf names the end of a trace that went up, if side is 1, or down.
func (x Span) endOf(points []State, side int) Event {
	last, earlier := points[len(points)-1], points[x.before(points, lookBack)]
	e := x.newEvent(Kink, last)
	e.Ends, e.Direction = side, side
	determinant, logSlope := earlier.Roots().AtZero()
	if logSlope < 0 { // the root is still on the right of 0
		e.Direction = -side
	}
	meetsAnother := vanishingFactor*math.Abs(determinantAt(last)) < math.Abs(determinant)
	if meetsAnother {
		e.Kind = Fold
	}
	for i, species := range last.System().Model().Species {
		now, then := last.Means()[i], earlier.Means()[i]
		nears := func(bound float64) bool { return fadingFactor*math.Abs(now-bound) < math.Abs(then-bound) }
		switch {
		case math.Abs(now) > vanishingFactor*math.Abs(then) && then != 0:
			e.Kind = OutOfRange
			return e
		case meetsAnother && species.Positive() && nears(0):
			e.Kind, e.Means[i] = Exchange, 0
			previous := points[len(points)-2]
			if fall := previous.Means()[i] - now; fall > 0 { // its last step, extended to 0
				e.Value = x.RoundedToZero(x.value(last) + (x.value(last)-x.value(previous))*now/fall)
			}
		case !meetsAnother && (nears(species.Min) || nears(species.Max)):
			e.Kind = OutOfRange
		}
	}
	return e
}

func (x Span) newEvent(kind Kind, at State) Event {
	return Event{Kind: kind, Value: x.RoundedToZero(x.value(at)), State: at, Means: slices.Clone(at.Means())}
}

// RoundedToZero returns 0 for a value that a search could not tell from it.
func (x Span) RoundedToZero(value float64) float64 {
	if math.Abs(x.Along.Coordinate(value)) < besideEnd {
		return 0
	}
	return value
}

func determinantAt(s State) float64 {
	determinant, _ := s.Roots().AtZero()
	return determinant
}

// Ends returns those of all the branches.
func (p *Path) Ends() (ends []Event) {
	for _, b := range p.Branches {
		for _, tip := range []Tip{b.Low, b.High} {
			if tip.End != nil {
				ends = append(ends, *tip.End)
			}
		}
	}
	return ends
}

// otherEnds returns those of the branches that the path leaves for another before
// they end. They are the way back of a hysteresis.
func (p *Path) otherEnds(ctx context.Context) (ends []Event) {
	known := p.Ends()
	followOn := func(tip Tip, to float64) {
		if tip.End != nil || tip.Value == to {
			return
		}
		_, beyond := p.traceToTip(ctx, tip.State, to)
		same := func(e Event) bool { return e.Ends == beyond.End.Ends && p.distance(e.Value, beyond.Value) < besideEnd }
		if beyond.End != nil && !slices.ContainsFunc(slices.Concat(known, ends), same) {
			beyond.End.Aside = p.distance(beyond.Value, tip.Value) > besideEnd
			ends = append(ends, *beyond.End)
		}
	}
	for _, b := range p.Branches {
		followOn(Tip{b.Low.Value, b.Points[len(b.Points)/2], b.Low.End}, p.From)
		followOn(Tip{b.High.Value, b.Points[len(b.Points)/2], b.High.End}, p.To)
	}
	return ends
}

// A corner is approached cornerTries times, by cornerShare of the way that is
// left. Each time the determinant must fall by the factor cornerFall.
const cornerTries, cornerShare, cornerFall = 4, 0.9, 3

// Touches returns the events at which a root reaches 0 and turns back, as where
// an arm of a pitchfork runs into its handle.
func (p *Path) Touches(ctx context.Context) (events []Event) {
	for _, b := range p.Branches {
		sizes := make([]float64, len(b.Points))
		for i, s := range b.Points {
			sizes[i] = determinantAt(s)
		}
		for i := 1; i+1 < len(sizes); i++ {
			if !(sizes[i-1]/sizes[i] > 1 && sizes[i+1]/sizes[i] > 1) {
				continue
			}
			// It is approached from the side on which the path came.
			side := 1
			if p.value(b.Points[i]) < p.Along.In(p.System) {
				side = -1
			}
			if far := i - 2*side; far >= 0 && far < len(sizes) {
				if e, ok := p.corner(ctx, b.Points[far], b.Points[i-side], p.value(b.Points[i+side])); ok {
					events = append(events, e)
				}
			}
		}
	}
	return events
}

// corner closes in on the determinant's zero from one side, short of a limit. ok is
// false if it flattens out first.
func (x Span) corner(ctx context.Context, far, near State, limit float64) (_ Event, ok bool) {
	for try := 0; ; try++ {
		at, size := x.value(near), determinantAt(near)
		gap := (at - x.value(far)) * size / (determinantAt(far) - size)
		share := gap / (limit - at)
		if !(share > 0 && share < 1) {
			return Event{}, false
		}
		if try == cornerTries {
			e := x.newEvent(Exchange, near)
			e.Value = x.RoundedToZero(at + gap)
			return e, true
		}
		points := x.trace(ctx, near, at+cornerShare*gap, longestStep)
		far, near = near, points[len(points)-1]
		if !(size/determinantAt(near) > cornerFall) {
			return Event{}, false
		}
	}
}
