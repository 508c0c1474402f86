package dynamics

import (
	"taustar/internal/expr"
	"taustar/internal/term"
)

// unwritableDx is dx by a name that no file can take for itself.
const unwritableDx = "∂/∂x"

var derivativeOrders = map[string]int{"dx": 1, "dxx": 2, unwritableDx: 1}

// derivativeOrder returns that of a call of dx or dxx, and otherwise 0.
func (m *Model) derivativeOrder(s *expr.Syntax) int {
	if s.Form != expr.Call || derivativeOrders[s.Text] == 0 || m.defines(s.Text) {
		return 0
	}
	return derivativeOrders[s.Text]
}

// expandDerivative turns dx or dxx of a formula, by the chain rule, into
// derivatives of its terms, which are terms too.
func (l *termList) expandDerivative(g *expr.Graph, s *expr.Syntax) (n expr.Node, claimed bool, err error) {
	order := l.model.derivativeOrder(s)
	switch {
	case order == 0:
		return n, false, nil
	case len(s.Args) > 1:
		return n, true, syntaxError(s, s.Text, " takes one formula, and is always by x; write ", s.Text, "(u)")
	case s.Contains(l.model.isJump):
		return n, true, syntaxError(s, "heav of a species jumps, and so has no derivative in x; use a steep tanh in its place")
	}
	n, err = g.Lower(s.Args[0], l.scope())
	for ; order > 0 && err == nil; order-- {
		n = g.Derive([]expr.Node{n}, func(input int) expr.Node {
			t, isTerm := l.termAt(input)
			if !isTerm || t.Filter.Kernel == term.Mean {
				return expr.Zero
			}
			t.Filter.Order++
			if t.Filter.Order > term.MaxOrder {
				err = syntaxError(s, "derivatives in x go to second order only; for a higher one, add a fast species that follows dxx(u)")
			}
			return g.Input(l.input(t))
		})[0]
	}
	return n, true, err
}

func (m *Model) isJump(s *expr.Syntax) bool {
	return s.Is(expr.Call, "heav") && !m.defines(s.Text) && s.Contains(m.isSpecies)
}

// checkMirrored refuses a reaction that reads differently from the other end of
// the habitat. The cosines are not its modes.
func (l *termList) checkMirrored(g *expr.Graph, rate expr.Node, reaction *expr.Syntax) error {
	flips := func(input int) bool {
		t, _ := l.termAt(input)
		return t.Filter.Order%2 == 1
	}
	if g.IsEven(rate, flips) {
		return nil
	}
	for s := range reaction.All() {
		if l.model.derivativeOrder(s) == 1 {
			return syntaxError(s, driftOutOfReach)
		}
	}
	return syntaxError(reaction, driftOutOfReach)
}
