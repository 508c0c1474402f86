package words

import (
	"fmt"
	"math"

	"taustar/bifurcation"
)

func criticality(f bifurcation.NormalForm) string {
	if f.Beta2 < 0 {
		return "supercritical"
	}
	return "subcritical"
}

func undecided(reason string) string { return "The formula does not decide here: " + reason + "." }

// NormalForm says in words what is born at a crossing.
func NormalForm(f bifurcation.NormalForm) string {
	if f.Degeneracy != bifurcation.Nondegenerate {
		return undecided(f.Undecided)
	}
	direction, side := "forward", "Above"
	if f.Mu2 < 0 {
		direction, side = "backward", "Below"
	}
	orbit, because := "an unstable cycle", ""
	if f.Stable() {
		orbit = "a stable cycle"
	} else if f.Beta2 < 0 {
		because = ", unstable since other roots already are"
		orbit = "a cycle"
	}
	// Where the period is constant, as in the textbook's normal form, T2 is rounding.
	const level = 1e-9
	trend := "stays near"
	change := f.T2 * f.Crossing.Omega / math.Abs(f.Beta2)
	switch {
	case change > level:
		trend = "rises from"
	case change < -level:
		trend = "falls from"
	}
	return fmt.Sprintf("%s %s lies %s%s (%s, %s Hopf). Its period %s %s as it grows.", side, Assignment(f.Parameter, f.Value),
		orbit, because, direction, criticality(f), trend, Number(2*math.Pi/f.Crossing.Omega, 4))
}
