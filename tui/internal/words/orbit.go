package words

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/dynamics"
	"taustar/internal/names"
)

// branchName is "mode 1", or "mode 1, lopsided" for a side branch.
func branchName(mode int, side bool, m *dynamics.Model) string {
	name := "the cycle"
	if m.HasSpace() {
		name = fmt.Sprint("mode ", mode)
	}
	if side {
		name += ", lopsided"
	}
	return name
}

// OrbitName says which orbit it is, and whether it is stable.
func OrbitName(o *orbit.Orbit, m *dynamics.Model) string {
	name := branchName(o.Mode, o.Lopsided, m)
	if o.Unknown != nil {
		return name + ": stability not known"
	}
	return name + ": " + stability(o.Stable())
}

func stability(stable bool) string {
	if stable {
		return "stable"
	}
	return "unstable"
}

// OrbitSize gives the period and the amplitude.
func OrbitSize(o *orbit.Orbit, digits int) string {
	return "period " + Number(o.Period, digits) + ", amplitude " + Number(o.Amplitude, digits)
}

// Orbit describes an orbit on one line.
func Orbit(o *orbit.Orbit, m *dynamics.Model, digits int) string {
	text := OrbitName(o, m) + ", " + OrbitSize(o, digits)
	if o.Species > 0 {
		text += " in " + m.Species[o.Species].Symbol
	}
	return text
}

// Multipliers lists the first few, and the check on them.
func Multipliers(o *orbit.Orbit, count, digits int) string {
	if o.Unknown != nil {
		return "multipliers not known: " + o.Unknown.Error()
	}
	var parts []string
	for _, μ := range o.Multipliers {
		if imag(μ) >= 0 && len(parts) < count {
			parts = append(parts, Tied(Complex(μ, digits, true)))
		}
	}
	return "multipliers " + strings.Join(parts, ", ") + " " + Tied("(1 is met to "+Number(o.Accuracy, 1)+")")
}

// Stretch says whether the part of a branch that ends at its i-th orbit is stable.
func Stretch(b orbit.Branch, i int) string {
	if !b.KnownBefore(i) {
		return "stability not known"
	}
	return stability(b.StableBefore(i))
}

// OrbitChange says what a cycle does where its stability changes, and then names that.
func OrbitChange(kind orbit.Kind) string {
	plain, ok := map[orbit.Kind]string{
		orbit.Fold: "turns back", orbit.SymmetryBreaking: "goes lopsided", orbit.PeriodDoubling: "peaks alternate", orbit.Torus: "second rhythm",
	}[kind]
	if !ok {
		return string(kind)
	}
	return plain + " (" + string(kind) + ")"
}

// Branch says where a branch begins, changes stability, and ends.
func Branch(b orbit.Branch, m *dynamics.Model) string {
	place := func(o *orbit.Orbit) string { return Assignment(b.Hopf.Parameter, o.Value) }
	name := branchName(b.Mode, b.Side, m)
	text := capitalised(name) + ": born at " + place(b.Orbits[0])
	if len(b.Orbits) > 1 {
		text += ", " + Stretch(b, 1)
	}
	for _, c := range b.Changes {
		text += "; " + string(c.Kind) + " at " + place(c.Orbit)
		if c.Before == 0 {
			text += ", then unstable"
		} else if c.After == 0 {
			text += ", then stable"
		}
	}
	last := b.Orbits[len(b.Orbits)-1]
	switch {
	case b.Failed && len(b.Orbits) == 1:
		text += "; not followed, since " + b.End
	case b.Failed:
		text += "; lost at " + place(last) + ", since " + b.End
	case b.Ending == orbit.PassedLimit && last.Value == 0: // which may be the least that it can be
		text += "; followed to " + place(last)
	case b.Ending != orbit.Unfinished:
		text += "; followed to " + place(last) + ", where " + b.End
	}
	return text + "."
}

// NoOrbit says why some branches have no orbit at a value of their parameter.
func NoOrbit(branches []orbit.Branch, value float64) string {
	parameter := branches[0].Hopf.Parameter
	i := slices.IndexFunc(branches, func(b orbit.Branch) bool { return b.MayReach(value) })
	if i < 0 {
		return "No branch passes through this " + names.Symbol(parameter) + "."
	}
	last := branches[i].Orbits[len(branches[i].Orbits)-1]
	return fmt.Sprintf("No orbit is known at this %s: a branch was lost at %s, since %s.", names.Symbol(parameter), Assignment(parameter, last.Value), branches[i].End)
}

// NoBranch says where no Hopf point was found. A span with no ends stands for every
// delay, of an analysis that may be nil.
func NoBranch(a *bifurcation.Analysis, span bifurcation.Span) string {
	symbol := names.Symbol(span.Parameter)
	switch {
	case span.From != span.To:
		return fmt.Sprintf("No Hopf point was found as %s goes from %s to %s, so no branch starts there.", symbol, Number(span.From, 5), Number(span.To, 5))
	case a == nil:
		return "No equilibrium was found at these values, so no branch starts along " + symbol + "."
	case a.Runaway != bifurcation.NoRunaway || a.RunsAwayWithDelay:
		cause := runawayCause(cmp.Or(a.Runaway, bifurcation.DelayedFlux))
		return "Infinitely many modes are unstable, as " + cause + ", so no branch is followed along " + symbol + "."
	default:
		return fmt.Sprintf("No pair of roots crosses the axis as %s changes, so no branch starts along %[1]s.", symbol)
	}
}

// Leads names the Hopf points along other parameters, of which there are some.
func Leads(leads []bifurcation.Event) string {
	const mostLeads = 3
	var places []string
	for _, e := range leads[:min(len(leads), mostLeads)] {
		places = append(places, Assignment(e.Parameter, e.Value))
	}
	return "A cycle is born at " + strings.Join(places, ", or at ") + "."
}
