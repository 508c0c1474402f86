package bifurcation

import (
	"math"
	"slices"
)

// Curve is one Hopf curve τ_n^j. Its Lap is j, the number of repeats since the
// first crossing of its family.
type Curve struct {
	Mode, Lap, Direction int
	// From is the index of the diagram's point at which Tau begins.
	From int
	Tau  []float64
}

// maxPhaseJump is the change in ωτ/2π between neighbouring points that breaks a
// curve. A first delay that passes through zero comes back a whole turn later.
const maxPhaseJump = 0.6

// Curves joins the crossings of neighbouring points into curves, for the first
// few laps of each family that come below a delay.
func (d *Diagram) Curves(below float64, laps int) []Curve {
	// rank tells apart the families of one mode that cross in one direction.
	type key struct{ mode, direction, rank, lap int }
	var curves []Curve
	var lastTurns []float64 // ωτ/2π at the end of each curve
	newest := map[key]int{}
	for i, p := range d.Points {
		ranks := map[key]int{}
		for _, family := range p.Crossings {
			k := key{mode: family.Mode, direction: family.Direction}
			ranks[k]++
			k.rank = ranks[k]
			for c := family; c.lap < laps && !math.IsInf(c.Tau, 1); c = c.after(1) {
				k.lap = c.lap
				turns := c.Tau / c.Repeat
				n, begun := newest[k]
				if !begun || curves[n].From+len(curves[n].Tau) != i || math.Abs(turns-lastTurns[n]) > maxPhaseJump {
					n = len(curves)
					newest[k] = n
					curves = append(curves, Curve{Mode: c.Mode, Lap: c.lap, Direction: c.Direction, From: i})
					lastTurns = append(lastTurns, turns)
				}
				curves[n].Tau = append(curves[n].Tau, c.Tau)
				lastTurns[n] = turns
			}
		}
	}
	return slices.DeleteFunc(curves, func(c Curve) bool { return slices.Min(c.Tau) > below })
}
