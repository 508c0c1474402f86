package expr

import (
	"iter"
	"slices"
)

// Form is the kind of a Syntax node.
type Form int

// The forms of a formula. An operator's Text is its sign; with one argument it
// is a negation.
const (
	Number Form = iota
	Name
	Call
	Operator
)

// Syntax is a formula as it was written.
type Syntax struct {
	Form   Form
	Text   string
	Value  float64
	Args   []*Syntax
	Offset int
}

// Is reports whether the node has this form and text.
func (s *Syntax) Is(form Form, text string) bool { return s.Form == form && s.Text == text }

// Equal reports whether two formulas are written alike, but for spaces and idle brackets.
func (s *Syntax) Equal(other *Syntax) bool {
	alike := s.Text == other.Text
	if s.Form == Number {
		alike = s.Value == other.Value
	}
	return alike && s.Form == other.Form && slices.EqualFunc(s.Args, other.Args, (*Syntax).Equal)
}

// Contains reports whether match holds for the node or any node below it.
func (s *Syntax) Contains(match func(*Syntax) bool) bool {
	return match(s) || slices.ContainsFunc(s.Args, func(arg *Syntax) bool { return arg.Contains(match) })
}

// All yields the node, and then those below it from left to right.
func (s *Syntax) All() iter.Seq[*Syntax] {
	return func(yield func(*Syntax) bool) {
		s.Contains(func(below *Syntax) bool { return !yield(below) })
	}
}

// MapArgs returns a copy of the node with each argument replaced.
func (s *Syntax) MapArgs(replace func(*Syntax) *Syntax) *Syntax {
	mapped := *s
	mapped.Args = make([]*Syntax, len(s.Args))
	for i, arg := range s.Args {
		mapped.Args[i] = replace(arg)
	}
	return &mapped
}
