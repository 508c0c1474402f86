package dynamics

import (
	"slices"

	"taustar/dynamics/input"
	"taustar/dynamics/internal/stepping"
	"taustar/internal/expr"
	"taustar/internal/term"
)

// The limits on a model.
const (
	MaxSpecies    = term.MaxSpecies
	MaxModes      = stepping.MaxModes
	MaxParameters = 64
)

// The two parameters with a fixed meaning. A model whose delays have other names
// has one of those in Delay's place: see [Model.DelayName].
const (
	Delay  = "tau"
	Length = "l"
)

// Parameter is a number that a user may change.
type Parameter struct {
	Name    string // spelt out, as in "beta"
	Symbol  string // as shown, as in "β"
	About   string
	Default float64
	// Min and Max bound the values worth exploring. They are infinite where the
	// file gives none, and a value outside them is not an error.
	Min, Max float64
}

// Species is one unknown of a model.
type Species struct {
	Name, Symbol, About string
	// Min and Max bound the search for equilibria. Max may be infinite.
	Min, Max float64

	speciesFormulas // with their definitions written out
	written         speciesFormulas
	reactionText    string
}

// speciesFormulas has a nil history where the file gives none.
type speciesFormulas struct{ diffusion, reaction, history *expr.Syntax }

// Reaction returns the species' reaction as it was written, on one line.
func (s Species) Reaction() string { return s.reactionText }

// Positive reports whether the species is a density, which cannot be negative.
func (s Species) Positive() bool { return s.Min >= 0 }

// Model is a parsed model file. Treat it as read-only: systems share it.
type Model struct {
	Title, Citation string
	Parameters      []Parameter
	Species         []Species
	// Warning says what had to be guessed in reading the file, or is empty.
	Warning string

	definitions                   []definition
	hasSpace, hasKernel, hasDelay bool
	delay, length                 int // indices of the delay parameter and l, or -1
	// lags has the delays other than that parameter, and widths the kernels' widths.
	// extents computes both.
	lags, widths       []*expr.Syntax
	diffusion, extents *expr.Program
	nonlocal           *variant
	local              func() *variant // compiled when it is first used
}

// HasSpace reports whether the model has diffusion, transport, a kernel or a mean.
func (m *Model) HasSpace() bool { return m.hasSpace }

// HasMean reports whether the model has a mean or a kernel, and so differs from its local variant.
func (m *Model) HasMean() bool { return m.hasKernel }

// HasDelay reports whether a parameter sets a delay, so that there can be a τ*.
// A model whose delays are all plain numbers has none.
func (m *Model) HasDelay() bool { return m.hasDelay }

// DelayName returns the name of τ, the parameter that τ*, W1 and W2 refer to: tau if
// a delay depends on it, and otherwise the first that is a delay. Without any, it is [Delay].
func (m *Model) DelayName() string {
	if !m.hasDelay {
		return Delay
	}
	return m.Parameters[m.delay].Name
}

// HasPureDelay reports whether τ is a delay and nothing else.
func (m *Model) HasPureDelay() bool { return m.hasDelay && !m.DelayIsCoefficient() }

// DelayIsCoefficient reports whether τ also acts other than as a whole delay, as
// in exp(-m*tau) or u(t-2*tau).
func (m *Model) DelayIsCoefficient() bool {
	return m.hasDelay && (m.nonlocal.UsesParameter(m.delay) || m.diffusion.Uses(m.delay) || m.extents.Uses(m.delay))
}

func (m *Model) parameterNames() []string {
	list := make([]string, len(m.Parameters))
	for i, p := range m.Parameters {
		list[i] = p.Name
	}
	return list
}

func (m *Model) speciesNames() []string {
	list := make([]string, len(m.Species))
	for i, s := range m.Species {
		list[i] = s.Name
	}
	return list
}

func find(kind, name string, known []string) (int, error) {
	i := slices.Index(known, input.Name(name))
	if i >= 0 {
		return i, nil
	}
	return 0, input.Unknown(kind, input.Name(name), known)
}

// FindParameter returns the index of a parameter, named in Greek or spelt out.
func (m *Model) FindParameter(name string) (int, error) {
	i, err := find("parameter", name, m.parameterNames())
	if err != nil && m.definitionIndex(input.Name(name)) >= 0 {
		err = input.Refuse(input.Name(name) + " is a definition, not a parameter; change a parameter in it, or the definition itself")
	}
	return i, err
}

// FindSpecies returns the index of a species.
func (m *Model) FindSpecies(name string) (int, error) { return find("species", name, m.speciesNames()) }

func isZero(s *expr.Syntax) bool { return s.Form == expr.Number && s.Value == 0 }
