package dynamics

import (
	"fmt"
	"slices"
	"strings"

	"taustar/dynamics/input"
	"taustar/internal/expr"
)

const maxDefinitions = 64

var tooManyDefinitions = fmt.Sprintf("the model is over the limit of %d definitions; write some out", maxDefinitions)

// definition is a named part of formulas, as in room = 1 - u or eaten(a, b) = a*b/(1 + a).
type definition struct {
	name      string
	arguments []string
	body      *expr.Syntax
	text      string // the body as it was written, on one line
	// free has the first use in the body of each name and function, but for the arguments.
	free []*expr.Syntax
}

// readHead returns a definition without its body.
func readHead(head string) (d definition, err error) {
	s, err := expr.Parse(head)
	if err != nil || s.Form == expr.Number || s.Form == expr.Operator || slices.ContainsFunc(s.Args, func(arg *expr.Syntax) bool { return arg.Form != expr.Name }) {
		return d, input.Refuse(fmt.Sprintf("%.40q cannot be defined; give a name, as in room, or a name with arguments, as in eaten(a, b)", strings.TrimSpace(head)))
	}
	d.name = s.Text
	taken := map[string]string{"mean": "the mean over x"}
	for _, arg := range s.Args {
		if isTime(arg) {
			return d, input.Refuse(fmt.Sprintf("t cannot be an argument, since every formula has it; define %[1]s without arguments, and write %[1]s(t-tau) for its delayed value", d.name))
		}
		if err := checkName(arg.Text, taken); err != nil {
			return d, err
		}
		taken[arg.Text], d.arguments = "an argument of "+d.name, append(d.arguments, arg.Text)
	}
	return d, nil
}

func (d definition) withBody(body *expr.Syntax, text string) definition {
	type use struct {
		form expr.Form
		name string
	}
	d.body, d.text, d.free = body, input.Line(text), nil
	seen := map[use]bool{}
	for s := range body.All() {
		if (s.Form == expr.Name || s.Form == expr.Call) && !d.isArgument(s) && !seen[use{s.Form, s.Text}] {
			seen[use{s.Form, s.Text}], d.free = true, append(d.free, s)
		}
	}
	return d
}

// unnamed lets any formula stand where a definition is asked for.
func unnamed(formula *expr.Syntax) definition { return definition{}.withBody(formula, "") }

func (d definition) head() string {
	if len(d.arguments) == 0 {
		return d.name
	}
	return d.name + "(" + strings.Join(d.arguments, ", ") + ")"
}

func (d definition) isArgument(s *expr.Syntax) bool { return slices.Contains(d.arguments, s.Text) }

func (m *Model) definitionNames() []string {
	list := make([]string, len(m.definitions))
	for i, d := range m.definitions {
		list[i] = d.name
	}
	return list
}

func (m *Model) definitionIndex(name string) int {
	return slices.IndexFunc(m.definitions, func(d definition) bool { return d.name == name })
}

// definitionOf returns the definition that a node uses, or nil. An edit may give a
// parameter the name of a definition with arguments, and the bare name is then the parameter.
func (m *Model) definitionOf(s *expr.Syntax) *definition {
	i := m.definitionIndex(s.Text)
	if i < 0 || (s.Form == expr.Name && slices.Contains(m.parameterNames(), s.Text)) {
		return nil
	}
	return &m.definitions[i]
}

// pathTo returns the uses of definitions that lead from d's body to a node that
// matches, and then that node. It returns nil if there is none.
func (m *Model) pathTo(match func(*expr.Syntax) bool, d definition) []*expr.Syntax {
	seen := map[*definition]bool{}
	var search func(d *definition) []*expr.Syntax
	search = func(d *definition) []*expr.Syntax {
		seen[d] = true
		for _, s := range d.free {
			if match(s) {
				return []*expr.Syntax{s}
			}
			if next := m.definitionOf(s); next != nil && !seen[next] {
				if rest := search(next); rest != nil {
					return slices.Insert(rest, 0, s)
				}
			}
		}
		return nil
	}
	return search(&d)
}

// checkDefinition returns what would be wrong with a definition wherever it was used.
func (m *Model) checkDefinition(d definition) error {
	cycle := m.pathTo(func(s *expr.Syntax) bool { return s.Text == d.name && m.definitionOf(s) != nil }, d)
	if cycle == nil {
		return m.checkBody(d)
	}
	names := []string{d.name}
	for _, s := range cycle {
		names = append(names, s.Text)
	}
	return syntaxError(cycle[0], "the definition of ", d.name, " is circular (", strings.Join(names, " → "), "); write ", d.name, " without ", cycle[0].Text)
}

// checkBody allows all that a reaction, a diffusion or a history may have.
func (m *Model) checkBody(d definition) error {
	scope := expr.Scope{Inputs: m.historyScope().Inputs, Calls: termCalls}
	for _, name := range slices.Concat(m.speciesNames(), m.definitionNames(), d.arguments) {
		scope.Inputs[name] = 0 // the graph is never run
	}
	scope.Defined = m.definitionNames()
	standsIn := func(s *expr.Syntax) bool { return d.isArgument(s) || m.definitionOf(s) != nil }
	scope.Special = func(s *expr.Syntax) (_ int, err error) {
		switch {
		case d.isArgument(s):
			err = definition{name: s.Text}.checkUse(s)
		case standsIn(s):
			err = m.definitionOf(s).checkUse(s)
		case !m.isCoordinate(s) && !s.Contains(standsIn):
			_, err = m.readTerm(s)
		}
		return -1, err
	}
	scope.Expand = func(g *expr.Graph, s *expr.Syntax) (_ expr.Node, claimed bool, err error) {
		claimed = standsIn(s) || m.isSpecies(s) || m.needsSpace(s)
		for _, arg := range s.Args {
			isPlace := arg.Is(expr.Name, "x") && timeOf(s) != nil // also where there is no space
			if claimed && err == nil && !isPlace {
				_, err = g.Lower(arg, scope)
			}
		}
		return expr.Zero, claimed, err
	}
	_, err := expr.NewGraph().Lower(d.body, scope)
	return err
}

// checkUse counts the arguments. A definition without any may be taken at a time, as a species may.
func (d definition) checkUse(s *expr.Syntax) error {
	switch {
	case len(s.Args) == len(d.arguments), len(d.arguments) == 0 && timeOf(s) != nil:
		return nil
	case len(d.arguments) == 0:
		return syntaxError(s, d.name, " takes no arguments; for a product write ", d.name, "*(...), and for a delay ", d.name, "(t-tau)")
	case len(d.arguments) == 1:
		return syntaxError(s, d.name, fmt.Sprintf(" takes 1 argument, not %d; write ", len(s.Args)), d.head())
	}
	return syntaxError(s, d.name, fmt.Sprintf(" takes %d arguments, not %d; write ", len(d.arguments), len(s.Args)), d.head())
}
