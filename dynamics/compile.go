package dynamics

import (
	"fmt"
	"slices"
	"sync"

	"taustar/dynamics/input"
	"taustar/internal/expr"
)

// These steps make a model of its parts, whether from a file or from an edit.

const tooManyParameters = "the model is over the limit of 64 parameters; write some as plain numbers"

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
	switch name := input.Name(written); {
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

// compile takes formulas that are known to be sound.
func (m *Model) compile() {
	var diffusion []expr.Node
	var nonlocal, local []*expr.Syntax
	g := expr.NewGraph()
	m.hasMean, m.hasDelay = false, false
	for _, s := range m.Species {
		node, _ := g.Lower(s.diffusion, m.diffusionScope())
		diffusion, nonlocal, local = append(diffusion, node), append(nonlocal, s.reaction), append(local, withoutMeans(s.reaction))
		m.hasMean = m.hasMean || s.reaction.Contains(isMean)
		m.hasDelay = m.hasDelay || s.reaction.Contains(isDelayedTime)
	}
	m.diffusion = g.Compile(diffusion, make([]expr.Stage, len(m.Parameters)))
	m.nonlocal = m.compileVariant(nonlocal)
	m.local = sync.OnceValue(func() *variant { return m.compileVariant(local) })
}

// forgetUnusedDelay makes tau a plain parameter where no term is delayed.
func (m *Model) forgetUnusedDelay() {
	if !m.hasDelay {
		m.delay = -1
	}
}
