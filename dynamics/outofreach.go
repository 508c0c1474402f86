package dynamics

import (
	"slices"
	"strings"

	"taustar/dynamics/input"
	"taustar/internal/expr"
)

// What a model cannot have is refused by name, with the nearest thing that works.

const driftOutOfReach = "drift is out of reach: a reaction must read the same from either end of the habitat, so dx comes in pairs; " +
	"for movement along a gradient write -dx(u*dx(v))"

const (
	wantsLaplacian = "for the second derivative in x write dxx(u), or give the species a diffusion"
	wantsGradient  = "for the derivative in x write dx(...), as in -dx(u*dx(v))"
	wantsKernel    = "for a convolution write tophat(u, w), gauss(u, w) or laplace(u, w), with a width w"
	wantsIntegral  = "for an integral over the habitat write l*pi*mean(u), and over a neighbourhood tophat(u, w); a distributed delay is a chain of species"
	wantsDelay     = "for a delayed value write u(t-tau)"
	wantsStep      = "for a step write heav(...)"
)

// otherSpellings are what people write for these terms, in lower case.
var otherSpellings = map[string]string{
	"lap": wantsLaplacian, "laplacian": wantsLaplacian, "del2": wantsLaplacian, "d2x": wantsLaplacian, "dx2": wantsLaplacian,
	"grad": wantsGradient, "div": wantsGradient, "diff": wantsGradient, "ddx": wantsGradient, "nabla": wantsGradient,
	"conv": wantsKernel, "convolve": wantsKernel, "kernel": wantsKernel,
	"int": wantsIntegral, "integral": wantsIntegral, "integrate": wantsIntegral,
	"delay": wantsDelay, "lag": wantsDelay,
	"heaviside": wantsStep, "step": wantsStep,
}

// misspeltTerm explains a name or call that is meant as a term and is none, or returns nil.
func (m *Model) misspeltTerm(s *expr.Syntax) error {
	species, subscript, _ := strings.Cut(s.Text, "_")
	subscripted := slices.Contains(m.speciesNames(), species)
	advice := otherSpellings[strings.ToLower(s.Text)]
	switch {
	case s.Form == expr.Name && m.isCoordinate(s) && s.Text == "x":
		return syntaxError(s, "a reaction cannot depend on x itself, so a habitat that varies is out of reach; "+
			"to simulate one, add a species with the reaction 0, and the variation as its history")
	case isTime(s):
		return syntaxError(s, "a reaction cannot depend on t itself, so forcing is out of reach; "+
			"to simulate it, add a species with the reaction 1 and the history 0, and use that as the clock")
	case m.defines(s.Text):
	case s.Form == expr.Call && advice != "":
		return syntaxError(s, "there is no function ", s.Text, "; ", advice)
	case subscripted && (subscript == "x" || subscript == "xx"):
		return syntaxError(s, "for ", s.Text, " write d", subscript, "(", species, ")")
	case subscripted && subscript == Delay:
		return syntaxError(s, "for ", s.Text, " write ", species, "(t-tau)")
	}
	return nil
}

const otherEnds = "other boundaries are out of reach: the ends always have no flux; remove this key. " +
	"A periodic habitat twice as long has the same modes, and the same thresholds"

var otherHabitats = map[string]string{
	"boundary": otherEnds, "boundaries": otherEnds, "bc": otherEnds,
	"drift": driftOutOfReach, "advection": driftOutOfReach, "velocity": driftOutOfReach,
}

func refuseOtherHabitats(t input.Table) {
	for _, key := range t.Keys() {
		if reason, ok := otherHabitats[strings.ToLower(key)]; ok {
			t.Fail(key, reason)
		}
	}
}
