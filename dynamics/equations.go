package dynamics

import (
	"strings"

	"taustar/internal/expr"
	"taustar/internal/names"
)

// Equations returns each species' equation in readable Unicode, with any
// definitions written out. ⟨u⟩ is the mean of u over x.
func (m *Model) Equations(local bool) []string {
	return m.equations(local, func(s Species) speciesFormulas { return s.speciesFormulas })
}

// WrittenEquations is like [Model.Equations], but keeps the names of definitions,
// and ends with a line for each of those.
func (m *Model) WrittenEquations(local bool) []string {
	lines, lead := m.equations(local, func(s Species) speciesFormulas { return s.written }), "where "
	for _, d := range m.definitions {
		head, _ := expr.Parse(d.head())
		lines, lead = append(lines, lead+head.Pretty()+" = "+m.show(d.body, local)), "and "
	}
	return lines
}

func (m *Model) show(formula *expr.Syntax, local bool) string {
	if local {
		formula = m.withoutKernels(formula)
	}
	return m.withDerivativeSigns(formula).Pretty()
}

func (m *Model) equations(local bool, formulasOf func(Species) speciesFormulas) []string {
	lines := make([]string, len(m.Species))
	for i, s := range m.Species {
		own := formulasOf(s)
		text := m.show(own.reaction, local)
		if !isZero(own.diffusion) {
			curvature := &expr.Syntax{Form: expr.Name, Text: "∂²" + names.Symbol(s.Name) + "/∂x²"}
			flow := &expr.Syntax{Form: expr.Operator, Text: "*", Args: []*expr.Syntax{own.diffusion, curvature}}
			if own.diffusion.Form == expr.Number && own.diffusion.Value == 1 {
				flow = curvature
			}
			text = sumOf(flow.Pretty(), text)
		}
		lines[i] = "d" + s.Symbol + "/dt = " + text
		if m.hasSpace {
			lines[i] = "∂" + s.Symbol + "/∂t = " + text
		}
	}
	return lines
}

// sumOf joins two written terms, of which the second may begin with a minus.
func sumOf(first, second string) string {
	if rest, negative := strings.CutPrefix(second, "−"); negative {
		return first + " − " + rest
	}
	return first + " + " + second
}

// withDerivativeSigns rewrites dx and dxx for showing.
func (m *Model) withDerivativeSigns(s *expr.Syntax) *expr.Syntax {
	shown, order := s.MapArgs(m.withDerivativeSigns), m.derivativeOrder(s)
	if order == 0 {
		return shown
	}
	over, under := "∂", "/∂x"
	if order == 2 {
		over, under = "∂²", "/∂x²"
	}
	of := shown.Args[0]
	if of.Form == expr.Name || m.isSpecies(of) || m.isKernel(of) {
		return &expr.Syntax{Form: expr.Name, Text: over + of.Pretty() + under}
	}
	shown.Text = over + under
	return shown
}
