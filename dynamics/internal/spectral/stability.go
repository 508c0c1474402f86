package spectral

import (
	"math"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/term"
)

// Adams' steps are stable while h times an eigenvalue of the reaction is within these,
// along the negative axis and along the imaginary one.
const stableDecay, stableTurning = 0.5, 0.35

// highestCruiseRung keeps a step from reading its own end, and within the method's
// region of stability. Error control would notice that only once a mode that
// should be still had grown from rounding to the tolerance.
func (m *Method) highestCruiseRung() int {
	longest := rungStep(topRung)
	if len(m.Lags) > 0 {
		longest = m.Lags[0]
	}
	var means [term.MaxSpecies]float64
	for i := range m.Species {
		means[i] = m.u[i*m.points]
	}
	m.uniform.At(means[:])
	var even, wavy jacobian // for mode 0, and for short waves
	for k, p := range m.Terms.Partials {
		if m.Terms.Lag(p.Term) > 0 {
			continue
		}
		by, slope := m.Terms.Terms[p.Term].Species, m.uniform.Partial(k)
		even[p.Row][by] += slope
		if m.Terms.Sharp(p.Term) {
			wavy[p.Row][by] += slope
		}
	}
	longest = min(longest, even.stableStep(m.Species), wavy.stableStep(m.Species))
	if !(longest > stepping.SmallestSize) {
		longest = stepping.SmallestSize // also where a derivative is not finite
	}
	return rungBelow(longest)
}

// jacobian is the reaction's at the mean state, by the present terms alone.
type jacobian [term.MaxSpecies][term.MaxSpecies]float64

// stableStep estimates the eigenvalues from the diagonal, and from the loops
// between two species. Neither depends on the species' units.
func (a *jacobian) stableStep(species int) float64 {
	var decay, loop float64
	for i := range species {
		decay = max(decay, math.Abs(a[i][i]))
		for k := range i {
			loop = max(loop, math.Abs(a[i][k]*a[k][i]))
		}
	}
	return min(stableDecay/decay, stableTurning/math.Sqrt(loop))
}
