package steady

import (
	"math"
	"slices"

	"taustar/dynamics"
)

const (
	// An iteration that gets this far from a species' scale, either way, is
	// heading for infinity or for a state where the species is absent.
	farOff = 1e15
	// rangeSlack admits a root that rounding has put just outside its range.
	rangeSlack = 1e-12
	// A signed species is measured in at most this share of its range.
	rangeShare = 0.05
)

// space says where each species may lie, and about how large it is.
type space struct {
	species []dynamics.Species
	scale   vector
}

func newSpace(s *dynamics.System) space {
	sp := space{species: s.Model().Species}
	sp.takeScales(s)
	return sp
}

func (sp *space) takeScales(s *dynamics.System) {
	for i, scale := range s.Scales() {
		// A range overrules the formulas.
		sp.scale[i] = min(max(scale, sp.species[i].Min), max(-sp.species[i].Min, sp.species[i].Max))
	}
}

// around returns the space with the scales of a state that is being followed.
func (sp space) around(state []float64) space {
	for i, value := range state {
		if sp.species[i].Positive() && value > 0 {
			sp.scale[i] = value
		} else {
			sp.scale[i] = max(sp.scale[i], math.Abs(value))
		}
	}
	return sp
}

// unit is the length against which a change in a species is judged: its own
// value, but for a signed species no less than its scale.
func (sp *space) unit(i int, value float64) float64 {
	species := &sp.species[i]
	if species.Positive() {
		return value
	}
	return min(max(math.Abs(value), sp.scale[i]), rangeShare*(species.Max-species.Min))
}

func (sp *space) distance(a, b []float64) (d float64) {
	for i := range a {
		d = max(d, math.Abs(a[i]-b[i])/sp.unit(i, min(a[i], b[i])))
	}
	return d
}

func (sp *space) countWithin(equilibria []Equilibrium, distance float64, u []float64) (count int) {
	for i := range equilibria {
		if sp.distance(equilibria[i].State, u) < distance {
			count++
		}
	}
	return count
}

// move takes a share of a step, and reports whether u is still within bounds.
func (sp *space) move(u []float64, step *vector, share float64) bool {
	for i := range u {
		u[i] += share * step[i] * sp.unit(i, u[i])
		if !(math.Abs(u[i]) < farOff*sp.scale[i]) || (sp.species[i].Positive() && u[i]*farOff < sp.scale[i]) {
			return false
		}
	}
	return true
}

// admit reports whether a root lies in range, and rounds to 0 what should be 0.
func (sp *space) admit(u []float64) bool {
	for i := range u {
		species, slack := &sp.species[i], rangeSlack*sp.unit(i, u[i])
		if !species.Positive() && math.Abs(u[i]) < slack/10 {
			u[i] = 0
		}
		if u[i] < species.Min-slack || u[i] > species.Max+slack {
			return false
		}
	}
	return true
}

// moved returns a copy of u that has been moved along a direction.
func (sp *space) moved(u []float64, direction *vector, reach float64) []float64 {
	u = slices.Clone(u)
	sp.move(u, direction, reach)
	return u
}

// halton returns a coordinate of the k-th point of a Halton sequence, which
// fills the unit cube evenly.
func halton(k, coordinate int) (h float64) {
	base, weight := [...]int{2, 3, 5, 7, 11, 13}[coordinate], 1.0
	for n := k + 1; n > 0; n /= base {
		weight /= float64(base)
		h += weight * float64(n%base)
	}
	return h
}

// start writes the k-th of a sequence of states that fills the space. They are
// spread by order of magnitude, most of them near the scales. Where a range has
// two ends, some are spread evenly over that.
func (sp *space) start(u []float64, k int) {
	mixed := k * k % 17 // k's own remainders follow the sequence's bases
	decades, even := [...]float64{2, 5, 18}[mixed%3], mixed%2 == 1
	for i, species := range sp.species {
		h, width := halton(k, i), species.Max-species.Min
		if species.Positive() {
			u[i] = species.Min + sp.scale[i]*math.Pow(10, decades*(h-0.5))
		} else {
			u[i] = math.Copysign(sp.scale[i], h-0.5) * math.Pow(10, decades*(2*math.Abs(h-0.5)-0.5))
		}
		if !math.IsInf(width, 1) && (even || u[i] < species.Min || u[i] > species.Max) {
			u[i] = species.Min + width*h
		}
	}
}
