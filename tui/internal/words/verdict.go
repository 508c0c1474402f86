package words

import (
	"cmp"
	"fmt"
	"math"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/internal/names"
	"taustar/presets"
)

// The verdicts.
const (
	Stable        = "STABLE"
	Unstable      = "UNSTABLE"
	Critical      = "CRITICAL"
	NoEquilibrium = "NO EQUILIBRIUM"
	NotKnown      = "NOT KNOWN"
)

// Verdict is what the theory says of a study.
type Verdict struct {
	Word string
	Effect
	// Reason is for those who know the theory.
	Reason string
}

// Judge words a study. err is the error that came with it.
func Judge(study presets.Study, err error) Verdict {
	a := study.Analysis
	err = cmp.Or(err, study.Doubt)
	switch {
	case err != nil:
		return Verdict{NotKnown, plainly("What a small push does is not known: "+err.Error(), err.Error()), err.Error()}
	case a == nil:
		return noneFound(study)
	case a.Runaway != bifurcation.NoRunaway:
		cause := runawayCause(a.Runaway)
		return Verdict{Unstable, runawayEffect(cause), "infinitely many modes grow: " + cause}
	case a.Stable:
		return Verdict{Stable, calm(a, study.Hopf), whyStable(a)}
	case a.SaddleNode && a.UnstableRoots == 0:
		return Verdict{Critical, undecidedEffect("saddle-node"), saddleNode}
	case a.SaddleNode:
		return Verdict{Unstable, effect(disturbed(a), "saddle-node", "leave the equilibrium"), saddleNode + " and " + Count(a.UnstableRoots, "root") + " to its right"}
	case a.MultipleRoot && a.UnstableRoots == 0:
		return Verdict{Critical, undecidedEffect("equilibria meet"), "three or more equilibria meet here, as at a pitchfork, with a root at 0"}
	case a.UnstableRoots == 0:
		return Verdict{Critical, undecidedEffect("neutral root"), "a root lies on the imaginary axis, so linear theory does not decide"}
	case !a.System.Model().HasDelay():
		return Verdict{Unstable, upset(study), whyUnstable(a, len(study.Totals))}
	case a.Critical == nil:
		return Verdict{Unstable, upset(study), H1(a)}
	}
	return Verdict{Unstable, upset(study), againstCritical(a) + ": " + whatGrows(a, study.Hopf)}
}

// runawayCause says why infinitely many modes are unstable.
func runawayCause(r bifurcation.Runaway) string {
	if r == bifurcation.DelayedFlux {
		return "a delayed flux outweighs diffusion"
	}
	return "transport acts as diffusion run backward"
}

// tauIs writes "τ = 3".
func tauIs(a *bifurcation.Analysis, value string) string {
	return Tied(DelaySymbol(a.System) + " = " + value)
}

const saddleNode = "a saddle-node, where two equilibria meet, with a root at 0"

func unstableModes(a *bifurcation.Analysis) (modes []int) {
	for n, m := range a.Modes {
		if m.Unstable > 0 {
			modes = append(modes, n)
		}
	}
	return modes
}

// whatGrows describes an equilibrium beyond τ*. hopf is the normal form there, or nil.
func whatGrows(a *bifurcation.Analysis, hopf *bifurcation.NormalForm) (text string) {
	modes := unstableModes(a)
	switch {
	case a.Critical.Omega == 0:
		return fmt.Sprintf("a real root of mode %d has passed zero", a.Critical.Mode)
	case !a.System.Model().HasSpace():
		text = "it oscillates"
	case len(modes) == 1:
		text = fmt.Sprintf("mode %d oscillates", modes[0])
	default:
		return "modes " + runs(modes) + " oscillate"
	}
	if hopf != nil && hopf.Degeneracy == bifurcation.Nondegenerate && modes[0] == a.Critical.Mode {
		text += ", " + criticality(*hopf) + " Hopf"
	}
	return text
}

// whyUnstable describes an equilibrium of a model without a τ. If it has no fixed delay
// either, that is by its fastest root.
func whyUnstable(a *bifurcation.Analysis, totals int) string {
	if a.System.LongestDelay() > 0 {
		return withFixedDelays(a)
	}
	fastest := a.RightmostWithoutDelay()
	root := Tied("λ = " + Complex(fastest.Lambda, 3, true))
	swings := imag(fastest.Lambda) != 0
	switch {
	case a.System.Model().HasSpace() && swings:
		return fmt.Sprintf("swings grow, fastest in mode %d: %s", fastest.Mode, root)
	case a.Modes[0].StableWithoutDelay():
		return H1(a)
	case swings:
		return "small swings grow, so it spirals outward: " + root
	case a.Modes[0].Unstable < len(a.Equilibrium)-totals && a.Modes[0].Unstable%2 == 1:
		return "a saddle, which a small push leaves: " + root
	}
	return "a small push grows without swinging: " + root
}

// withFixedDelays goes by the roots without them. A root at 0 is one for any delay,
// so what the delays alone have moved across is a pair.
func withFixedDelays(a *bifurcation.Analysis) string {
	who, count := "it", Count(a.UnstableRoots, "unstable root")
	modes := unstableModes(a)
	if a.System.Model().HasSpace() && len(modes) == 1 {
		who = fmt.Sprint("mode ", modes[0])
	} else if a.System.Model().HasSpace() {
		who = "modes " + runs(modes)
	}
	if real(a.RightmostWithoutDelay().Lambda) < 0 {
		return "the delay makes " + who + " oscillate, with " + count
	}
	return "small disturbances grow, as they would without the delay: " + count
}

// withoutDelay is "at τ = 0", unless that has no meaning.
func withoutDelay(a *bifurcation.Analysis) string {
	if a.ZeroDelayUndefined {
		return "for small " + DelaySymbol(a.System)
	}
	return "at " + tauIs(a, "0")
}

func againstCritical(a *bifurcation.Analysis) string {
	τ, relation := a.System.Tau(), ">"
	if τ < a.Critical.Tau {
		relation = "<"
	}
	here, critical := Number(τ, 8), Delay(a.Critical.Tau)
	if Delay(τ) == critical {
		here, critical = Number(τ, 10), Number(a.Critical.Tau, 10) // five digits would look equal
	}
	return tauIs(a, here) + " " + relation + " " + Tied(DelaySymbol(a.System)+"* = "+critical)
}

// stableUntil writes " until τ = 25.429", or nothing if no end is known.
func stableUntil(a *bifurcation.Analysis) string {
	τ := a.System.Tau()
	for _, interval := range a.StableIntervals {
		if interval.From <= τ && τ < interval.To && interval.To < a.KnownTo {
			return " until " + tauIs(a, Delay(interval.To))
		}
	}
	return ""
}

func whyStable(a *bifurcation.Analysis) string {
	τ, until := a.System.Tau(), stableUntil(a)
	switch {
	case !a.System.Model().HasDelay():
		return "every root has " + Tied("Re λ < 0") + ", so small disturbances fade"
	case a.RunsAwayWithDelay:
		return "only " + withoutDelay(a) + ": any delay makes infinitely many modes grow"
	case !a.StableWithoutDelay:
		return "it is not stable " + Untied(withoutDelay(a)) + ", but the delay makes it so" + until
	case a.Critical != nil && τ < a.Critical.Tau:
		return againstCritical(a) + ": small disturbances fade"
	case a.Critical != nil:
		return againstCritical(a) + ", but stable again" + until
	case until != "":
		return "no root crosses: it is stable" + until + ", where it ceases to exist"
	case !math.IsInf(a.KnownTo, 1):
		return "no root crosses up to " + tauIs(a, Number(a.KnownTo, 4)) + ", the last delay examined"
	}
	if a.System.Terms().HasOtherDelays() {
		return "no root can cross, so it is stable for every " + DelaySymbol(a.System)
	}
	return "no root can cross, so it is stable for every delay"
}

// UnstableRoots counts them, as far as they can be.
func UnstableRoots(a *bifurcation.Analysis) string {
	if a.Runaway != bifurcation.NoRunaway {
		return "infinitely many roots"
	}
	modes := unstableModes(a)
	count := Count(a.UnstableRoots, "root")
	if a.ModesTruncated && len(modes) > 0 && goesOn(a, modes) {
		count += fmt.Sprintf(" in the first %d modes, and more beyond", len(a.Modes))
	}
	return count
}

// CriticalDelay writes τ* and its mode, or why there is none.
func CriticalDelay(a *bifurcation.Analysis) string {
	switch {
	case a.Critical != nil && a.System.Model().HasSpace():
		return fmt.Sprintf("%s (mode %d)", Delay(a.Critical.Tau), a.Critical.Mode)
	case a.Critical != nil:
		return Delay(a.Critical.Tau)
	case !a.System.Model().HasDelay():
		return "none (no delay to vary)"
	case a.RunsAwayWithDelay && a.StableWithoutDelay:
		return "0 (shortest waves)"
	case !a.StableWithoutDelay:
		return "none (not stable " + Untied(withoutDelay(a)) + ")"
	}
	return "none (no crossing)"
}

// Assignment writes a parameter's critical value, as in "β = 0.29512".
func Assignment(parameter string, value float64) string {
	if parameter == dynamics.Delay {
		return Tied("τ = " + Delay(value))
	}
	return Equation(names.Symbol(parameter), value, 5)
}
