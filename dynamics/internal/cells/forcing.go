package cells

import (
	"math"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/term"
	"taustar/internal/wide"
)

// forcing counts the steps taken in spite of their error, because none could be
// shorter. A few carry a run over a jump in F, or lift a species off zero.
type forcing struct {
	steps int
	peaks [term.MaxSpecies]float64 // before the first of them
}

const (
	// mostForced is enough for a species that starts as the fifth power of time.
	mostForced = 64
	// forcingEnds with a step this many times the shortest.
	forcingEnds = 1000
)

// shortestStep still has a few digits when it is added to the time.
func (m *Method) shortestStep() float64 {
	const shareOfTime, shareOfUnit = 1e-13, 1e-15
	return shareOfTime*(m.t+m.Delay) + shareOfUnit/m.Rate
}

// force accepts the step just tried, or returns why not even that will do.
func (m *Method) force(species int, ratio, h float64) error {
	if math.IsInf(ratio, 1) && !m.stepIsFinite() {
		return m.findFault(species, h)
	}
	if m.FixedStep > 0 {
		return nil
	}
	if m.forced.steps == 0 {
		m.forced.peaks = m.Peak
	}
	m.forced.steps++
	if m.forced.steps > mostForced {
		return &stepping.Fault{Species: species}
	}
	peak := m.forced.peaks[species]
	if peak > 0 && wide.Largest(m.of(species, m.err)).Float64() > m.Tolerance*peak {
		m.Report(stepping.StepTooLong, species)
	}
	return nil
}

func (m *Method) stepIsFinite() bool { return wide.Largest(m.next).Add(wide.Largest(m.err)).Finite() }

// findFault looks for the first species whose rate cannot be computed after
// one Euler step, since the others only inherit the failure.
func (m *Method) findFault(species int, h float64) *stepping.Fault {
	fault := m.fault(species, m.partial[0], m.t+h)
	for i := m.Species - 1; i >= 0; i-- {
		if !wide.Largest(m.field.Rate(i)).Finite() {
			fault.Species = i
		}
	}
	return fault
}

// fault names the operation that fails at a state. The partials are left out,
// since they may be infinite where F is sound.
func (m *Method) fault(species int, u []wide.Float, t float64) *stepping.Fault {
	m.load(m.field, u, t, nil)
	m.field.Run()
	return &stepping.Fault{Species: species, Operation: m.field.DomainFault()}
}
