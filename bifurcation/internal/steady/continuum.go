package steady

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// ErrNotIsolated says that the equilibria cannot be listed.
var ErrNotIsolated = errors.New("the equations do not single out an equilibrium")

var errContinuum = fmt.Errorf("%w: they hold all along a line of states, to within rounding; "+
	"look for a rate of 0, or for two species that play the same part", ErrNotIsolated)

var errBlurred = fmt.Errorf("%w: several meet here, as at a pitchfork, and rounding hides how many there are; "+
	"move a parameter a little to either side", ErrNotIsolated)

const (
	// A root is tried from flatReach away, and from a tenth and a hundredth of
	// that. Newton's method has ended at a point if it is within nearShare of the
	// way from it.
	flatReach, nearShare = 3e-3, 0.1
	// A density is remote if it is this many times above or below its scale.
	remote = 1e3
	// More than maxCrowd roots within flatReach are one that rounding has blurred.
	maxCrowd = 3
	// A line of roots is followed in steps of lineStep. maxLineSteps of them get
	// from one bound of the space to the other.
	lineStep, maxLineSteps = 0.25, 320
)

// isolated reports whether a root stands alone: Newton's method comes back to
// it from beside it. If not, it notes whether the roots form a continuum.
//
// F also rounds to zero where it is merely tiny, as u/(1 + u¹⁰) - u does for
// u < 0.02. Such a plateau runs off toward 0 or infinity, and has an edge on
// its other side. A line of true roots has no such edge.
func (s *search) isolated(root []float64) bool {
	direction := s.flattest(root)
	returns := false
	for _, side := range []float64{flatReach, -flatReach} {
		stays, back := s.restart(root, &direction, side)
		if stays {
			stays, back = s.restart(root, &direction, side/10)
		}
		if stays {
			s.classifyFlat(root, direction)
			return false
		}
		if !back && !returns { // another root may be in the way
			_, back = s.restart(root, &direction, side/100)
		}
		returns = returns || back
	}
	if s.countWithin(s.found, flatReach, root) >= maxCrowd {
		s.continuum, s.blurred = true, returns
	}
	return returns
}

// restart runs Newton's method from beside a root, and reports whether it stays
// where it started, or comes back.
func (s *search) restart(root []float64, direction *vector, reach float64) (stays, back bool) {
	start := s.moved(root, direction, reach)
	u, near := slices.Clone(start), nearShare*math.Abs(reach)
	if !s.converge(u) {
		return false, false
	}
	return s.distance(u, start) < near, s.distance(u, root) < near
}

// classifyFlat decides whether a root whose neighbours are roots too lies on a
// plateau or in a continuum.
func (s *search) classifyFlat(root []float64, direction vector) {
	if s.plateau {
		return
	}
	isRemote := false
	for i, species := range s.species {
		isRemote = isRemote || (species.Positive() && max(root[i]/s.scale[i], s.scale[i]/root[i]) > remote)
	}
	ahead, behind := s.hasEdge(root, direction, lineStep), s.hasEdge(root, direction, -lineStep)
	s.plateau = ahead != behind || (ahead && isRemote)
	s.continuum = !s.plateau
}

// hasEdge follows a line of roots one way, and reports whether it ends inside the space.
func (s *search) hasEdge(root []float64, direction vector, step float64) bool {
	for range maxLineSteps {
		u := slices.Clone(root)
		if !s.move(u, &direction, step) || !s.admit(u) {
			return false
		}
		start := slices.Clone(u)
		if !s.converge(u) {
			return s.admit(u)
		}
		if s.distance(u, start) > s.distance(u, root) {
			return true
		}
		next := s.flattest(u)
		if floats.Dot(next[:], direction[:]) < 0 {
			step = -step
		}
		root, direction = u, next
	}
	return false
}
