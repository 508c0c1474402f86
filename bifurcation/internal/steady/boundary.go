package steady

import (
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
)

// Six densities have 63 faces. All share faceStarts, but each gets leastFaceStarts.
const faceStarts, leastFaceStarts = 96, 12

// face is the part of the boundary on which some densities are 0. A nil face
// holds no species at 0.
type face struct {
	present []int               // the other species
	places  [linalg.MaxSize]int // of each species in present, or -1
	state   []float64
}

// whole returns every species' value, and is valid until the next call.
func (f *face) whole(u []float64) []float64 {
	if f == nil {
		return u
	}
	for i, species := range f.present {
		f.state[species] = u[i]
	}
	return f.state
}

func (f *face) place(species int) int {
	if f == nil {
		return species
	}
	return f.places[species]
}

func (f *face) species(place int) int {
	if f == nil {
		return place
	}
	return f.present[place]
}

// Boundary returns the equilibria at which some density is 0, by rising first
// species. It passes over a face on which they form a line.
func Boundary(ctx context.Context, system *dynamics.System) (states [][]float64, err error) {
	all, densities := newNewton(system, newSpace(system)), uint(0)
	if all.totalsErr != nil {
		return nil, all.totalsErr
	}
	all.scaleByTotals()
	faces := 1
	for i, species := range all.species {
		if species.Min == 0 {
			densities |= 1 << i
			faces *= 2
		}
	}
	for absent := densities; absent != 0 && ctx.Err() == nil; absent = (absent - 1) & densities {
		s := search{newton: all.onFace(absent)}
		states = append(states, s.runOnFace(ctx, max(faceStarts/faces, leastFaceStarts))...)
	}
	slices.SortFunc(states, slices.Compare)
	return states, ctx.Err()
}

// onFace holds at 0 the species whose bits are set.
func (n newton) onFace(absent uint) *newton {
	all := n.space
	n.space = space{}
	n.face = &face{state: make([]float64, len(all.species))}
	for i, species := range all.species {
		n.face.places[i] = -1
		if absent>>i&1 == 0 {
			place := len(n.species)
			n.face.places[i], n.scale[place] = place, all.scale[i]
			n.face.present = append(n.face.present, i)
			n.species = append(n.species, species)
		}
	}
	if n.totals != nil {
		n.totals = newTotals(n.totals.Totals, absent)
	}
	return &n
}

func (s *search) runOnFace(ctx context.Context, starts int) (states [][]float64) {
	if len(s.species) == 0 {
		s.found = []Equilibrium{{}} // the origin is all that there is
	} else {
		s.tryStarts(ctx, starts)
		s.finish(ctx)
	}
	for _, e := range s.found {
		if !s.continuum && s.staysOnFace(e.State) {
			states = append(states, slices.Clone(s.face.whole(e.State)))
		}
	}
	return states
}

// staysOnFace reports whether every absent species has a rate of 0, and every total its value.
func (n *newton) staysOnFace(u []float64) bool {
	n.point.At(n.face.whole(u))
	for i := range n.face.state {
		if rate := n.point.Rate(i); n.face.place(i) < 0 && rate != 0 && !(math.Abs(rate) <= slack*n.point.Rounding()[i]) {
			return false
		}
	}
	return n.totals == nil || n.totals.HoldAt(n.face.state)
}
