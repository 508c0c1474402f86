package dynamics

import (
	"fmt"
	"slices"
	"sync"

	"taustar/dynamics/input"
	"taustar/internal/expr"
)

// These steps make a model of its parts, whether from a file or from an edit.

var tooManyParameters = fmt.Sprintf("the model is over the limit of %d parameters; write some as plain numbers", MaxParameters)

// takenNames has the meaning of each name that no parameter or species may have.
func (m *Model) takenNames() map[string]string {
	taken := map[string]string{"t": "time", "mean": "the mean over x"}
	if m.hasSpace {
		taken["x"] = "position"
	}
	for _, s := range m.Species {
		taken[s.Name+starSuffix] = "the equilibrium value of " + s.Name
	}
	return taken
}

func checkName(written string, taken map[string]string) error {
	const longest = 40
	name := input.Name(written)
	switch {
	case !expr.IsName(name) || len(name) > longest:
		return input.Refuse(fmt.Sprintf("%.40q cannot be a name; use up to %d letters, digits and _, starting with a letter", written, longest))
	case expr.Reserved(name):
		return input.Refuse(fmt.Sprintf("%q already has a meaning in formulas; choose another name", name))
	case taken[name] != "":
		return input.Refuse(fmt.Sprintf("%q is already %s; choose another name", name, taken[name]))
	}
	return nil
}

func (m *Model) findFixedParameters() {
	m.delay, m.length = slices.Index(m.parameterNames(), Delay), -1
	if m.hasSpace {
		m.length = slices.Index(m.parameterNames(), Length)
	}
}

// speciesFormula is a species' diffusion, reaction or history.
type speciesFormula struct {
	key      string
	written  *expr.Syntax
	expanded **expr.Syntax
	check    func(*expr.Syntax) error
}

// formulasOf returns a species' formulas. Checking its reaction adds to terms.
func (m *Model) formulasOf(s *Species, terms *termList) []speciesFormula {
	within := func(scope expr.Scope) func(*expr.Syntax) error {
		scope.Defined = m.definitionNames()
		return func(formula *expr.Syntax) error {
			_, err := expr.NewGraph().Lower(formula, scope)
			return err
		}
	}
	formulas := []speciesFormula{
		{"diffusion", s.written.diffusion, &s.diffusion, within(m.diffusionScope())},
		{"reaction", s.written.reaction, &s.reaction, terms.check},
	}
	if s.written.history != nil {
		formulas = append(formulas, speciesFormula{"history", s.written.history, &s.history, within(m.historyScope())})
	}
	return formulas
}

// settle writes out and checks a formula, and gives the result to its species.
func (m *Model) settle(f speciesFormula, limit int) (err error) {
	*f.expanded, err = m.expand(f.written, limit, f.check)
	return err
}

// compile takes formulas that are known to be sound.
func (m *Model) compile() {
	var diffusion, nonlocal, local []*expr.Syntax
	m.hasKernel = false
	for _, s := range m.Species {
		diffusion = append(diffusion, s.diffusion)
		nonlocal = append(nonlocal, s.reaction)
		local = append(local, m.withoutKernels(s.reaction))
		m.hasKernel = m.hasKernel || s.reaction.Contains(m.isKernel)
	}
	m.findExtents(nonlocal)
	m.diffusion = m.compileNumbers(diffusion)
	m.extents = m.compileNumbers(slices.Concat(m.lags, m.widths))
	m.nonlocal = m.compileVariant(nonlocal)
	m.local = sync.OnceValue(func() *variant { return m.compileVariant(local) })
}

// compileNumbers compiles formulas in the parameters alone.
func (m *Model) compileNumbers(formulas []*expr.Syntax) *expr.Program {
	g, nodes := expr.NewGraph(), make([]expr.Node, len(formulas))
	for i, formula := range formulas {
		nodes[i], _ = g.Lower(formula, expr.Scope{Inputs: m.parameterInputs()})
	}
	return g.Compile(nodes, make([]expr.Stage, len(m.Parameters)))
}

// forgetUnusedDelay makes tau a plain parameter where no delay depends on it.
func (m *Model) forgetUnusedDelay() {
	if !m.hasDelay {
		m.delay = -1
	}
}
