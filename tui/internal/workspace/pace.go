package workspace

import (
	"math"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

// At the usual speed a cycle takes about a second, and a fifth of the view's width.
const (
	cyclesAcross                 = 5
	fewestPerCycle, mostPerCycle = 12, 20 // columns
	slowestSpeed, fastestSpeed   = -2, 4  // doublings
	// A new step rescales the whole picture, so it is kept until it is off by this factor.
	stepTolerance = 1.45
	// A period far beyond the theory's guess is one of brief outbreaks, which
	// longer steps would pass over. So the guess is corrected by no more than this.
	mostCorrection = 4
	// A motion with no cycle after so many expected ones is shown twice as fast, up to a limit.
	patience, mostHaste = 5, 8
)

// pace turns a run's time into columns.
type pace struct {
	// expected is the theory's guess at the period. A measured one corrects it by
	// a factor, which carries over to nearby values.
	expected, correction float64
	haste                float64 // the factor for a motion without cycles
	step                 float64
	owed                 float64 // the fraction of a column left over from the last frame
}

func (p *pace) cycle() float64 { return p.expected * p.correction }

func newPace(expected float64) pace { return pace{expected: expected, correction: 1, haste: 1} }

func (p *pace) measured(period float64) {
	p.correction, p.haste = min(period/p.expected, mostCorrection), 1
}

// expect takes the theory's guess for new values.
func (p *pace) expect(cycle float64) {
	ratio := cycle / p.expected
	if max(ratio, 1/ratio) > stepTolerance {
		p.correction = 1
	}
	p.expected, p.haste = cycle, 1
}

// follow adapts to what a run has shown, over the time since its last change.
func (p *pace) follow(o dynamics.Outcome, elapsed float64) {
	switch {
	case o.Pattern == dynamics.Periodic:
		p.measured(o.Period)
	case o.Cycles >= words.IrregularCycles && o.Span/float64(o.Cycles) < p.cycle():
		p.measured(o.Span / float64(o.Cycles))
	case o.Pattern == dynamics.Equilibrium, o.Pattern == dynamics.Extinct: // its fading is worth watching
	case o.Cycles == 0 && elapsed > patience*p.haste*p.cycle():
		p.haste = min(2*p.haste, mostHaste)
	}
}

func columnsPerCycle(width int) float64 {
	return min(max(math.Floor(float64(width)/cyclesAcross), fewestPerCycle), mostPerCycle)
}

// stepFor returns the time between columns in a view of a width.
func (p *pace) stepFor(width int) float64 {
	const roundingUp = 1.1 // what Ceiling adds on average
	wanted := p.haste * p.cycle() / columnsPerCycle(width)
	if wanted > stepTolerance*p.step || wanted < p.step/stepTolerance {
		p.step = chart.Ceiling(wanted/roundingUp, chart.Fine)
	}
	return p.step
}

// take returns the whole columns among so many more, and owes the rest.
func (p *pace) take(columns float64) int {
	const rounding = 1e-6
	whole, owed := math.Modf(p.owed + columns + rounding)
	p.owed = owed
	return int(whole)
}

// ChangeSpeed halves or doubles the pace.
func (w *Workspace) ChangeSpeed(direction int) {
	speed := w.Scene.Speed + direction
	if speed < slowestSpeed || speed > fastestSpeed {
		w.Refuse("The speed goes no further. f skips a slow transient.")
		return
	}
	w.Scene.Speed = speed
}
