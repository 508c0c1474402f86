package dynamics

import (
	"cmp"
	"math"
	"slices"

	"taustar/internal/expr"
)

// logSize is the logarithm of a formula's size, as a linear function of those
// of the species. The last entry is the constant.
type logSize [MaxSpecies + 1]float64

// plus returns a + factor·b.
func (a logSize) plus(factor float64, b logSize) logSize {
	for i := range a {
		a[i] += factor * b[i]
	}
	return a
}

// sizedFormula is a formula with its constant parts worked out.
type sizedFormula struct {
	op    string // the operator or function; empty for a species or a constant
	args  []*sizedFormula
	leaf  logSize
	value float64 // NaN unless it is a known constant
	sign  int     // 0 unless it is always 1, or always -1
}

func constantFormula(value float64) *sizedFormula {
	return &sizedFormula{value: value, sign: cmp.Compare(value, 0), leaf: logSize{MaxSpecies: math.Log(math.Abs(value))}}
}

func newSizedFormula(system *System, s *expr.Syntax) *sizedFormula {
	m := system.model
	if s.Form == expr.Number {
		return constantFormula(s.Value)
	}
	if m.derivativeOrder(s) > 0 {
		return constantFormula(0) // as it is on a uniform state
	}
	i := slices.Index(m.speciesNames(), s.Text)
	if i >= 0 {
		species := &sizedFormula{value: math.NaN()}
		species.leaf[i] = 1
		if m.Species[i].Positive() {
			species.sign = 1
		}
		return species
	}
	if s.Form == expr.Name {
		i = slices.Index(m.parameterNames(), s.Text)
		if i >= 0 {
			return constantFormula(system.values[i])
		}
		return constantFormula(math.Pi)
	}
	formula := &sizedFormula{op: s.Text, value: math.NaN()}
	for _, arg := range s.Args {
		formula.args = append(formula.args, newSizedFormula(system, arg))
	}
	value := formula.fold()
	if !math.IsNaN(value) {
		return constantFormula(value)
	}
	formula.sign = formula.knownSign()
	return formula
}

func (s *sizedFormula) knownSign() int {
	a, b := s.args[0].sign, s.args[len(s.args)-1].sign
	shared := func(a, b int) int {
		if a != b {
			return 0
		}
		return a
	}
	switch s.op {
	case "*", "/":
		return a * b
	case "+", "min", "max":
		return shared(a, b)
	case "-":
		if len(s.args) == 1 {
			return -a
		}
		return shared(a, -b)
	case "exp", "sqrt", "abs", "cosh":
		return 1
	case "log", "ln", "sin", "cos", "tan":
		return 0
	}
	return max(a, 0)
}

// fold returns the value of an operation on constants, or NaN. The functions
// that it leaves out are about 1 in size anyway.
func (s *sizedFormula) fold() float64 {
	a, b := s.args[0].value, s.args[len(s.args)-1].value
	switch {
	case s.op == "-" && len(s.args) == 1:
		return -a
	case (s.op == "*" && b == 0) || ((s.op == "*" || s.op == "/") && a == 0):
		return 0
	}
	switch s.op {
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		return a * b
	case "/":
		return a / b
	case "^":
		return math.Pow(a, b)
	case "exp":
		return math.Exp(a)
	}
	return math.NaN()
}
