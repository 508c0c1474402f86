package words

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/internal/names"
	"taustar/presets"
	"taustar/tui/internal/canvas"
)

// The verdicts.
const (
	Stable        = "STABLE"
	Unstable      = "UNSTABLE"
	Critical      = "CRITICAL"
	NoEquilibrium = "NO EQUILIBRIUM"
	NotKnown      = "NOT KNOWN"
)

// VerdictStyle returns the colour that goes with a verdict's word.
func VerdictStyle(t *canvas.Theme, word string) canvas.Style {
	switch word {
	case Stable:
		return t.Stable
	case Unstable:
		return t.Unstable
	}
	return t.Caution
}

// Verdict gives a study's word and sentence. err is the error that came with it.
func Verdict(study presets.Study, err error) (word, sentence string) {
	a := study.Analysis
	switch err := cmp.Or(err, study.Doubt); {
	case err != nil:
		return NotKnown, err.Error()
	case a == nil:
		return NoEquilibrium, noneFound(study)
	case a.Stable:
		return Stable, whyStable(a)
	case a.SaddleNode && a.UnstableRoots == 0:
		return Critical, saddleNode
	case a.SaddleNode:
		return Unstable, saddleNode + " and " + Count(a.UnstableRoots, "root") + " to its right"
	case a.UnstableRoots == 0:
		return Critical, "a root lies on the imaginary axis, so linear theory does not decide"
	case !a.System.Model().HasDelay():
		return Unstable, whyUnstable(a)
	case a.Critical == nil:
		return Unstable, H1(a)
	}
	return Unstable, againstCritical(a) + ": " + whatGrows(a, study.Hopf)
}

const saddleNode = "a saddle-node, where two equilibria meet, with a root at 0"

// outsideRange names each species that needs a wider range, and one that would do for them all.
func outsideRange(species []dynamics.Species, u []float64) string {
	var names []string
	low, high := 0.0, 0.0
	for i, s := range species {
		if u[i] >= s.Min && u[i] <= s.Max && (u[i] != 0 || !s.Positive()) {
			continue
		}
		names = append(names, s.Name)
		reach := math.Pow10(int(math.Ceil(math.Log10(2 * cmp.Or(math.Abs(u[i]), 0.5)))))
		high = max(high, reach)
		if u[i] <= 0 {
			low = min(low, -reach)
		}
	}
	return fmt.Sprintf("none in range, but one lies at %s: admit it with %s for %s", Tied(State(u, 5)),
		Tied(fmt.Sprintf("range = [%g, %g]", low, high)), strings.Join(names, " and "))
}

// whatGrows describes an equilibrium beyond τ*. hopf is the normal form there, or nil.
func whatGrows(a *bifurcation.Analysis, hopf *bifurcation.NormalForm) (text string) {
	var modes []int
	for n, m := range a.Modes {
		if m.Unstable > 0 {
			modes = append(modes, n)
		}
	}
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

// whyUnstable describes an equilibrium of a model without a delay, by its fastest root.
func whyUnstable(a *bifurcation.Analysis) string {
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
	case a.Modes[0].Unstable < len(a.Equilibrium) && a.Modes[0].Unstable%2 == 1:
		return "a saddle, which a small push leaves: " + root
	}
	return "a small push grows without swinging: " + root
}

// withoutDelay is "at τ = 0", unless that has no meaning.
func withoutDelay(a *bifurcation.Analysis) string {
	if a.ZeroDelayUndefined {
		return "for small delays"
	}
	return "at " + Tied("τ = 0")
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
	return Tied("τ = "+here) + " " + relation + " " + Tied("τ* = "+critical)
}

func whyStable(a *bifurcation.Analysis) string {
	τ, until := a.System.Tau(), ""
	for _, interval := range a.StableIntervals {
		if interval.From <= τ && τ < interval.To && !math.IsInf(interval.To, 1) {
			until = " until " + Tied("τ = "+Delay(interval.To))
		}
	}
	switch {
	case !a.System.Model().HasDelay():
		return "every root has " + Tied("Re λ < 0") + ", so small disturbances fade"
	case !a.StableWithoutDelay:
		return "it is not stable " + Untied(withoutDelay(a)) + ", but the delay makes it so" + until
	case a.Critical != nil && τ < a.Critical.Tau:
		return againstCritical(a) + ": small disturbances fade"
	case a.Critical != nil:
		return againstCritical(a) + ", but stable again" + until
	case until != "":
		return "no root crosses: it is stable" + until + ", where it ceases to exist"
	case !math.IsInf(a.KnownTo, 1):
		return "no root crosses up to " + Tied("τ = "+Number(a.KnownTo, 4)) + ", the last delay examined"
	}
	return "no root can cross, so it is stable for every delay"
}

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
		case a.ModesTruncated && modes[len(modes)-1] == len(a.Modes)-1:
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
	case slices.Contains(steady, 0):
		return prefix + "a saddle, which mode 0 leaves" + when
	case len(steady) > 0 && a.Modes[0].StableWithoutDelay():
		return prefix + subject(steady, "grows", "grow") + when + " (Turing instability)"
	case len(steady)+len(swinging) > 0:
		return prefix + subject(slices.Sorted(slices.Values(append(steady, swinging...))), "is unstable", "are unstable") + when
	case len(neutral) > 0:
		return prefix + subject(neutral, "has a root", "have roots") + " on the axis" + strings.Replace(when, " even", "", 1)
	}
	return "this equilibrium does not exist at τ = 0"
}

// CriticalDelay writes τ* and its mode, or why there is none.
func CriticalDelay(a *bifurcation.Analysis) string {
	switch {
	case a.Critical != nil && a.System.Model().HasSpace():
		return fmt.Sprintf("%s (mode %d)", Delay(a.Critical.Tau), a.Critical.Mode)
	case a.Critical != nil:
		return Delay(a.Critical.Tau)
	case !a.System.Model().HasDelay():
		return "none (no delay)"
	case !a.StableWithoutDelay:
		return "none (" + Hypothesis(a.System) + " fails)"
	}
	return "none (no crossing)"
}

// Assignment writes a parameter's critical value, as in "β = 0.29512".
func Assignment(parameter string, value float64) string {
	if parameter == dynamics.Delay {
		return Tied("τ = " + Delay(value))
	}
	return Tied(names.Symbol(parameter) + " = " + Number(value, 5))
}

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
	direction, side := "Forward", "above"
	if f.Mu2 < 0 {
		direction, side = "Backward", "below"
	}
	orbit, because := "an unstable orbit", ""
	if f.Stable() {
		orbit = "a stable orbit"
	} else if f.Beta2 < 0 {
		because = ", unstable since other roots already are"
		orbit = "an orbit"
	}
	trend := "rises"
	if f.T2 < 0 {
		trend = "falls"
	}
	return fmt.Sprintf("%s and %s: %s lies %s %s%s. Its period %s from %s as it grows.", direction, criticality(f),
		orbit, side, Assignment(f.Parameter, f.Value), because, trend, Number(2*math.Pi/f.Crossing.Omega, 4))
}

// Status names the kind of answer at a point of a sweep.
func Status(m *dynamics.Model, s bifurcation.Status) string {
	if !m.HasDelay() && s > bifurcation.NoEquilibrium {
		return stability(s == bifurcation.AlwaysStable)
	}
	return [...]string{"not known", "no equilibrium", "H1 fails", "stable for every τ", "has a τ*"}[s]
}

// Edge says what changes at an edge of a diagram.
func Edge(m *dynamics.Model, e bifurcation.Edge) string {
	text := "below: " + Status(m, e.Below) + "; above: " + Status(m, e.Above)
	if e.Fold {
		return "the equilibrium ends (" + text + ")"
	}
	return text
}
