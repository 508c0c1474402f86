package words

import (
	"fmt"
	"slices"
	"strings"

	"taustar/bifurcation/orbit"
	"taustar/dynamics"
)

// BranchName is "mode 1", or "mode 1, lopsided" for a side branch.
func BranchName(mode int, side bool, m *dynamics.Model) string {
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
	name := BranchName(o.Mode, o.Lopsided, m)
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

// Branch says where a branch begins, changes stability, and ends.
func Branch(b orbit.Branch, m *dynamics.Model) string {
	at := func(o *orbit.Orbit) string { return " at " + Tied("τ = "+Delay(o.Tau)) }
	name := BranchName(b.Mode, b.Side, m)
	text := strings.ToUpper(name[:1]) + name[1:] + ": born" + at(b.Orbits[0])
	if len(b.Orbits) > 1 {
		text += ", " + stability(b.StableBefore(1))
	}
	for _, c := range b.Changes {
		text += "; " + string(c.Kind) + at(c.Orbit)
		if c.Before == 0 {
			text += ", then unstable"
		} else if c.After == 0 {
			text += ", then stable"
		}
	}
	switch last := b.Orbits[len(b.Orbits)-1]; {
	case b.Failed:
		text += "; lost" + at(last) + ", since " + b.End
	case b.Ending != orbit.Unfinished:
		text += "; followed to " + Tied("τ = "+Delay(last.Tau)) + ", where " + b.End
	}
	return text + "."
}

// NoOrbit says why the branches have no orbit at some delay.
func NoOrbit(branches []orbit.Branch) string {
	if i := slices.IndexFunc(branches, func(b orbit.Branch) bool { return b.Failed }); i >= 0 {
		last := branches[i].Orbits[len(branches[i].Orbits)-1]
		return "No orbit is known at this τ: a branch was lost at " + Tied("τ = "+Delay(last.Tau)) + ", since " + branches[i].End + "."
	}
	if len(branches) == 0 {
		return "There is no Hopf point at these values, so no branch of orbits starts."
	}
	return "No branch passes through this τ."
}
