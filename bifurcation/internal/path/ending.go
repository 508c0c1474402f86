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
func (x Span) traceToTip(ctx context.Context, start State, to float64) ([]State, Event) {
	points := x.trace(ctx, start, to, x.stride())
	last := points[len(points)-1]
	whole := Event{Kind: GoesOn, Value: to, State: last}
	if x.value(last) == to {
		return points, whole
	}
	if i := slices.IndexFunc(points, func(s State) bool { return movedHugely(start, s) }); i > 0 {
		return points[:i+1], x.newEvent(Underflow, points[i])
	}
	end := x.endOf(points, cmp.Compare(to, x.value(start)))
	if x.distance(x.value(last), to) < besideEnd {
		end.Value = to
		if end.Kind == Fold || end.Kind == Kink {
			end = whole // the model itself is degenerate there, as with a rate of 0
		}
	}
	return points[:x.before(points, besideEnd)+1], end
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

// Ends returns the tips at which a state ceases to exist.
func (p *Path) Ends() (ends []Event) {
	for _, b := range p.Branches {
		ends = append(ends, b.Low, b.High)
	}
	return slices.DeleteFunc(ends, func(e Event) bool { return e.Ends == 0 })
}

// withOtherEnds adds those of the branches that the path leaves for another before
// they end. They are the way back of a hysteresis.
func (p *Path) withOtherEnds(ctx context.Context, ends []Event) []Event {
	for _, b := range p.Branches {
		for side, tip := range []Event{b.Low, b.High} {
			to := [...]float64{p.From, p.To}[side]
			if tip.Kind != GoesOn || tip.Value == to {
				continue
			}
			_, end := p.traceToTip(ctx, b.Points[len(b.Points)/2], to)
			end.Aside = p.distance(end.Value, tip.Value) > besideEnd
			same := func(e Event) bool { return e.Ends == end.Ends && p.distance(e.Value, end.Value) < besideEnd }
			if end.Ends != 0 && !slices.ContainsFunc(ends, same) {
				ends = append(ends, end)
			}
		}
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
		for i := 2; i+1 < len(sizes); i++ {
			if sizes[i-1]/sizes[i] > 1 && sizes[i+1]/sizes[i] > 1 {
				if e, ok := p.corner(ctx, b.Points[i-2], b.Points[i-1], p.value(b.Points[i+1])); ok {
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
