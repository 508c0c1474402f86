package spectral

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// stiffnessInterval is how many steps pass between looks at the stiffness.
	stiffnessInterval = 16
	// stiffPatience, times the problem's, is how many stiff steps are put up with.
	stiffPatience = 32
	// crawl is a motion in one step, relative to size, that accuracy would never ask for.
	crawl = 0.01
)

// stiff reports whether stability, and not accuracy, has long held the step back.
func (m *Method) stiff() bool {
	if m.steps%stiffnessInterval != 0 || m.lastStep == 0 || m.FixedStep > 0 || m.cruising {
		return false
	}
	steps, held := stiffnessInterval, m.speed*m.lastStep < crawl && m.fastestRate()*m.lastStep > 1
	if m.Transport != nil {
		// Its stiffness grows with the grid, and so does the price of patience.
		steps, held = steps*m.points/gridSizes[0], held || m.barelyTurns()
	}
	if held {
		m.stiffSteps += steps
	} else {
		m.stiffSteps = max(m.stiffSteps-steps, 0)
	}
	return m.stiffSteps > stiffPatience*m.Patience
}

// barelyTurns reports whether the last step was far shorter than the motion asks
// for. An explicit flux costs the method its order long before its stability.
func (m *Method) barelyTurns() bool {
	const shareOfUsual = 0.2
	return m.turnShare(1) < shareOfUsual
}

// turnShare returns the mean change in the slopes over the last few steps, as a
// share of that in one of Krogstad's when only accuracy limits it.
func (m *Method) turnShare(steps int) float64 {
	from := m.point
	for range steps {
		from = from.earlier
	}
	var change, speed float64
	for i := range m.Species {
		change = max(change, floats.Distance(m.of(i, m.slope), m.of(i, from.slope), math.Inf(1))/m.Size[i])
		speed = max(speed, m.state.Speeds[i]/m.Size[i])
	}
	return change / (float64(steps) * speed * math.Sqrt(math.Sqrt(m.Tolerance)))
}

// fastestRate estimates the reaction's largest rate from the last step's two
// evaluations at its end (Hairer and Wanner, Solving ODEs II, IV.2).
func (m *Method) fastestRate() float64 {
	var change, distance float64
	for k := range m.u {
		size := m.Size[k/m.points]
		distance = max(distance, math.Abs(m.u[k]-m.stage[k])/size)
		change = max(change, math.Abs(m.rate[k]-m.rateC[k])/size)
	}
	if distance == 0 {
		return math.Inf(1) // the state no longer moves at all
	}
	return change / distance
}
