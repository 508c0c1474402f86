package bifurcation

import (
	"math"
	"slices"

	"taustar/bifurcation/internal/spectrum"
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
	// end is where a curve has come to. Its turns are ωτ/2π.
	type end struct {
		curve int
		turns float64
	}
	var curves []Curve
	var previous []Crossing
	var previousEnds [][]end // by family, then by lap
	for i, p := range d.Points {
		ends := make([][]end, len(p.Crossings))
		for k, family := range p.Crossings {
			var before []end
			j := nearestFamily(previous, family)
			if j >= 0 && nearestFamily(p.Crossings, previous[j]) == k {
				before = previousEnds[j]
			}
			for c := range (spectrum.Families{spectrum.Crossing(family)}).InOrder() {
				here, lap := end{len(curves), c.Tau / c.Repeat}, len(ends[k])
				if lap >= laps {
					break
				}
				if lap < len(before) && !(math.Abs(here.turns-before[lap].turns) > maxPhaseJump) {
					here.curve = before[lap].curve
				} else {
					curves = append(curves, Curve{Mode: c.Mode, Lap: lap, Direction: c.Direction, From: i})
				}
				curves[here.curve].Tau = append(curves[here.curve].Tau, c.Tau)
				ends[k] = append(ends[k], here)
			}
		}
		previous, previousEnds = p.Crossings, ends
	}
	return slices.DeleteFunc(curves, func(c Curve) bool { return slices.Min(c.Tau) > below })
}

// alike reports whether two crossings are of one mode and direction.
func alike(c, other Crossing) bool {
	return c.Mode == other.Mode && c.Direction == other.Direction
}

// nearestFamily returns the index of the one most like c, or -1. Families are told
// apart by frequency. Crossings that never repeat may share one, and go by delay.
func nearestFamily(families []Crossing, c Crossing) int {
	best, least := -1, math.Inf(1)
	for i, family := range families {
		gap := math.Abs(family.Omega - c.Omega)
		if math.IsInf(c.Repeat, 1) {
			gap = math.Abs(family.Tau - c.Tau)
		}
		if alike(family, c) && gap < least {
			best, least = i, gap
		}
	}
	return best
}
