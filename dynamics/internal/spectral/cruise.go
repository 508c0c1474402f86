package spectral

import (
	"math"

	"taustar/dynamics/internal/stepping"
)

// cruise is a stretch of a run that takes Adams' steps. Where the motion is smooth
// they are longer than Krogstad's, for half the work. Wherever it is not, at a kink,
// a jump or a stiff phase, the cruise ends.
type cruise struct {
	cruising bool
	// taken counts the steps of the present kind on the present curve.
	taken int
	// wait is how many of Krogstad's are taken before a cruise. It doubles after one that ends soon.
	wait int
	// worstLately is the worst error ratio since the last review, and worstHeld that of
	// the held steps, which are all of one length.
	worstLately, worstHeld float64
	held                   int
	// climbing says that the step has only just begun, or been lengthened.
	climbing bool
}

const (
	leastCruiseWait, mostCruiseWait = adamsOrder, 256
	// longCruise has paid for its start.
	longCruise = 32
	// The step is reviewed after reviewInterval. A change costs a few steps, so once
	// it has had to be shortened, a small gain must hold for longHold, about a cycle.
	reviewInterval, longHold = adamsOrder, 32
	// correctionShare of the correction stands for the error of a step.
	correctionShare = 0.5
	// One rung multiplies that by 2^bitsPerRung. A change aims at cruiseRatio of what is allowed.
	bitsPerRung = adamsOrder / rungsPerDoubling
	cruiseRatio = 0.7
	// A change of more rungs would rest on rates that lie too far off. The climb also
	// has to stay slow for a mode that only diffuses, whose curve no correction tests.
	longestClimb, longestDescent = 2, 3
	// One of Krogstad's steps costs as much as one of Adams' that is costRungs shorter.
	// At an equal error, Adams' is about accuracyRungs longer.
	costRungs, accuracyRungs = 4, 4
)

// mayCruise leaves out a corner in F, which Adams' fewer looks could pass over, and
// transport, whose explicit part only Krogstad's method keeps stable.
func mayCruise(p *stepping.Problem) bool {
	return p.FixedStep == 0 && p.Transport == nil && p.Terms.Smooth()
}

// considerCruise follows one of Krogstad's steps, and begins a cruise if that is likely to pay.
func (m *Method) considerCruise(stop float64) {
	if !m.mayCruise || m.taken < m.wait || m.stiffSteps > 0 || stop-m.t < adamsOrder*m.h {
		return
	}
	var ages [adamsOrder]float64
	for k, p := adamsOrder-1, m.point; k >= 0; k, p = k-1, p.earlier {
		ages[k] = m.t - p.t
	}
	if !evenEnough(&ages, m.h) {
		return
	}
	rung := min(m.rung, m.highestCruiseRung())
	if rung < m.rung-costRungs {
		m.giveUpCruise()
		return
	}
	m.setRung(rung)
	m.respace(&ages, m.h)
	m.cruise = cruise{cruising: true, wait: m.wait, climbing: true}
}

// evenEnough reports whether points of those ages span most of seven steps of h, and
// have no sliver between them. A polynomial through both its ends would swing wildly.
func evenEnough(ages *[adamsOrder]float64, h float64) bool {
	const leastSpan, leastGap = 5, 0.1 // in steps
	for k := range adamsOrder - 1 {
		if ages[k]-ages[k+1] < leastGap*h {
			return false
		}
	}
	return ages[0] >= leastSpan*h
}

// giveUpCruise is leaveCruise for one that does not pay.
func (m *Method) giveUpCruise() {
	m.wait = min(2*m.wait, mostCruiseWait)
	m.leaveCruise()
}

func (m *Method) leaveCruise() {
	if m.cruising {
		m.setRung(m.rung - accuracyRungs)
		m.lastStep = 0 // there is no cubic to compare the next with
		if m.taken >= longCruise {
			m.wait = leastCruiseWait
		}
	}
	m.cruise = cruise{wait: m.wait}
}

// tryCruise attempts a pair of Adams' steps, which stand or fall by the second's
// correction. Any surprise in the first one's rate is in that, seven times over.
func (m *Method) tryCruise() (accepted bool, err error) {
	h := m.h
	w := m.adams.weightsFor(h, m.damping)
	middle := m.predictAndCorrect(m.point, w, h)
	m.remember(middle)
	next := m.predictAndCorrect(middle, w, h)
	ratio := correctionShare * m.errorRatio(h)
	sound := ratio <= 1 && !m.rings(h)
	if sound && m.densitiesHigh(next) {
		m.worstLately = max(m.worstLately, ratio)
		m.held, m.taken = m.held+stepping.RoutineSteps, m.taken+stepping.RoutineSteps
		m.accept(next, h)
		return true, nil
	}
	m.Past.Pop()
	switch {
	case sound:
		return false, stepping.ErrUnsuited
	case ratio <= 1:
		m.giveUpCruise()
	default:
		m.shortenCruise(ratio)
	}
	return false, nil
}

// shortenCruise follows a pair of steps whose error was that many times too large.
func (m *Method) shortenCruise(ratio float64) {
	m.rejections++
	rungs := rungsWithin(ratio)
	if m.rejections > 1 || rungs < -longestDescent {
		m.giveUpCruise()
	} else {
		m.changeCruise(rungs)
	}
}

// rings reports whether some species' correction is large beside its own motion.
// It is then nearly at rest, and the method's spurious solutions outlast the true
// one. They could carry it across a level that it should only approach.
func (m *Method) rings(h float64) bool {
	const mostShare = 0.01
	for i, own := range m.norms {
		if own.Error > mostShare*h*(m.state.Speeds[i]+own.Slope) {
			return true
		}
	}
	return false
}

// rungsWithin returns how many rungs up, or else down, an error ratio would be about the one aimed at.
func rungsWithin(ratio float64) int {
	const far = 16 * bitsPerRung // bits
	_, bits := math.Frexp(min(max(ratio/cruiseRatio, 1.0/(1<<far)), 1<<far))
	return int(math.Floor(-float64(bits) / bitsPerRung))
}

// reviewCruise lengthens the step if it can, or ends a cruise that no longer pays.
func (m *Method) reviewCruise() {
	m.worstHeld = max(m.worstHeld, m.worstLately)
	spare := rungsWithin(m.worstLately)
	m.worstLately = 0
	if spare <= longestClimb {
		if !m.climbing && m.held < longHold {
			return
		}
		spare = max(rungsWithin(m.worstHeld), 0) // only a step that fails is shortened for its error
	}
	room := m.highestCruiseRung() - m.rung
	// Steps that barely turn, or barely err, are held back by limits that Krogstad's do not have.
	const leastTurn, leastTurnAtLimit = 0.04, 0.15 // shares of theirs
	turn := m.turnShare(adamsOrder - 1)
	wasteful := turn < leastTurnAtLimit || spare > costRungs+accuracyRungs
	if room < -longestDescent || !(turn > leastTurn) || (room <= 0 && wasteful) {
		m.giveUpCruise()
		return
	}
	m.changeCruise(min(spare, room, longestClimb))
}

// changeCruise starts to hold the step that is so many rungs away.
func (m *Method) changeCruise(rungs int) {
	m.held, m.worstHeld, m.worstLately, m.climbing = 0, 0, 0, rungs > 0
	if rungs == 0 {
		return
	}
	var ages [adamsOrder]float64
	for k := range ages {
		ages[k] = float64(adamsOrder-1-k) * m.h
	}
	m.setRung(m.rung + rungs)
	m.respace(&ages, m.h)
}
