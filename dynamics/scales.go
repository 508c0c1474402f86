package dynamics

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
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
	last := s.lastScales.Load()
	if last == nil || last.system != s {
		last = &fittedScales{s, s.fitScales()}
		s.lastScales.Store(last)
	}
	return slices.Clone(last.scales)
}

// fittedScales are kept, since one analysis asks for them several times.
type fittedScales struct {
	system *System
	scales []float64
}

func (s *System) fitScales() []float64 {
	f := scaleFit{system: s}
	reactions := make([]*sizedFormula, len(s.model.Species))
	for i, species := range s.model.Species {
		reactions[i] = newSizedFormula(s, species.reaction)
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
	if finite(ratio[MaxSpecies]) {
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
