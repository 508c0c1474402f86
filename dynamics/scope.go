package dynamics

import (
	"slices"

	"taustar/internal/expr"
)

// A formula's scope says which names it may use, and explains those it may not.

func (m *Model) parameterInputs() map[string]int {
	inputs := map[string]int{}
	for i, p := range m.Parameters {
		inputs[p.Name] = i
	}
	return inputs
}

func (m *Model) varyingDiffusion(on string) string {
	if !slices.Contains(m.speciesNames(), on) {
		return ""
	}
	return ", and put a flux such as dx(" + on + "*dx(" + on + ")) in the reaction"
}

func (m *Model) diffusionScope() expr.Scope {
	return expr.Scope{Inputs: m.parameterInputs(), Special: func(s *expr.Syntax) (int, error) {
		if slices.Contains(m.speciesNames(), s.Text) || s.Text == "x" || s.Text == "t" {
			return 0, &expr.Error{Offset: s.Offset, Message: "diffusion cannot depend on " + s.Text + "; use parameters and numbers only" + m.varyingDiffusion(s.Text)}
		}
		return -1, nil
	}}
}
