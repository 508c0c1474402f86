package expr

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"taustar/internal/names"
)

var functions = map[string]op{
	"exp": opExp, "log": opLog, "ln": opLog, "sqrt": opSqrt, "sin": opSin, "cos": opCos,
	"tan": opTan, "tanh": opTanh, "abs": opAbs, "min": opMin, "max": opMax,
}

// yieldingFunctions give way to a file's own use of their names.
var yieldingFunctions = map[string]op{"sinh": opSinh, "cosh": opCosh, "atan": opAtan, "heav": opHeav}

// IsFunction reports whether a name is a function, unless a file defines it.
func IsFunction(name string) bool {
	_, fixed := functions[name]
	_, yields := yieldingFunctions[name]
	return fixed || yields
}

var operators = map[string]op{"+": opAdd, "-": opSub, "*": opMul, "/": opDiv, "^": opPow}

// Reserved reports whether the language itself gives name a meaning.
func Reserved(name string) bool {
	_, isFunction := functions[name]
	return isFunction || name == "pi"
}

// Scope says what the names in a formula mean.
type Scope struct {
	// Inputs maps each name to a program input.
	Inputs map[string]int
	// Special may claim a name or call before the usual rules see it, and
	// returns its input, or -1 to pass.
	Special func(*Syntax) (int, error)
	// Expand is like Special, for a call that stands for a whole expression.
	Expand func(*Graph, *Syntax) (n Node, claimed bool, err error)
	// Calls names what the two accept, for a message about a misspelt one.
	Calls []string
	// Defined names the definitions that were written out before lowering, for the same.
	Defined []string
}

// Lower adds a parsed formula to the graph.
func (g *Graph) Lower(s *Syntax, scope Scope) (Node, error) {
	if scope.Special != nil && (s.Form == Name || s.Form == Call) {
		input, err := scope.Special(s)
		if err != nil {
			return Zero, err
		}
		if input >= 0 {
			return g.Input(input), nil
		}
	}
	if scope.Expand != nil && s.Form == Call {
		if n, claimed, err := scope.Expand(g, s); claimed {
			return n, err
		}
	}
	switch s.Form {
	case Number:
		return g.Constant(s.Value), nil
	case Name:
		return g.lowerName(s, scope)
	}
	o, err := scope.operation(s)
	if err != nil {
		return Zero, err
	}
	args := make([]Node, len(s.Args))
	for i, arg := range s.Args {
		args[i], err = g.Lower(arg, scope)
		if err != nil {
			return Zero, err
		}
	}
	return g.binary(o, args[0], args[len(args)-1]), nil
}

func (g *Graph) lowerName(s *Syntax, scope Scope) (Node, error) {
	if input, ok := scope.Inputs[s.Text]; ok {
		return g.Input(input), nil
	}
	if s.Text == "pi" {
		return g.Constant(math.Pi), nil
	}
	return Zero, scope.unknown(s)
}

// operation returns that of an operator, or of a call with the right number of arguments.
func (scope Scope) operation(s *Syntax) (op, error) {
	if s.Form == Operator {
		if len(s.Args) == 1 {
			return opNeg, nil
		}
		return operators[s.Text], scope.checkPower(s)
	}
	_, defined := scope.Inputs[s.Text]
	if defined || !IsFunction(s.Text) {
		return 0, scope.unknown(s)
	}
	o := cmp.Or(functions[s.Text], yieldingFunctions[s.Text])
	takesTwo := o == opMin || o == opMax
	switch {
	case takesTwo && len(s.Args) != 2:
		return 0, &Error{s.Offset, fmt.Sprintf("%[1]s takes two arguments; write %[1]s(a, b)", s.Text)}
	case o == opLog && len(s.Args) == 2:
		return 0, &Error{s.Offset, s.Text + " takes one argument; for the base b write log(...)/log(b), and write decimals with a point"}
	case !takesTwo && len(s.Args) != 1:
		return 0, &Error{s.Offset, s.Text + " takes one argument; write decimals with a point, as in 0.5"}
	}
	return o, nil
}

func (scope Scope) unknown(s *Syntax) error {
	known := slices.Concat(slices.Collect(maps.Keys(scope.Inputs)), scope.Defined)
	slices.Sort(known)
	known = append(slices.Compact(known), "pi")
	product := strings.Join(names.Factors(s.Text, known), "*")
	advice := otherFunctions[strings.ToLower(s.Text)]
	var message string
	switch {
	case s.Form == Call && advice != "" && product != s.Text:
		message = "there is no function " + s.Text + "; " + advice
	case s.Form == Call && product != "":
		message = fmt.Sprintf("%q is not a function; for a product write %s*(...)", s.Text, product)
	case s.Form == Call:
		choices := slices.Concat(scope.Defined, slices.Sorted(maps.Keys(functions)), scope.Calls, slices.Sorted(maps.Keys(yieldingFunctions)))
		message = fmt.Sprintf("unknown function %q; %s", s.Text, names.Hint(s.Text, choices))
	case IsFunction(s.Text), slices.Contains(scope.Calls, s.Text):
		message = fmt.Sprintf("%[1]s is a function; write %[1]s(...)", s.Text)
	case s.Text == "e", s.Text == "E":
		message = fmt.Sprintf("unknown name %q; for the exponential function write exp(...)", s.Text)
	case product != "":
		message = fmt.Sprintf("unknown name %q; for a product write %s", s.Text, product)
	default:
		message = fmt.Sprintf("unknown name %q; %s", s.Text, names.Hint(s.Text, known))
	}
	return &Error{s.Offset, message}
}

// Value evaluates a formula that has no names, such as 1/3 or 2*pi.
func Value(formula string) (float64, error) {
	s, err := Parse(formula)
	if err != nil {
		return 0, err
	}
	g := NewGraph()
	n, err := g.Lower(s, Scope{})
	return g.nodes[n].value, err
}
