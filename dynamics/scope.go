package dynamics

import "taustar/internal/expr"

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
		refusal := "diffusion cannot depend on " + s.Text + "; use parameters and numbers only"
		switch {
		case m.isSpecies(s):
			return 0, syntaxError(s, refusal, ", and put a flux such as dx(", s.Text, "*dx(", s.Text, ")) in the reaction")
		case s.Text == "x", s.Text == "t":
			return 0, syntaxError(s, refusal)
		}
		return -1, nil
	}}
}
