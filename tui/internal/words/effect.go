package words

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/internal/term"
	"taustar/presets"
)

// NoMode stands where a sentence is not about one mode.
const NoMode = -1

// Effect says what happens to the populations, in the model's own words, with the technical name last.
type Effect struct {
	// Wordings are ever shorter.
	Wordings []string
	// Mode is the one whose shape illustrates it, or NoMode.
	Mode int
}

// effect has a subject do each of ever shorter things, whose first word is a plural verb.
// The last resort shortens the subject too.
func effect(who cast, name string, actions ...string) Effect {
	e := Effect{Mode: NoMode}
	if name != "" {
		name = " (" + name + ")"
	}
	for _, action := range actions {
		e.Wordings = append(e.Wordings, who.do(action)+name)
	}
	e.Wordings = append(e.Wordings, who.briefly().do(actions[len(actions)-1])+name)
	return e
}

// plainly is an effect with no subject.
func plainly(wordings ...string) Effect { return Effect{wordings, NoMode} }

// cast is the subject of a sentence.
type cast struct {
	name   string
	plural bool
	// brief is a shorter name, which is plural, or else empty.
	brief string
}

func (c cast) briefly() cast {
	if c.brief == "" {
		return c
	}
	return cast{name: c.brief, plural: true}
}

func (c cast) do(action string) string {
	if c.plural {
		return c.name + " " + action
	}
	end := strings.IndexAny(action+" ", " ,:")
	return c.name + " " + action[:end] + "s" + action[end:]
}

// everyone is "Prey and predator". A symbol keeps its case.
func everyone(m *dynamics.Model) cast {
	first := m.Species[0]
	switch {
	case len(m.Species) > 2:
		return cast{fmt.Sprintf("All %d species", len(m.Species)), true, "All"}
	case len(m.Species) == 2 && (first.About == "" || first.About == m.Species[1].About):
		return cast{first.Symbol + " and " + m.Species[1].Symbol, true, "Both"}
	case len(m.Species) == 2:
		return cast{capitalised(first.About) + " and " + Called(m.Species[1]), true, "Both"}
	case first.About == "":
		return cast{name: first.Symbol}
	}
	return cast{name: "The " + first.About, plural: plural.MatchString("the " + first.About)}
}

// disturbed are those whom an instability moves. That is known to be everyone only
// if each species acts on every other, directly or not.
func disturbed(a *bifurcation.Analysis) cast {
	table, count := a.System.Terms(), len(a.Equilibrium)
	var acts [dynamics.MaxSpecies][dynamics.MaxSpecies]bool
	point := table.Point()
	point.At(a.Equilibrium)
	for k, p := range table.Partials {
		if point.Partial(k) != 0 {
			acts[p.Row][table.Terms[p.Term].Species] = true
		}
	}
	reaches := term.Reaches(count, func(on, by int) bool { return acts[on][by] })
	if slices.ContainsFunc(reaches[:count], func(reach uint) bool { return reach != 1<<count-1 }) {
		return cast{"At least one species", false, "Some"}
	}
	return everyone(a.System.Model())
}

// calm describes a stable equilibrium.
func calm(a *bifurcation.Analysis, hopf *bifurcation.NormalForm) Effect {
	const settle, brief = "settle again after a small push", "settle"
	who, until := everyone(a.System.Model()), stableUntil(a)
	switch {
	case !a.System.Model().HasDelay():
	case a.RunsAwayWithDelay:
		return effect(who, "runaway", settle+", but only without delay", brief+", but only without delay")
	case !a.StableWithoutDelay:
		return effect(who, "", settle+", thanks to the delay"+until, brief+", thanks to the delay"+until, brief+until)
	case a.Critical != nil && a.System.Tau() >= a.Critical.Tau:
		return effect(who, "stable again"+until, settle+", even at this delay", brief+" here too")
	case nearOnset(a, hopf) && hopf.Beta2 > 0:
		return effect(who, "subcritical", settle+", but may not after a large one", brief+", if the push is small")
	case a.Critical != nil:
		return effect(who, "delay below "+DelaySymbol(a.System)+"*", settle, brief)
	case math.IsInf(a.KnownTo, 1) && until == "":
		return effect(who, "", settle+", at any delay "+DelaySymbol(a.System), settle)
	}
	return effect(who, "", settle)
}

// nearOnset reports whether the normal form at τ* still speaks for the present delay:
// that is close, and the orbit which it predicts is small beside every density.
func nearOnset(a *bifurcation.Analysis, hopf *bifurcation.NormalForm) bool {
	const closeShare, smallShare = 0.1, 0.5
	if hopf == nil || hopf.Degeneracy != bifurcation.Nondegenerate {
		return false
	}
	past := math.Abs(a.System.Tau() - hopf.Value)
	amplitude := 2 * math.Sqrt(past/math.Abs(hopf.Mu2))
	for i, s := range a.System.Model().Species {
		if hopf.Beta2 < 0 && s.Positive() && amplitude*cmplx.Abs(hopf.Shape[i]) > smallShare*a.Equilibrium[i] {
			return false
		}
	}
	return past <= closeShare*hopf.Value
}

// upset describes an unstable equilibrium. Linear theory shows only how it is left,
// so a cycle is promised only where the normal form has one.
func upset(study presets.Study) Effect {
	// Far past τ*, pairs of roots may have met and become real.
	const farPast = 3
	const leave = "leave the equilibrium"
	a, hopf := study.Analysis, study.Hopf
	who, modes, model := disturbed(a), unstableModes(a), a.System.Model()
	realRoot := func(n int) bool { return a.Modes[n].Unstable%2 == 1 }
	wasUnstable := func(n int) bool { return a.Modes[n].UnstableWithoutDelay > 0 }
	byDelay := !slices.ContainsFunc(modes, wasUnstable) && !slices.ContainsFunc(modes, realRoot)
	undelayed := a.System.LongestDelay() == 0
	fastest := bifurcation.Root{Lambda: -1} // with no delay at all
	if !a.StableWithoutDelay {
		fastest = a.RightmostWithoutDelay()
	}
	byDelay = byDelay || (!model.HasDelay() && real(fastest.Lambda) < 0) // by fixed delays
	switch {
	case len(modes) == 0:
		return effect(who, "", leave)
	case undelayed && imag(fastest.Lambda) != 0:
		return swinging(a, who, "start to swing", "", modes)
	case a.Modes[0].Unstable == 0 && (undelayed || !slices.ContainsFunc(modes, func(n int) bool { return !realRoot(n) })):
		e := effect(who, modesNamed(a, "Turing", modes), "start to form a pattern, crowded in some places and sparse in others", "start to form a pattern", "turn patchy")
		if len(modes) == 1 {
			e.Mode = modes[0]
		}
		return e
	case realRoot(0) && (!undelayed || a.Modes[0].Unstable < len(model.Species)-len(study.Totals)):
		return effect(who, "saddle", leave+" at the least push", leave)
	case undelayed:
		return effect(who, "", leave+" at the least push, without swinging", leave)
	case !byDelay && real(fastest.Lambda) > 0:
		return effect(who, modesNamed(a, "", modes), leave+", even without delay", leave)
	case !byDelay:
		return effect(who, modesNamed(a, "", modes), leave)
	case a.Critical != nil && a.System.Tau() > farPast*a.Critical.Tau:
		τ := DelaySymbol(a.System)
		return effect(who, modesNamed(a, "", modes), leave+": the delay is far past "+τ+"*", leave+", far past "+τ+"*", leave)
	case !nearOnset(a, hopf) || a.UnstableRoots > 2 || modes[0] != a.Critical.Mode:
	case hopf.Stable():
		return swinging(a, who, "cycle", "Hopf", modes)
	case hopf.Beta2 > 0:
		return effect(who, modesNamed(a, "subcritical Hopf", modes), "swing ever wider, with no small cycle to settle on", "swing ever wider")
	}
	return swinging(a, who, "start to swing", "Hopf", modes)
}

// swinging adds how the places move against each other.
func swinging(a *bifurcation.Analysis, who cast, action, kind string, modes []int) Effect {
	name := modesNamed(a, kind, modes)
	if !a.System.Model().HasSpace() {
		return effect(who, name, action)
	}
	if len(modes) > 1 {
		return effect(who, name, action+", in more than one shape", action+" in several shapes", action)
	}
	var long, short string
	switch n := modes[0]; n {
	case 0:
		long, short = ", all places rising and falling together", " all together"
	case 1:
		long, short = ", the two ends taking turns", " end against end"
	case 2:
		long, short = ", the middle and the ends taking turns", " middle against ends"
	default:
		long, short = fmt.Sprintf(", in %d bands that take turns", n+1), fmt.Sprintf(" in %d bands", n+1)
	}
	e := effect(who, name, action+long, action+short, action)
	e.Mode = modes[0]
	return e
}

// modesNamed writes "Hopf, mode 1". Either part may be missing.
func modesNamed(a *bifurcation.Analysis, kind string, modes []int) string {
	const longestList = 12 // characters
	name := "modes " + runs(modes)
	switch {
	case !a.System.Model().HasSpace():
		return kind
	case len(modes) == 1:
		name = Tied(fmt.Sprint("mode ", modes[0]))
	case a.ModesTruncated && goesOn(a, modes):
		name = "many modes"
	case len(runs(modes)) > longestList:
		name = Count(len(modes), "mode")
	}
	return strings.TrimPrefix(kind+", "+name, ", ")
}

// undecidedEffect describes a root on the axis.
func undecidedEffect(name string) Effect {
	return plainly("On the edge: a small push may fade, last or grow ("+name+")", "A small push may fade or grow ("+name+")")
}

// runawayEffect names no species, since only those that are transported need take part.
func runawayEffect(cause string) Effect {
	const ripples = "Ever finer ripples grow from the least push"
	return plainly(ripples+" (runaway: "+cause+")", ripples+" (runaway)", "Ever finer ripples grow (runaway)")
}

// Shape sketches a mode, cos(nx/l), in so many characters. It is empty if they are too few.
func Shape(mode, width int, ascii bool) string {
	if mode < 0 || mode >= width {
		return ""
	}
	levels := []rune("▁▂▃▄▅▆▇")
	if ascii {
		levels = []rune(`__.-~""`)
	}
	sketch := make([]rune, width)
	for x := range sketch {
		height := 0.5
		if mode > 0 {
			height += math.Cos(float64(mode*x)*math.Pi/float64(width-1)) / 2
		}
		sketch[x] = levels[int(math.Round(height*float64(len(levels)-1)))]
	}
	return string(sketch)
}
