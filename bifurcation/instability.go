package bifurcation

import "slices"

// Instability says in which ways an equilibrium is unstable without delay. It is
// a set of the flags below, and empty where there is a τ*, or no delay is unstable.
type Instability uint8

// A pair that has crossed may since have split into two real roots, so the kinds
// go by whether a mode has an odd number of unstable roots, or at least two.
const (
	// HopfInstability marks two unstable roots in some mode.
	HopfInstability Instability = 1 << iota
	// TuringInstability marks a lone real one in a mode above 0.
	TuringInstability
	// SaddleInstability marks a lone real one in mode 0, and stands alone: the
	// modes near 0 then have one too.
	SaddleInstability
	// RunawayInstability marks infinitely many unstable modes, and stands alone.
	// Where a delayed flux is the cause, H1 may hold, but no delay above 0 is stable.
	RunawayInstability
)

// Names lists the flags, as "turing", "hopf", "saddle" and "runaway".
func (i Instability) Names() []string {
	names := []string{}
	for _, flag := range []struct {
		Instability
		name string
	}{{TuringInstability, "turing"}, {HopfInstability, "hopf"}, {SaddleInstability, "saddle"}, {RunawayInstability, "runaway"}} {
		if i&flag.Instability != 0 {
			names = append(names, flag.name)
		}
	}
	return names
}

// Instability says why H1 fails. It is empty too where a root only lies on the
// axis, and where τ is also a coefficient, so that τ = 0 is another system.
func (a *Analysis) Instability() (kinds Instability) {
	if a.runsAway() {
		return RunawayInstability
	}
	if a.StableWithoutDelay || a.System.Model().DelayIsCoefficient() {
		return 0
	}
	if hasLoneRoot(a.Modes[0]) {
		return SaddleInstability
	}
	if slices.ContainsFunc(a.Modes, hasLoneRoot) {
		kinds |= TuringInstability
	}
	if slices.ContainsFunc(a.Modes, func(m Mode) bool { return m.UnstableWithoutDelay >= 2 }) {
		kinds |= HopfInstability
	}
	return kinds
}

func hasLoneRoot(m Mode) bool { return m.UnstableWithoutDelay%2 == 1 }
