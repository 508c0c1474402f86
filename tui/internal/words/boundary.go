package words

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/presets"
)

// Stability names a verdict in a word or two.
func Stability(s bifurcation.Stability) string {
	return [...]string{
		bifurcation.Undetermined: "not known", bifurcation.Absent: "absent",
		bifurcation.Stable: "stable", bifurcation.Unstable: "unstable", bifurcation.Neutral: "critical",
	}[s]
}

// Boundary writes "(1, 0) stable".
func Boundary(e bifurcation.BoundaryEquilibrium, digits int) string {
	if e.Stability == bifurcation.Undetermined {
		return Tied(State(e.State, digits)) + " beyond linear theory"
	}
	return Tied(State(e.State, digits) + " " + Stability(e.Stability))
}

// Boundaries gives ever shorter wordings of a list that is not empty. The stable
// ones come first, since there may be no room for them all.
func Boundaries(list []bifurcation.BoundaryEquilibrium, digits int) (wordings []string) {
	const mostListed = 3
	var stable, others []string
	noneStable := "none stable"
	for _, e := range list {
		if e.Stability == bifurcation.Stable {
			stable = append(stable, Boundary(e, digits))
			continue
		}
		others = append(others, Boundary(e, digits))
		if e.Stability != bifurcation.Unstable {
			noneStable = "none known stable"
		}
	}
	andMore := func(text string, listed int) string {
		if listed == len(list) {
			return text
		}
		return text + ", " + Tied(fmt.Sprint(len(list)-listed, " more"))
	}
	all := slices.Concat(stable, others)
	for listed := min(len(all), mostListed); listed > 0; listed-- {
		wordings = append(wordings, andMore(strings.Join(all[:listed], ", "), listed))
	}
	if len(stable) == 0 {
		return append(wordings, noneStable)
	}
	return append(wordings, andMore(fmt.Sprint(len(stable), " stable"), len(stable)))
}

// noneFound claims no more than a search can show.
func noneFound(study presets.Study) Verdict {
	species := study.Preset.Model.Species
	if len(study.Outside) > 0 {
		reason := "none in range, but " + Outside(study)
		return Verdict{NoEquilibrium, plainly(capitalised(reason)), reason}
	}
	allDensities := !slices.ContainsFunc(species, func(s dynamics.Species) bool { return !s.Positive() || !math.IsInf(s.Max, 1) })
	text, joint := "none found: the search met no coexistence equilibrium", "; "
	switch {
	case study.Ending != nil:
		text, joint = "none found "+pastEnding(*study.Ending), ": "
		if allDensities && len(species) > 1 {
			text += ", where coexistence ends"
		}
	case !allDensities:
		text = "none found, within the species' ranges or beyond"
	case len(species) == 1:
		text = "none found: the search met no positive equilibrium"
	}
	instead := fate(species, study.Boundary)
	plain, name := "No steady state was found", ""
	if allDensities {
		plain += " in which every species survives"
	}
	if study.Ending != nil {
		name = " " + Tied("("+pastEnding(*study.Ending)+")")
	}
	if instead != "" {
		text += joint + instead
	}
	switch {
	case instead == restless:
		plain = "No level state was found that the species could settle in"
	case slices.ContainsFunc(species, func(s dynamics.Species) bool { return strings.HasPrefix(instead, s.Symbol+" ") }):
		plain = instead
	case instead != "":
		plain = capitalised(instead)
	}
	return Verdict{NoEquilibrium, plainly(plain+name, plain), text}
}

func pastEnding(e bifurcation.Event) string {
	if e.Kind == bifurcation.FoldEvent {
		return side(e.Ends) + " the fold at " + Assignment(e.Parameter, e.Value)
	}
	return side(e.Ends) + " " + Assignment(e.Parameter, e.Value)
}

func side(direction int) string {
	if direction < 0 {
		return "below"
	}
	return "above"
}

// Outside lists the equilibria that are out of range. It names each species that needs a
// wider one, and a range that would do for them all.
func Outside(study presets.Study) string {
	const mostListed = 3
	species, outside := study.Preset.Model.Species, study.Outside
	listed := outside[:min(len(outside), mostListed)]
	var names, places []string
	low, high := 0.0, 0.0
	for i, s := range species {
		for _, u := range listed {
			if u[i] >= s.Min && u[i] <= s.Max && (u[i] != 0 || !s.Positive()) {
				continue
			}
			names = append(names, s.Name)
			high = max(high, reachOf(u[i]))
			for _, inside := range study.Equilibria {
				high = max(high, reachOf(inside[i]))
			}
			if u[i] <= 0 {
				low = min(low, -reachOf(u[i]))
			}
		}
	}
	for _, u := range listed {
		places = append(places, Tied(State(u, 5)))
	}
	lie, them := "one lies at ", "it"
	if len(outside) > 1 {
		lie, them = fmt.Sprint(len(outside), " lie at "), "them"
	}
	if len(outside) > len(listed) {
		places = append(places, "elsewhere")
	}
	return fmt.Sprintf("%s%s: admit %s with %s for %s", lie, strings.Join(places, " and "), them,
		Tied(fmt.Sprintf("range = [%g, %g]", low, high)), strings.Join(slices.Compact(names), " and "))
}

// reachOf is a round number well beyond a value.
func reachOf(value float64) float64 {
	return math.Pow10(int(math.Ceil(math.Log10(2 * cmp.Or(math.Abs(value), 0.5)))))
}

// mostFates is how many stable boundary equilibria one sentence can hold.
const mostFates = 2

const restless = "no boundary equilibrium is stable either, so it comes to no uniform rest"

// fate says what happens in place of coexistence. It is empty if that is not known.
func fate(species []dynamics.Species, boundary []bifurcation.BoundaryEquilibrium) string {
	stable := slices.DeleteFunc(slices.Clone(boundary), func(e bifurcation.BoundaryEquilibrium) bool { return e.Stability != bifurcation.Stable })
	switch {
	case len(boundary) > 0 && !slices.ContainsFunc(boundary, func(e bifurcation.BoundaryEquilibrium) bool { return e.Stability != bifurcation.Unstable }):
		return restless
	case len(stable) == 0:
		return ""
	case len(stable) > mostFates:
		return "the start decides which species die out"
	case len(stable) == mostFates:
		clause := func(i int) string { return strings.Replace(settling(species, stable[i].State), ", and", " and", 1) }
		return "depending on the start, " + clause(1) + ", or " + clause(0)
	case hasRival(stable[0].State, boundary):
		return "from a start near " + Tied(State(stable[0].State, 4)) + ", " + settling(species, stable[0].State)
	}
	return settling(species, stable[0].State)
}

// hasRival reports whether some starts may end elsewhere than at the one stable
// state. Three species can cycle without an equilibrium. Another boundary
// equilibrium is harmless if it is unstable, and lacks a species that survives.
func hasRival(stable []float64, boundary []bifurcation.BoundaryEquilibrium) bool {
	return len(stable) > 2 || slices.ContainsFunc(boundary, func(e bifurcation.BoundaryEquilibrium) bool {
		lacksSurvivor := false
		for i, value := range e.State {
			lacksSurvivor = lacksSurvivor || (value == 0 && stable[i] != 0)
		}
		return e.Stability != bifurcation.Stable && (e.Stability != bifurcation.Unstable || !lacksSurvivor)
	})
}

// settling writes "the predator dies out, and the prey settles at 1".
func settling(species []dynamics.Species, u []float64) string {
	var dying, living []string
	for i, s := range species {
		if u[i] == 0 && s.Positive() {
			dying = append(dying, subject(s))
		} else {
			living = append(living, withVerb([]string{subject(s)}, "settle")+" at "+Number(u[i], 4))
		}
	}
	switch {
	case len(living) > 0:
		return withVerb(dying, "die") + " out, and " + strings.Join(living, " and ")
	case len(dying) == 1:
		return withVerb(dying, "die") + " out"
	case len(dying) == 2:
		return "both die out"
	}
	return "all die out"
}

// subject is "the prey", or the symbol where the file has no one word for a species.
func subject(s dynamics.Species) string {
	if len(strings.Fields(s.About)) == 1 {
		return "the " + s.About
	}
	return s.Symbol
}

// plural matches "the adults" and "the infected", but not "the grass" or "the virus".
var plural = regexp.MustCompile(`^the .*([^su]s|[^e]ed)$`)

func withVerb(subjects []string, verb string) string {
	if len(subjects) == 1 && !plural.MatchString(subjects[0]) {
		verb += "s"
	}
	return strings.Join(subjects, " and ") + " " + verb
}
