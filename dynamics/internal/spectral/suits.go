package spectral

import (
	"math"
	"slices"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/cosine"
)

const (
	// lowestShare of its mean is the least that a density may be anywhere. The
	// series' error is then still small beside the density itself.
	lowestShare = 3e-3
	// deepestShare of its own peak is the least that its mean may be. Below it,
	// logarithms take fewer steps, and lose less of the depth.
	deepestShare = 1e-9
)

// Suits reports whether the method could start from the coefficients u, with
// every density that many times above the least it may be.
func Suits(p *stepping.Problem, u []float64, margin float64) bool {
	n := len(u) / p.Species
	most := mostModes(p)
	if p.FixedPoints == 0 && n > most && tail(p, u, most, 0) > p.Tolerance {
		return false
	}
	return densitiesHigh(p, u, margin, cosine.New(n), make([]float64, n))
}

func densitiesHigh(p *stepping.Problem, u []float64, margin float64, transform *cosine.Transform, values []float64) bool {
	for i := range p.Species {
		own := u[i*len(values):][:len(values)]
		if p.Density[i] && !densityHigh(own, p.Peak[i], margin, transform, values) {
			return false
		}
	}
	return true
}

func densityHigh(series []float64, peak, margin float64, transform *cosine.Transform, values []float64) bool {
	mean, ripple := series[0], 0.0
	for _, c := range series[1:] {
		ripple += math.Abs(c)
	}
	least := margin * lowestShare * mean
	switch {
	case peak == 0:
		return mean == 0 && ripple == 0 // absent, and staying so
	case mean < max(margin*deepestShare*peak, stepping.SmallestSize), mean > stepping.HugeSize:
		return false
	case mean-ripple >= least:
		return true
	}
	transform.Values(values, series)
	return min(slices.Min(values), cosine.Sum(series, 0), cosine.Sum(series, math.Pi)) >= least
}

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
	if m.steps%stiffnessInterval != 0 || m.lastStep == 0 || m.FixedStep > 0 {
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
	var turn, speed float64
	for i := range m.Species {
		turn = max(turn, stepping.Distance(m.of(i, m.slope), m.of(i, m.nextSlope))/m.Size[i])
		speed = max(speed, stepping.Largest(m.of(i, m.slope))/m.Size[i])
	}
	return turn < shareOfUsual*math.Pow(m.Tolerance, 0.25)*speed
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
