package dynamics

import (
	"errors"
	"fmt"
	"slices"

	"taustar/internal/expr"
)

// Definitions are written out before a formula is compiled, so that nothing
// after that knows of them.

// maxSize bounds a formula's nodes once it is written out. One without definitions cannot have more.
const maxSize = expr.MaxLength

// expand writes out the definitions in a formula, within a limit on its size, and
// passes it to check. A fault that comes from a definition is placed at its use.
func (m *Model) expand(written *expr.Syntax, limit int, check func(*expr.Syntax) error) (*expr.Syntax, error) {
	if err := m.checkUses(written); err != nil {
		return nil, err
	}
	e := expansion{model: m, limit: limit}
	expanded := e.of(written, nil, nil)
	if e.err != nil {
		return nil, e.err
	}
	err := check(expanded)
	if fault, ok := errors.AsType[*expr.Error](err); ok {
		for s := range written.All() {
			if s.Offset == fault.Offset && m.definitionOf(s) != nil {
				return nil, syntaxError(s, "in ", s.Text, ": ", fault.Message)
			}
		}
	}
	return expanded, err
}

// checkUses also sees an argument that its definition drops.
func (m *Model) checkUses(s *expr.Syntax) error {
	if m.definitionOf(s) != nil {
		return m.checkBody(definition{body: s})
	}
	for _, arg := range s.Args {
		if err := m.checkUses(arg); err != nil {
			return err
		}
	}
	return nil
}

// lower adds a formula that may use definitions to a graph.
func (m *Model) lower(g *expr.Graph, formula string, scope expr.Scope) (n expr.Node, err error) {
	written, err := expr.Parse(formula)
	if err != nil {
		return n, err
	}
	scope.Defined = m.definitionNames()
	_, err = m.expand(written, maxSize, func(s *expr.Syntax) (err error) {
		n, err = g.Lower(s, scope)
		return err
	})
	return n, err
}

// expansion substitutes by name: an argument is expanded where it is used, in
// the frame of its caller, so that no name is captured.
type expansion struct {
	model       *Model
	size, limit int
	err         error
}

// frame is one use of a definition.
type frame struct {
	definition *definition
	call       *expr.Syntax
	caller     *frame
	offset     int // of the outermost call
}

// instant is what t stands for within room(t-tau). It is nil at the present.
type instant struct {
	time  *expr.Syntax
	frame *frame
	outer *instant
}

func (e *expansion) of(s *expr.Syntax, in *frame, at *instant) *expr.Syntax {
	offset := s.Offset
	if in != nil {
		offset = in.offset
	}
	e.size++
	if e.size > e.limit && e.err == nil {
		e.err = &expr.Error{Offset: offset, Message: fmt.Sprintf(
			"the formula is over the limit of %d numbers, names and operators once its definitions are written out; nest them less deeply", e.limit)}
	}
	if e.err != nil {
		return s
	}
	taken := func() *instant {
		if s.Form == expr.Name {
			return at
		}
		return &instant{timeOf(s), in, at}
	}
	d := e.model.definitionOf(s)
	switch {
	case in != nil && in.definition.isArgument(s):
		return e.of(in.call.Args[slices.Index(in.definition.arguments, s.Text)], in.caller, taken())
	case d != nil && len(d.arguments) == 0:
		return e.of(d.body, &frame{d, s, in, offset}, taken())
	case d != nil:
		return e.of(d.body, &frame{d, s, in, offset}, at)
	case at != nil && isTime(s):
		return e.of(at.time, at.frame, at.outer)
	case at != nil && s.Form == expr.Name && e.model.isSpecies(s):
		return &expr.Syntax{Form: expr.Call, Text: s.Text, Args: []*expr.Syntax{e.of(at.time, at.frame, at.outer)}, Offset: offset}
	}
	expanded := s.MapArgs(func(arg *expr.Syntax) *expr.Syntax { return e.of(arg, in, at) })
	expanded.Offset = offset
	return expanded
}
