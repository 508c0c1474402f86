package dynamics

import (
	"cmp"
	"slices"
	"strings"

	"taustar/dynamics/input"
	"taustar/internal/expr"
	"taustar/internal/term"
)

var kernels = map[string]term.Kernel{"mean": term.Mean, "tophat": term.TopHat, "gauss": term.Gauss, "laplace": term.Laplace}

// termCalls are what a reaction may call besides functions. But for mean, each
// gives way to a file's own use of its name.
var termCalls = []string{"mean", "tophat", "gauss", "laplace", "dx", "dxx"}

func isBuiltIn(name string) bool { return slices.Contains(termCalls, name) || expr.IsFunction(name) }

func (m *Model) defines(name string) bool {
	return slices.Contains(m.speciesNames(), name) || slices.Contains(m.parameterNames(), name) || m.definitionIndex(name) >= 0
}

// isSpecies reports whether a node is a species, now or at some other time.
func (m *Model) isSpecies(s *expr.Syntax) bool { return slices.Contains(m.speciesNames(), s.Text) }

func (m *Model) isKernel(s *expr.Syntax) bool {
	return s.Form == expr.Call && kernels[s.Text] != term.Local && !m.defines(s.Text)
}

func (m *Model) needsSpace(s *expr.Syntax) bool { return m.isKernel(s) || m.derivativeOrder(s) > 0 }

func (m *Model) withoutKernels(s *expr.Syntax) *expr.Syntax {
	if m.isKernel(s) {
		return s.Args[0]
	}
	return s.MapArgs(m.withoutKernels)
}

func syntaxError(s *expr.Syntax, parts ...string) error {
	return &expr.Error{Offset: s.Offset, Message: strings.Join(parts, "")}
}

// writtenTerm is a term whose lag and width are still formulas, or nil.
type writtenTerm struct {
	species    int
	kernel     term.Kernel
	lag, width *expr.Syntax
}

// readTerm recognises u and u(t-lag), alone or in a kernel. It returns nil for anything else.
func (m *Model) readTerm(s *expr.Syntax) (*writtenTerm, error) {
	t, of := writtenTerm{}, s
	if m.isKernel(s) {
		t.kernel, of = kernels[s.Text], s.Args[0]
	}
	t.species = slices.Index(m.speciesNames(), of.Text)
	if t.kernel == term.Local && t.species < 0 {
		return nil, m.misspeltTerm(s)
	}
	if t.kernel != term.Local {
		if err := m.checkKernel(s, t); err != nil {
			return nil, err
		}
	}
	if t.kernel.HasWidth() {
		t.width = s.Args[1]
	}
	var err error
	t.lag, err = m.readLag(s, of)
	if err != nil {
		return nil, err
	}
	return &t, nil
}

func (m *Model) checkKernel(s *expr.Syntax, t writtenTerm) error {
	of := s.Args[0]
	switch {
	case t.species < 0 && of.Form == expr.Name:
		return syntaxError(s, input.Unknown("species", of.Text, m.speciesNames()).Error())
	case m.derivativeOrder(of) > 0:
		return syntaxError(s, s.Text, " takes a species; put ", of.Text, " outside it, as in ", of.Text, "(gauss(u, w))")
	case t.kernel == term.Mean && (t.species < 0 || len(s.Args) > 1):
		return syntaxError(s, "mean takes one species; write mean(u) or mean(u(t-tau))")
	case t.kernel == term.Mean:
		return nil
	case t.kernel == term.Laplace && len(s.Args) == 1:
		return syntaxError(s, "laplace(u, w) is a kernel of width w; for the Laplacian write dxx(u), or give the species a diffusion")
	case t.species < 0 || len(s.Args) != 2:
		return syntaxError(s, s.Text, " takes one species and a width; write ", s.Text, "(u, w) or ", s.Text, "(u(t-tau), w)")
	}
	return m.checkFixed(s.Args[1], "a kernel's width")
}

// checkFixed refuses a formula that is not one in the parameters alone.
func (m *Model) checkFixed(formula *expr.Syntax, what string) error {
	_, err := expr.NewGraph().Lower(formula, expr.Scope{Inputs: m.parameterInputs(), Defined: m.definitionNames(), Special: func(s *expr.Syntax) (int, error) {
		switch {
		case m.isSpecies(s):
			return 0, syntaxError(s, what, " that depends on the state is out of reach; use parameters and numbers, such as its value at the equilibrium")
		case m.isCoordinate(s):
			return 0, syntaxError(s, what, " cannot depend on ", s.Text, "; use parameters and numbers")
		case s.Is(expr.Name, Delay) && m.delay < 0:
			return 0, syntaxError(s, "a delayed term needs the delay; add tau = 1 under [parameters]")
		}
		return -1, nil
	}})
	return err
}

func isTime(s *expr.Syntax) bool { return s.Is(expr.Name, "t") }

func (m *Model) isCoordinate(s *expr.Syntax) bool {
	return isTime(s) || (s.Is(expr.Name, "x") && m.hasSpace)
}

// readLag returns how long ago a species is taken within the term s, or nil for now.
func (m *Model) readLag(s, species *expr.Syntax) (*expr.Syntax, error) {
	if species.Form == expr.Name {
		return nil, nil
	}
	name, time := species.Text, timeOf(species)
	lag, ok := lagOf(cmp.Or(time, species))
	switch {
	case m.hasSpace && slices.ContainsFunc(species.Args, isElsewhere):
		return nil, syntaxError(s, name, " at another place is out of reach; for its average nearby write tophat(", name, ", w)")
	case !ok && (len(species.Args) > 1 || species.Contains(m.isCoordinate)):
		return nil, syntaxError(s, "write ", name, " for the present value, and ", name, "(t-tau) for the delayed one")
	case !ok:
		return nil, syntaxError(s, name, " is a species, not a function; for a product write ", name, "*(...), and for a delay ", name, "(t-tau)")
	case lag == nil:
		return nil, nil
	}
	return lag, m.checkFixed(lag, "a delay")
}

// timeOf returns the time in u(time), u(x, time) or u(time, x), and otherwise nil.
func timeOf(call *expr.Syntax) *expr.Syntax {
	i := slices.IndexFunc(call.Args, func(arg *expr.Syntax) bool { return arg.Contains(isTime) })
	if i >= 0 && (len(call.Args) == 1 || (len(call.Args) == 2 && call.Args[1-i].Is(expr.Name, "x"))) {
		return call.Args[i]
	}
	return nil
}

func isElsewhere(s *expr.Syntax) bool {
	return s.Form == expr.Operator && !s.Contains(isTime) && s.Contains(func(s *expr.Syntax) bool { return s.Is(expr.Name, "x") })
}

// lagOf returns what a sum takes away from t, which is nil for t itself.
func lagOf(time *expr.Syntax) (lag *expr.Syntax, ok bool) {
	isSum := (time.Is(expr.Operator, "+") || time.Is(expr.Operator, "-")) && len(time.Args) == 2
	if !isSum {
		return nil, isTime(time)
	}
	earlier, shift := time.Args[0], time.Args[1]
	if time.Text == "+" && !earlier.Contains(isTime) {
		earlier, shift = shift, earlier
	}
	lag, ok = lagOf(earlier)
	combined := func(sign string, args ...*expr.Syntax) *expr.Syntax {
		return &expr.Syntax{Form: expr.Operator, Text: sign, Args: args, Offset: shift.Offset}
	}
	switch {
	case lag == nil && time.Text == "-":
		return shift, ok
	case lag == nil && shift.Is(expr.Operator, "-") && len(shift.Args) == 1:
		return shift.Args[0], ok
	case lag == nil:
		return combined("-", shift), ok
	case time.Text == "-":
		return combined("+", lag, shift), ok
	}
	return combined("-", lag, shift), ok
}
