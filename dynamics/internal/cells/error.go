package cells

import (
	"math"

	"taustar/dynamics/internal/past"
	"taustar/internal/wide"
)

const (
	// stepShare turns the tolerance into a limit for one step. The estimates are
	// of third order, and the result some twenty times better than they say.
	stepShare = 0.5
	// Without space a step costs little, and runs span many more cycles.
	pointStepShare = 0.05
	// A state that moves by less than smallMotion has its error held to a share of
	// the motion. An implicit step would otherwise damp a disturbance that should grow.
	smallMotion = 0.1
	// roundingError is the least relative error that a step can be asked for.
	roundingError = 3e-13
)

// errorRatio returns the error of the step just tried over what is allowed, and
// the species where that is worst. The step must be the last of the recent nodes.
func (m *Method) errorRatio(h float64) (ratio float64, species int) {
	allowed := m.allowedError()
	for i := range m.Species {
		m.addInterpolationError(i, m.t+h/2)
		own := m.relativeError(i, allowed)
		if math.IsNaN(own) || !wide.Largest(m.of(i, m.next)).Finite() {
			return math.Inf(1), i
		}
		if own > ratio {
			ratio, species = own, i
		}
	}
	return ratio, species
}

func (m *Method) allowedError() float64 {
	share := stepShare
	if m.nearJump == 0 {
		if !m.HasSpace {
			share = pointStepShare
		}
		share = min(share, stepShare*m.motion()/smallMotion)
	}
	return share*m.Tolerance + roundingError
}

// motion returns how far the state moved in the step, or how uneven it is,
// relative to its size.
func (m *Method) motion() (motion float64) {
	for i := 0; i < m.Species && motion < smallMotion; i++ {
		next, change := m.of(i, m.next), m.of(i, m.increment)
		top := m.scaleOf(i, next).top
		if top.IsZero() {
			continue
		}
		wide.AddScaledTo(change, next, -1, m.of(i, m.u))
		motion = max(motion, wide.Largest(change).Over(top))
		wide.Fill(change, next[0])
		wide.AddScaledTo(change, next, -1, change)
		motion = max(motion, wide.Largest(change).Over(top))
	}
	return motion
}

// addInterpolationError raises each cell's error to that of the curve within the step.
func (m *Method) addInterpolationError(species int, middle float64) {
	form := m.form(species)
	past.Blend(m.scratch, m.doubts, m.recent.nodes, species, form, middle)
	u, next, err := m.of(species, m.u), m.of(species, m.next), m.of(species, m.err)
	for j, doubt := range m.doubts {
		own := wide.New(doubt)
		if m.Density[species] {
			own = own.Mul(next[j])
			if doubt >= 1 && !m.inLogs[species] {
				own = next[j].Sub(u[j]).Abs()
			}
		}
		err[j] = wide.Max(err[j], own)
	}
}

func (m *Method) relativeError(species int, allowed float64) (worst float64) {
	next, err := m.of(species, m.next), m.of(species, m.err)
	scale := m.scaleOf(species, next)
	if (scale.lost && m.scaleOf(species, m.of(species, m.u)).lost) || wide.Largest(err).IsZero() {
		return 0
	}
	leeway := scale.leeway
	if m.inLogs[species] {
		// A logarithm is held relative to its change, and has its own rounding.
		const logRounding = 3e-14 // relative to the logarithm, after extrapolation
		level := scale.top.Log()
		leeway += math.Abs(level-wide.Largest(m.of(species, m.u)).Log()) + logRounding*math.Abs(level)/allowed
	}
	floor := scale.top.Scale(scale.floor)
	for j := range next {
		own, size := err[j], next[j].Abs()
		if size.Less(floor) {
			if m.inLogs[species] && size.Less(own) {
				own = size // however wrong its logarithm, it is small
			}
			size = floor
		}
		if scale.edged {
			size = size.Scale(cornerLeeway(next, j))
		}
		worst = max(worst, own.Over(size)/leeway)
		if m.followed[species*m.cells+j] {
			worst = max(worst, err[j].Over(next[j])/(tailLeeway+leeway-scale.leeway))
		}
	}
	return worst / allowed
}
