package dynamics

import (
	"slices"

	"taustar/internal/expr"
)

// floors are levels that signed species cannot fall through. Wright's equation,
// x' = -x(t-τ)(1 + x), keeps x above -1. It is solved for the density 1 + x,
// whose troughs would otherwise be lost in the rounding of x.
type floors struct {
	has   [MaxSpecies]bool
	level [MaxSpecies]float64
	// factor is the part of the reaction that vanishes at the floor.
	factor [MaxSpecies]*expr.Syntax
}

// findFloors looks for a factor x, x + c or x - c in the reaction of each signed
// species x, with a number c, that the history stays above.
func (s *System) findFloors(h History) (f floors) {
	for i, species := range s.model.Species {
		if species.Positive() {
			continue
		}
		for _, factor := range factorsOf(species.reaction) {
			level, ok := zeroOf(factor, species.Name)
			if !ok || (f.has[i] && level < f.level[i]) {
				continue
			}
			least, _ := s.extremes(h, i)
			if least.value > level {
				f.has[i], f.level[i], f.factor[i] = true, level, factor
			}
		}
	}
	return f
}

func factorsOf(s *expr.Syntax) []*expr.Syntax {
	switch {
	case s.Is(expr.Operator, "*"):
		return append(factorsOf(s.Args[0]), factorsOf(s.Args[1])...)
	case s.Is(expr.Operator, "/"), s.Is(expr.Operator, "-") && len(s.Args) == 1:
		return factorsOf(s.Args[0])
	}
	return []*expr.Syntax{s}
}

func zeroOf(s *expr.Syntax, name string) (level float64, ok bool) {
	if s.Form != expr.Operator || len(s.Args) != 2 {
		return 0, s.Is(expr.Name, name)
	}
	left, right := s.Args[0], s.Args[1]
	if s.Text == "+" && left.Form == expr.Number {
		left, right = right, left
	}
	ok = left.Is(expr.Name, name) && right.Form == expr.Number
	if s.Text == "+" {
		return -right.Value, ok
	}
	return right.Value, ok && s.Text == "-"
}

// variant returns the system's reaction, with each species measured from its floor.
func (f floors) variant(s *System) *variant {
	if f.level == ([MaxSpecies]float64{}) {
		return s.variant()
	}
	var reactions []*expr.Syntax
	for _, species := range s.model.Species {
		reaction := f.lift(s.model, species.reaction)
		if s.local {
			reaction = s.model.withoutKernels(reaction)
		}
		reactions = append(reactions, reaction)
	}
	return s.model.compileVariant(reactions)
}

// lift rewrites a formula for species that are measured from their floors.
func (f floors) lift(m *Model, s *expr.Syntax) *expr.Syntax {
	i := slices.Index(f.factor[:], s)
	if i >= 0 {
		return &expr.Syntax{Form: expr.Name, Text: m.Species[i].Name}
	}
	t, _ := m.readTerm(s)
	if t != nil {
		level := &expr.Syntax{Form: expr.Number, Value: f.level[t.species]}
		return &expr.Syntax{Form: expr.Operator, Text: "+", Args: []*expr.Syntax{s, level}}
	}
	return s.MapArgs(func(arg *expr.Syntax) *expr.Syntax { return f.lift(m, arg) })
}
