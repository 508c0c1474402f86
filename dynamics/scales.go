package dynamics

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"taustar/internal/expr"
)

// Scales returns each species' natural size: one at which the terms that the
// reactions add are about equally large, such as K for N*(1 - N/K). It changes
// with the species' unit, and not with the unit of time. Where the formulas
// leave it open, it is the far end of the species' range, or else 1.
//
// In logarithms, each such balance is a linear equation in the sizes (Meintjes
// and Morgan, Appl. Math. Comput. 22, 1987). They are fitted by least squares,
// and refitted with less weight on those that are far from met, so that one
// negligible term does not drag the rest.
func (s *System) Scales() []float64 {
	f := scaleFit{system: s}
	reactions := make([]*sizedFormula, len(s.model.Species))
	for i, species := range s.model.Species {
		reactions[i] = f.read(species.reaction)
	}
	for range scaleFits {
		f.balances = f.balances[:0]
		for _, reaction := range reactions {
			f.size(reaction)
		}
		f.solve()
	}
	scales := make([]float64, len(reactions))
	for i := range scales {
		scales[i] = math.Exp(min(max(f.logs[i], -maxLogScale), maxLogScale))
	}
	return scales
}

const (
	// scaleFits is enough for a size that is only a guide.
	scaleFits = 3
	// sameSignWeight is for terms that cannot cancel, as in 1 + h*u. Their balance
	// says less about where an equilibrium lies.
	sameSignWeight = 0.01
	// anchorWeight holds a size that no balance does, and barely moves any other.
	anchorWeight = 1e-9
	// maxLogScale keeps a product of a few sizes within the range of a float64.
	maxLogScale = 150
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

// balance is a ratio of sizes that should be about 1.
type balance struct {
	ratio  logSize
	weight float64
}

type scaleFit struct {
	system   *System
	balances []balance
	logs     []float64 // of the sizes; nil before the first fit
}

func (f *scaleFit) read(s *expr.Syntax) *sizedFormula {
	m := f.system.model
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
			return constantFormula(f.system.values[i])
		}
		return constantFormula(math.Pi)
	}
	formula := &sizedFormula{op: s.Text, value: math.NaN()}
	for _, arg := range s.Args {
		formula.args = append(formula.args, f.read(arg))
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
	switch s.op {
	case "*", "/":
		return a * b
	case "+", "min", "max":
		return (a + b) / 2
	case "-":
		return (a*(len(s.args)-1) - b) / len(s.args) // of a - b, or of -b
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

// size returns a formula's size, and notes the balances within it.
func (f *scaleFit) size(s *sizedFormula) logSize {
	if s.op == "" {
		return s.leaf
	}
	a := f.size(s.args[0])
	switch s.op {
	case "*":
		return a.plus(1, f.size(s.args[1]))
	case "/":
		return a.plus(-1, f.size(s.args[1]))
	case "sqrt":
		return logSize{}.plus(0.5, a)
	case "^":
		power := s.args[1].value
		if !math.IsNaN(power) {
			return logSize{}.plus(power, a)
		}
		f.require(f.size(s.args[1]), 1)
		return logSize{}
	case "+", "-", "min", "max":
		if len(s.args) == 2 {
			return f.larger(a, f.size(s.args[1]), s.sign)
		}
	case "exp", "log", "ln", "sin", "cos", "tan", "tanh", "sinh", "cosh", "atan":
		f.require(a, 1) // these take pure numbers
		return logSize{}
	case "heav":
		return logSize{}
	}
	return a
}

// require notes a balance, unless a term in it is zero or undefined.
func (f *scaleFit) require(ratio logSize, weight float64) {
	constant := ratio[MaxSpecies]
	if !math.IsNaN(constant) && !math.IsInf(constant, 0) {
		f.balances = append(f.balances, balance{ratio, weight})
	}
}

// larger balances two terms, and returns a mean that leans to the one that was
// the larger in the last fit.
func (f *scaleFit) larger(a, b logSize, signOfSum int) logSize {
	switch {
	case math.IsInf(a[MaxSpecies], -1):
		return b
	case math.IsInf(b[MaxSpecies], -1):
		return a
	}
	ratio := a.plus(-1, b)
	if signOfSum == 0 {
		f.require(ratio, 1)
	} else {
		f.require(ratio, sameSignWeight)
	}
	return b.plus(1/(1+math.Exp(-f.atLastFit(ratio))), ratio)
}

// atLastFit evaluates a size, and is 0 before the first fit.
func (f *scaleFit) atLastFit(size logSize) float64 {
	if f.logs == nil {
		return 0
	}
	sum := size[MaxSpecies]
	for i, x := range f.logs {
		sum += size[i] * x
	}
	return sum
}

// solve fits the sizes to the balances, by the normal equations.
func (f *scaleFit) solve() {
	species := f.system.model.Species
	n := len(species)
	normal, right := mat.NewSymDense(n, nil), mat.NewVecDense(n, nil)
	for i, s := range species {
		normal.SetSym(i, i, anchorWeight)
		end := max(-s.Min, s.Max)
		if !math.IsInf(end, 1) {
			right.SetVec(i, anchorWeight*math.Log(end))
		}
	}
	for _, b := range f.balances {
		miss := f.atLastFit(b.ratio)
		weight, row := b.weight/(1+miss*miss), mat.NewVecDense(n, b.ratio[:n])
		normal.SymRankOne(normal, weight, row)
		right.AddScaledVec(right, -weight*b.ratio[MaxSpecies], row)
	}
	f.logs = make([]float64, n)
	var factors mat.Cholesky
	if factors.Factorize(normal) {
		_ = factors.SolveVecTo(mat.NewVecDense(n, f.logs), right) // a poor condition only blurs a guide
	}
}
