package dynamics

import (
	"slices"
	"strings"

	"taustar/dynamics/input"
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

func (m *Model) reactionScope() expr.Scope {
	inputs := m.parameterInputs()
	for i, s := range m.Species {
		inputs[s.Name] = m.input(Now, i)
	}
	return expr.Scope{Inputs: inputs, Special: m.reactionArgument}
}

func isDelayedTime(s *expr.Syntax) bool {
	return s.Is(expr.Operator, "-") && len(s.Args) == 2 && s.Args[0].Is(expr.Name, "t") && s.Args[1].Is(expr.Name, Delay)
}

// reactionArgument recognises u(t-tau), mean(u) and mean(u(t-tau)).
func (m *Model) reactionArgument(s *expr.Syntax) (int, error) {
	fail := func(parts ...string) (int, error) {
		return 0, &expr.Error{Offset: s.Offset, Message: strings.Join(parts, "")}
	}
	if s.Is(expr.Name, "t") || (s.Is(expr.Name, "x") && m.hasSpace) {
		return fail("a reaction cannot depend on ", s.Text, " itself; use species, parameters, u(t-tau) and mean(u)")
	}
	of, now, past := s, Now, Past
	if isMean(s) {
		of, now, past = s.Args[0], Mean, PastMean
	}
	i := slices.Index(m.speciesNames(), of.Text)
	switch {
	case isMean(s) && i < 0 && of.Form == expr.Name:
		return fail(input.Unknown("species", of.Text, m.speciesNames()).Error())
	case isMean(s) && (i < 0 || len(s.Args) > 1):
		return fail("mean takes one species; write mean(u) or mean(u(t-tau))")
	case i < 0:
		return -1, nil
	case of.Form == expr.Name:
		return m.input(now, i), nil
	}
	time := of.Args[len(of.Args)-1]
	switch {
	case len(of.Args) > 2 || (len(of.Args) == 2 && !of.Args[0].Is(expr.Name, "x")):
		return fail("write ", of.Text, " for the present value, and ", of.Text, "(t-tau) for the delayed one")
	case time.Is(expr.Name, "t"):
		return m.input(now, i), nil
	case isDelayedTime(time) && m.delay < 0:
		return fail("a delayed term needs the delay; add tau = 1 under [parameters]")
	case isDelayedTime(time):
		return m.input(past, i), nil
	case time.Contains(func(s *expr.Syntax) bool { return s.Is(expr.Name, "t") }):
		return fail("a model has one delay, named tau, and no second delay; write ", of.Text, "(t-tau) and set tau under [parameters]")
	}
	return fail(of.Text, " is a species, not a function; for a product write ", of.Text, "*(...), and for a delay ", of.Text, "(t-tau)")
}
