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

func (m *Model) diffusionScope() expr.Scope {
	return expr.Scope{Inputs: m.parameterInputs(), Special: func(s *expr.Syntax) (int, error) {
		if slices.Contains(m.speciesNames(), s.Text) || s.Text == "x" || s.Text == "t" {
			return 0, &expr.Error{Offset: s.Offset, Message: "diffusion cannot depend on " + s.Text + "; use parameters and numbers only"}
		}
		return -1, nil
	}}
}
