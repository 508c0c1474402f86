package bifurcation

import (
	"context"
	"errors"
	"slices"

	"taustar/dynamics"
)

// sweepDelayPlane is [SweepPlane] where one axis is τ. One analysis covers every
// delay, so a sweep along the other axis gives every cell.
func sweepDelayPlane(ctx context.Context, s *dynamics.System, equilibrium []float64, x, y Axis, progress func(done float64)) (*Plane, error) {
	delays, other := y, x
	delayIsAcross := x.Parameter == s.Model().DelayName()
	if delayIsAcross {
		delays, other = x, y
	}
	d, err := Sweep(ctx, s, equilibrium, other, progress)
	if err != nil {
		return nil, err
	}
	plane := &Plane{System: s, X: x, Y: y, Diagram: d, Cells: make([][]Cell, y.Count)}
	for j := range plane.Cells {
		plane.Cells[j] = make([]Cell, x.Count)
	}
	for k := range delays.Count {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		τ := delays.Value(k)
		for i := range d.Points {
			if delayIsAcross {
				plane.Cells[i][k] = d.Points[i].cellAt(τ)
			} else {
				plane.Cells[k][i] = d.Points[i].cellAt(τ)
			}
		}
	}
	plane.Reason = d.whyUnknown(max(delays.From, delays.To))
	both := func(value, τ float64) []float64 {
		if delayIsAcross {
			return []float64{τ, value}
		}
		return []float64{value, τ}
	}
	for _, point := range d.DoubleHopf {
		if delays.holds(point.Tau) {
			point.Values = both(point.Values[0], point.Tau)
			plane.DoubleHopf = append(plane.DoubleHopf, point)
		}
	}
	for _, point := range d.TuringHopf {
		if delays.holds(point.Tau) {
			point.Values = both(point.Values[0], point.Tau)
			plane.TuringHopf = append(plane.TuringHopf, point)
		}
	}
	return plane, nil
}

var errNotExamined = errors.New("stability switches too often to follow to this delay; shorten the range of the delay")

// whyUnknown returns the reason why some point is not known up to a delay, or nil.
func (d *Diagram) whyUnknown(τ float64) error {
	for _, p := range d.Points {
		if p.Reason != nil {
			return p.Reason
		}
	}
	if slices.ContainsFunc(d.Points, func(p Point) bool { return p.endsBefore(τ) }) {
		return errNotExamined
	}
	return nil
}

// endsBefore reports whether the point's analysis stops short of a delay.
func (p *Point) endsBefore(τ float64) bool { return τ > p.KnownTo && p.Status > NoEquilibrium }

func (p *Point) cellAt(τ float64) Cell {
	if p.endsBefore(τ) {
		return Cell{Mode: -1, Second: -1}
	}
	c := p.cell
	holdsDelay := func(i Interval) bool { return τ > i.From && τ < i.To }
	c.Stable = (τ == 0 && p.stableAtZero) || slices.ContainsFunc(p.StableIntervals, holdsDelay)
	return c
}
