package dynamics

import (
	"fmt"
	"slices"
	"sync"

	"taustar/internal/expr"
	"taustar/internal/term"
)

// variant is the compiled reaction of the nonlocal or the local model.
type variant struct {
	*term.Reaction
	balance func() balanceLaw // only a simulation needs it
}

// Terms returns the table of F's arguments, with evaluators for F. It serves
// the other packages of this module.
func (s *System) Terms() term.Table { return s.variant().Table(s.values, s.extents()) }

// termList numbers the terms of a model's reactions, with their delays and widths.
type termList struct {
	model *Model
	terms []term.Term
	// lags has delay number i+1 at i.
	lags, widths []*expr.Syntax
}

func (m *Model) newTermList() *termList {
	list := &termList{model: m}
	for i := range m.Species {
		list.terms = append(list.terms, term.Plain(i))
	}
	return list
}

// scope gives each term of a formula its input, and adds those that are new.
func (l *termList) scope() expr.Scope {
	inputs := l.model.parameterInputs()
	for i, s := range l.model.Species {
		inputs[s.Name] = l.input(term.Plain(i))
	}
	return expr.Scope{Inputs: inputs, Calls: termCalls, Defined: l.model.definitionNames(), Expand: l.expandDerivative, Special: func(s *expr.Syntax) (int, error) {
		written, err := l.model.readTerm(s)
		if written == nil {
			return -1, err
		}
		return l.input(l.number(*written)), nil
	}}
}

func (l *termList) number(written writtenTerm) term.Term {
	t := term.Term{Species: written.species, Filter: term.Filter{Kernel: written.kernel}}
	if written.lag != nil {
		t.Delay = term.Tau + term.Delay(placeIn(&l.lags, written.lag))
	}
	if written.width != nil {
		t.Filter.Width = placeIn(&l.widths, written.width)
	}
	return t
}

// placeIn adds a formula to a list, unless that has one that reads the same.
func placeIn(list *[]*expr.Syntax, formula *expr.Syntax) int {
	i := slices.IndexFunc(*list, formula.Equal)
	if i >= 0 {
		return i
	}
	*list = append(*list, formula)
	return len(*list) - 1
}

func (l *termList) input(t term.Term) int {
	if !slices.Contains(l.terms, t) {
		l.terms = append(l.terms, t)
	}
	return len(l.model.Parameters) + slices.Index(l.terms, t)
}

// termAt returns the term that an input is, unless it is a parameter.
func (l *termList) termAt(input int) (t term.Term, ok bool) {
	if input < len(l.model.Parameters) {
		return t, false
	}
	return l.terms[input-len(l.model.Parameters)], true
}

// check adds a reaction's terms to the list, and returns what is wrong with it.
func (l *termList) check(reaction *expr.Syntax) error {
	g := expr.NewGraph()
	rate, err := g.Lower(reaction, l.scope())
	switch {
	case err != nil:
		return err
	case len(l.lags) > term.MaxDelays:
		return syntaxError(l.lags[term.MaxDelays], fmt.Sprintf("the model is over the limit of %d different delays; let some terms share one", term.MaxDelays))
	}
	return l.checkMirrored(g, rate, reaction)
}

// compileVariant compiles reactions that are known to be sound.
func (m *Model) compileVariant(reactions []*expr.Syntax) *variant {
	list := m.newTermList()
	list.lags = append([]*expr.Syntax{m.delaySyntax()}, m.lags...)
	list.widths = slices.Clone(m.widths)
	// The first pass only finds the terms, so that their order does not depend on the formulas'.
	list.lower(expr.NewGraph(), reactions)
	slices.SortFunc(list.terms, term.Compare)
	reaction := list.compile(reactions)
	return &variant{reaction, sync.OnceValue(func() balanceLaw { return list.compileBalance(reactions) })}
}

func (l *termList) lower(g *expr.Graph, formulas []*expr.Syntax) (nodes []expr.Node) {
	for _, formula := range formulas {
		node, _ := g.Lower(formula, l.scope())
		nodes = append(nodes, node)
	}
	return nodes
}

// compile takes formulas whose terms are all on the list.
func (l *termList) compile(formulas []*expr.Syntax) *term.Reaction {
	g := expr.NewGraph()
	return term.Compile(g, l.lower(g, formulas), len(l.model.Parameters), l.terms)
}
