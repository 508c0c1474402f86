package dynamics

import (
	"slices"

	"taustar/internal/expr"
	"taustar/internal/term"
)

// balanceLaw is F written as ∂G/∂x + R. Only the rest R changes a species' mass,
// since the flux G is 0 at both ends.
type balanceLaw struct{ flux, rest, withRest *term.Reaction }

func (l *termList) compileBalance(reactions []*expr.Syntax) balanceLaw {
	var fluxes, rests []*expr.Syntax
	for _, reaction := range reactions {
		flux, rest := l.model.splitFlux(reaction)
		fluxes, rests = append(fluxes, flux), append(rests, rest)
	}
	return balanceLaw{l.compile(fluxes), l.compile(rests), l.compile(slices.Concat(reactions, rests))}
}

// splitFlux finds the calls of dx and dxx that a formula only adds up, or scales
// by what is the same everywhere.
func (m *Model) splitFlux(s *expr.Syntax) (flux, rest *expr.Syntax) {
	zero := &expr.Syntax{Form: expr.Number}
	switch m.derivativeOrder(s) {
	case 1:
		return s.Args[0], zero
	case 2:
		return &expr.Syntax{Form: expr.Call, Text: unwritableDx, Args: s.Args}, zero
	}
	places := m.linearArguments(s)
	if places == nil {
		return zero, s
	}
	flux = &expr.Syntax{Form: s.Form, Text: s.Text, Args: slices.Clone(s.Args)}
	rest = &expr.Syntax{Form: s.Form, Text: s.Text, Args: slices.Clone(s.Args)}
	for _, k := range places {
		flux.Args[k], rest.Args[k] = m.splitFlux(s.Args[k])
	}
	return flux, rest
}

// linearArguments returns the places of those through which ∂/∂x can be drawn out of an operation.
func (m *Model) linearArguments(s *expr.Syntax) []int {
	switch {
	case s.Is(expr.Operator, "+"), s.Is(expr.Operator, "-"):
		return []int{0, 1}[:len(s.Args)]
	case (s.Is(expr.Operator, "*") || s.Is(expr.Operator, "/")) && !m.variesInSpace(s.Args[1]):
		return []int{0}
	case s.Is(expr.Operator, "*") && !m.variesInSpace(s.Args[0]):
		return []int{1}
	}
	return nil
}

func (m *Model) variesInSpace(s *expr.Syntax) bool {
	return !s.Is(expr.Call, "mean") && (m.isSpecies(s) || slices.ContainsFunc(s.Args, m.variesInSpace))
}
