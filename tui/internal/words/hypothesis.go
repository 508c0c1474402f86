package words

import (
	"fmt"
	"slices"
	"strings"

	"taustar/bifurcation"
	"taustar/dynamics"
)

// Hypothesis is the papers' name for every mode being stable without delay.
func Hypothesis(s *dynamics.System) string {
	if isLocalVariant(s) {
		return "H2"
	}
	return "H1"
}

// SetName is the papers' name for W1, W2 or W3, which has a prime in the local model.
func SetName(s *dynamics.System, set int) string {
	if isLocalVariant(s) {
		return fmt.Sprintf("W%d′", set)
	}
	return fmt.Sprintf("W%d", set)
}

func isLocalVariant(s *dynamics.System) bool { return s.Local() && s.Model().HasMean() }

// H1 says whether every mode is stable without delay, and if not, which is not.
func H1(a *bifurcation.Analysis) string {
	if a.StableWithoutDelay {
		return Hypothesis(a.System) + " holds: every mode is stable " + Untied(withoutDelay(a))
	}
	var steady, swinging, neutral []int
	for n, m := range a.Modes {
		switch {
		case m.UnstableWithoutDelay%2 == 1:
			steady = append(steady, n)
		case m.UnstableWithoutDelay > 0:
			swinging = append(swinging, n)
		case !m.StableWithoutDelay():
			neutral = append(neutral, n)
		}
	}
	subject := func(modes []int, one, many string) string {
		switch {
		case !a.System.Model().HasSpace():
			return "it " + one
		case len(modes) == 1:
			return fmt.Sprintf("mode %d %s", modes[0], one)
		case a.ModesTruncated && goesOn(a, modes):
			return "modes " + runs(modes) + ", … " + many
		}
		return "modes " + runs(modes) + " " + many
	}
	prefix, when := "", ""
	if a.System.Model().HasDelay() {
		prefix, when = Hypothesis(a.System)+" fails: ", " even "+withoutDelay(a)
	}
	switch {
	case a.SaddleNode:
		return prefix + saddleNode
	case a.Runaway != bifurcation.NoRunaway && len(steady)+len(swinging)+len(neutral) == 0:
		return prefix + "short waves are not held in check"
	case slices.Contains(steady, 0):
		return prefix + "a saddle, which mode 0 leaves" + when
	case len(steady) > 0 && a.Modes[0].StableWithoutDelay():
		return prefix + subject(steady, "grows", "grow") + when + " (Turing instability)"
	case len(steady)+len(swinging) > 0:
		return prefix + subject(slices.Sorted(slices.Values(append(steady, swinging...))), "is unstable", "are unstable") + when
	case len(neutral) > 0:
		return prefix + subject(neutral, "has a root", "have roots") + " on the axis" + strings.Replace(when, " even", "", 1)
	}
	return "this equilibrium does not exist at " + Untied(tauIs(a, "0"))
}
