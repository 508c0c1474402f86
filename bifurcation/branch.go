package bifurcation

import (
	"context"
	"math"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/spectrum"
	"taustar/bifurcation/internal/steady"
)

// branch is an equilibrium's way from one value of a parameter toward another.
type branch struct {
	along  continuation.Parameter
	points []steady.Equilibrium
	// side is 1 if the values rise, and -1 if they fall.
	side int
	// reach is where it got to. end is the event there, if it ends with one.
	reach float64
	end   *Event
}

const (
	// A corner is approached cornerTries times, by cornerShare of the way that is
	// left. Each time its margin must fall by the factor cornerFall.
	cornerTries, cornerShare, cornerFall = 4, 0.9, 3
	// Within besideEnd of an end, the sign of its own root is lost in rounding.
	besideEnd = 1e-8
)

func traceBranch(ctx context.Context, e steady.Equilibrium, along continuation.Parameter, to, stride float64) (b branch, err error) {
	b = branch{along: along, side: 1, reach: to}
	if to < along.In(e.System) {
		b.side = -1
	}
	b.points, err = e.Trace(ctx, along, to, stride)
	last := b.value(len(b.points) - 1)
	if err != nil || last == to {
		return b, err
	}
	b.end = b.endEvent()
	atTarget := b.distance(last, to) < besideEnd
	switch {
	case atTarget && (b.end == nil || b.end.Kind == FoldEvent):
		b.end = nil // the model itself is degenerate there, as with a rate of 0
	case atTarget:
		b.end.Value = to
	case b.end != nil:
		b.reach = b.end.Value
	default:
		b.reach = roundedToZero(along, last)
	}
	b.points = b.points[:b.before(besideEnd)+1]
	return b, nil
}

func (b *branch) value(i int) float64 { return b.along.In(b.points[i].System) }

func (b *branch) distance(from, to float64) float64 {
	return math.Abs(b.along.Coordinate(from) - b.along.Coordinate(to))
}

// before returns the last point that lies a distance before the end, or else the first.
func (b *branch) before(distance float64) int {
	last := len(b.points) - 1
	i := last
	for i > 0 && b.distance(b.value(i), b.value(last)) < distance {
		i--
	}
	return i
}

// steadyMarginAt is det Δ(0) in mode 0.
func steadyMarginAt(e steady.Equilibrium) float64 {
	determinant, _ := spectrum.Linearize(e.System, e.State).AtZero()
	return determinant
}

// touches returns the events at which a root reaches 0 and turns back, as where
// an arm of a pitchfork runs into its handle.
func (b *branch) touches(ctx context.Context) (events []Event) {
	margins := make([]float64, len(b.points))
	for i, e := range b.points {
		margins[i] = steadyMarginAt(e)
	}
	for i := 2; i+1 < len(margins); i++ {
		if margins[i-1]/margins[i] > 1 && margins[i+1]/margins[i] > 1 {
			if e, ok := b.corner(ctx, b.points[i-2], b.points[i-1], b.value(i+1)); ok {
				events = append(events, e)
			}
		}
	}
	return events
}

// corner closes in on a margin's zero from one side, short of a limit. ok is
// false if the margin flattens out first.
func (b *branch) corner(ctx context.Context, far, near steady.Equilibrium, limit float64) (_ Event, ok bool) {
	for try := 0; ; try++ {
		at, margin := b.along.In(near.System), steadyMarginAt(near)
		gap := (at - b.along.In(far.System)) * margin / (steadyMarginAt(far) - margin)
		share := gap / (limit - at)
		if !(share > 0 && share < 1) {
			return Event{}, false
		}
		if try == cornerTries {
			e := newEvent(ExchangeEvent, near, b.along)
			e.Value = roundedToZero(b.along, at+gap)
			return e, true
		}
		points, _ := near.Trace(ctx, b.along, at+cornerShare*gap, longestCell) // the walk looks at ctx
		far, near = near, points[len(points)-1]
		fall := margin / steadyMarginAt(near)
		if !(fall > cornerFall) {
			return Event{}, false
		}
	}
}

// roundedToZero returns 0 for a value that a search could not tell from it.
func roundedToZero(along continuation.Parameter, value float64) float64 {
	if math.Abs(along.Coordinate(value)) < besideEnd {
		return 0
	}
	return value
}
