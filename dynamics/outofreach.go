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

// misspeltTerm explains a name or call that is meant as a term and is none, or returns nil.
func (m *Model) misspeltTerm(s *expr.Syntax) error {
	species, subscript, _ := strings.Cut(s.Text, "_")
	subscripted := slices.Contains(m.speciesNames(), species)
	switch {
	case s.Form == expr.Name && m.isCoordinate(s) && s.Text == "x":
		return syntaxError(s, "a reaction cannot depend on x itself, so a habitat that varies is out of reach; "+
			"to simulate one, add a species with the reaction 0, and the variation as its history")
	case isTime(s):
		return syntaxError(s, "a reaction cannot depend on t itself, so forcing is out of reach; "+
			"to simulate it, add a species with the reaction 1 and the history 0, and use that as the clock")
	case m.defines(s.Text):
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
