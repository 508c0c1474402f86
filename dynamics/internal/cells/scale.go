package cells

import (
	"math"
	"slices"

	"taustar/internal/term"
	"taustar/internal/wide"
)

// scale is what a species' errors are judged against.
type scale struct {
	top wide.Float
	// floor is the share of top below which a cell's error stops being relative.
	floor float64
	// leeway multiplies the tolerance for a species that is deep and still sinking.
	leeway float64
	// lost says that it is too deep for its errors to be worth a step.
	lost bool
	// edged says that it may end in a corner.
	edged bool
}

const (
	// linearShare of its top is where a density no longer acts on its own growth.
	// Cells below it obey the same linear equation as those at it, and are as accurate.
	linearShare = 0.1
	// sourcedShare is lower, since F/u does not tell which of its cells to follow.
	sourcedShare = 0.03
	// remnantShare of its peak is where a species that is emptying stops being
	// followed in relative terms. Errors made while it was larger outweigh the rest.
	remnantShare = 0.03
	// depthPerLeeway turns the depth of a trough, in logarithms, into leeway. The
	// time to come back is in proportion to the depth, and so may its error be.
	depthPerLeeway = 30
	// hopelessError is an allowed error, in logarithms, at which a profile means
	// nothing. By default it takes a depth of 1e7, which no run with space outlasts.
	hopelessError = 30
)

func (m *Method) scaleOf(species int, u []wide.Float) scale {
	s := scale{top: wide.Largest(u), floor: linearShare, leeway: 1}
	switch m.kinds[species] {
	case signed:
		s.top, s.floor = wide.Max(s.top, wide.New(m.Size[species])), 1
	case emptying:
		s.floor = 1
		if m.sinking[species] {
			s.top = wide.Max(s.top, wide.New(remnantShare*m.Peak[species]))
		}
	default:
		if m.kinds[species] == sourced {
			s.top, s.floor = wide.Max(s.top, wide.New(m.LeastSize(species))), sourcedShare
		}
		if m.hasEdges(species) {
			s.floor, s.edged = 1, true
		}
		if s.top.IsZero() || !m.sinking[species] {
			break
		}
		depth := math.Log(m.Peak[species]) - s.top.Log()
		s.leeway = 1 + max(depth, 0)/depthPerLeeway
	}
	s.lost = (s.top.Tiny() && s.top.Log() < -wide.LostLog) || (m.HasSpace && s.leeway*m.Tolerance > hopelessError)
	return s
}

// hasEdges reports whether a species moves, but does not diffuse into empty space.
// It then has no tails, and at an edge no error is small beside its value.
func (m *Method) hasEdges(species int) bool {
	return m.Transport != nil && m.hopRate(species) == 0 &&
		slices.ContainsFunc(m.Transport.Flux.Partials, func(p term.Partial) bool { return p.Row == species })
}

// cornerLeeway returns the further leeway of a cell. At a corner the error falls only
// like Δx, but it stays within a few cells, and mass is conserved across it.
func cornerLeeway(u []wide.Float, cell int) float64 {
	const reach, steep, edgeLeeway = 4, 100, 30
	near := u[max(cell-reach, 0):min(cell+reach+1, len(u))]
	top := wide.Largest(near)
	if slices.ContainsFunc(near, func(x wide.Float) bool { return x.Scale(steep).Less(top) }) {
		return edgeLeeway
	}
	return 1
}
