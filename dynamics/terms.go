package dynamics

import (
	"slices"
	"strings"

	"taustar/dynamics/input"
	"taustar/internal/expr"
	"taustar/internal/term"
)

// variant is the compiled reaction of the nonlocal or the local model.
type variant struct {
	*term.Reaction
	partials []Partial
}

// Terms returns the table of F's arguments, with evaluators for F. It serves
// the other packages of this module.
func (s *System) Terms() term.Table { return s.variant().Table(s.values, s.Tau(), s.Length()) }

// termList numbers the terms of a model's reactions.
type termList struct {
	model *Model
	terms []term.Term
}

func (m *Model) plainTerms() *termList {
	list := &termList{model: m}
	for i := range m.Species {
		list.terms = append(list.terms, term.Plain(i))
	}
	return list
}

// scope gives each term of a formula its input, and adds those that are new.
func (l *termList) scope() expr.Scope {
	first := len(l.model.Parameters)
	inputs := l.model.parameterInputs()
	for i, s := range l.model.Species {
		inputs[s.Name] = first + i
	}
	return expr.Scope{Inputs: inputs, Special: func(s *expr.Syntax) (int, error) {
		t, err := l.model.readTerm(s)
		if t == nil {
			return -1, err
		}
		if !slices.Contains(l.terms, *t) {
			l.terms = append(l.terms, *t)
		}
		return first + slices.Index(l.terms, *t), nil
	}}
}

// compileVariant compiles reactions that are known to be sound.
func (m *Model) compileVariant(reactions []*expr.Syntax) *variant {
	list := m.plainTerms()
	lower := func(g *expr.Graph) (rates []expr.Node) {
		for _, reaction := range reactions {
			rate, _ := g.Lower(reaction, list.scope())
			rates = append(rates, rate)
		}
		return rates
	}
	// The first pass only finds the terms, so that their order does not depend on the formulas'.
	lower(expr.NewGraph())
	slices.SortFunc(list.terms, term.Compare)
	g := expr.NewGraph()
	reaction := term.Compile(g, lower(g), len(m.Parameters), list.terms)
	return &variant{reaction, partialsByArgument(reaction)}
}

func isDelayedTime(s *expr.Syntax) bool {
	return s.Is(expr.Operator, "-") && len(s.Args) == 2 && s.Args[0].Is(expr.Name, "t") && s.Args[1].Is(expr.Name, Delay)
}

func syntaxError(s *expr.Syntax, parts ...string) error {
	return &expr.Error{Offset: s.Offset, Message: strings.Join(parts, "")}
}

// readTerm recognises u, u(t-tau), mean(u) and mean(u(t-tau)). It returns nil
// for anything else.
func (m *Model) readTerm(s *expr.Syntax) (*term.Term, error) {
	if s.Is(expr.Name, "t") || (s.Is(expr.Name, "x") && m.hasSpace) {
		return nil, syntaxError(s, "a reaction cannot depend on ", s.Text, " itself; use species, parameters, u(t-tau) and mean(u)")
	}
	t, of := term.Term{Filter: term.Local{}}, s
	if isMean(s) {
		t.Filter, of = term.Mean{}, s.Args[0]
	}
	t.Species = slices.Index(m.speciesNames(), of.Text)
	switch {
	case isMean(s) && t.Species < 0 && of.Form == expr.Name:
		return nil, syntaxError(s, input.Unknown("species", of.Text, m.speciesNames()).Error())
	case isMean(s) && (t.Species < 0 || len(s.Args) > 1):
		return nil, syntaxError(s, "mean takes one species; write mean(u) or mean(u(t-tau))")
	case t.Species < 0:
		return nil, nil
	}
	var err error
	t.Delay, err = m.readDelay(s, of)
	if err != nil {
		return nil, err
	}
	return &t, nil
}

// readDelay returns the delay at which a species is taken within the term s.
func (m *Model) readDelay(s, species *expr.Syntax) (term.Delay, error) {
	if species.Form == expr.Name {
		return term.Present, nil
	}
	name, time := species.Text, species.Args[len(species.Args)-1]
	switch {
	case len(species.Args) > 2 || (len(species.Args) == 2 && !species.Args[0].Is(expr.Name, "x")):
		return 0, syntaxError(s, "write ", name, " for the present value, and ", name, "(t-tau) for the delayed one")
	case time.Is(expr.Name, "t"):
		return term.Present, nil
	case isDelayedTime(time) && m.delay < 0:
		return 0, syntaxError(s, "a delayed term needs the delay; add tau = 1 under [parameters]")
	case isDelayedTime(time):
		return term.Tau, nil
	case time.Contains(func(s *expr.Syntax) bool { return s.Is(expr.Name, "t") }):
		return 0, syntaxError(s, "a model has one delay, named tau, and no second delay; write ", name, "(t-tau) and set tau under [parameters]")
	}
	return 0, syntaxError(s, name, " is a species, not a function; for a product write ", name, "*(...), and for a delay ", name, "(t-tau)")
}
