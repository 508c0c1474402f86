package dynamics

import (
	"fmt"
	"slices"

	"taustar/dynamics/input"
	"taustar/internal/expr"
	"taustar/internal/term"
)

// findExtents lists the delays and widths of sound reactions, and picks the delay parameter.
func (m *Model) findExtents(reactions []*expr.Syntax) {
	found := m.newTermList()
	for _, reaction := range reactions {
		_ = found.check(reaction)
	}
	main := m.mainDelay(found.lags)
	m.hasDelay = main >= 0
	if m.hasDelay {
		m.delay = main
	}
	m.lags, m.widths = slices.DeleteFunc(found.lags, m.delaySyntax().Equal), found.widths
}

// mainDelay returns the index of the parameter that τ* refers to, or -1.
func (m *Model) mainDelay(lags []*expr.Syntax) int {
	isLag := func(name string) bool {
		return slices.ContainsFunc(lags, func(lag *expr.Syntax) bool { return lag.Is(expr.Name, name) })
	}
	inLag := func(name string) bool {
		return slices.ContainsFunc(lags, func(lag *expr.Syntax) bool {
			return lag.Contains(func(s *expr.Syntax) bool { return s.Is(expr.Name, name) })
		})
	}
	usualName := func(name string) bool { return name == Delay && inLag(name) }
	for _, suits := range []func(string) bool{usualName, isLag, inLag} {
		i := slices.IndexFunc(m.parameterNames(), suits)
		if i >= 0 {
			return i
		}
	}
	return -1
}

func (m *Model) delaySyntax() *expr.Syntax { return &expr.Syntax{Form: expr.Name, Text: m.DelayName()} }

func (s *System) evaluateExtents() {
	s.reaches = make([]float64, len(s.model.lags)+len(s.model.widths))
	machine := s.model.extents.Point(s.values)
	for i := range s.reaches {
		s.reaches[i] = machine.Output(i)
	}
}

func (s *System) extents() term.Extents {
	lags := len(s.model.lags)
	return term.Extents{Tau: s.Tau(), Length: s.Length(), Lags: s.reaches[:lags], Widths: s.reaches[lags:]}
}

// LongestDelay returns how far back any term looks.
func (s *System) LongestDelay() float64 { return s.Terms().LongestLag() }

func (s *System) checkExtents() error {
	for i, formula := range slices.Concat(s.model.lags, s.model.widths) {
		what := "width"
		if i < len(s.model.lags) {
			what = "delay"
		}
		value := s.reaches[i]
		if value < 0 || !finite(value) {
			return input.Refuse(fmt.Sprintf("the %s %s cannot be negative or undefined (%g); make it 0 or more", what, formula.Pretty(), value))
		}
	}
	return nil
}
