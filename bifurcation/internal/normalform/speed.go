package normalform

import (
	"math"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/linalg"
	"taustar/bifurcation/internal/spectrum"
	"taustar/dynamics"
	"taustar/internal/term"
)

const (
	// differenceStep, relative to the parameter, balances rounding against a
	// central difference's own error.
	differenceStep = 1e-5
	// A value near 0 says nothing of the parameter's scale. The step then grows by
	// widerStep, until the root moves by visibleShift of its own rate.
	narrowestStep, widerStep, visibleShift = 1e-30, 10, 1e-7
)

// RootSpeed returns the derivative of a wave's λ by a parameter, which is
// -p Δ' q for the derivative Δ' along the moving equilibrium.
func (e *Expansion) RootSpeed(w Eigenwave, along continuation.Parameter) complex128 {
	m := e.System.Model()
	if m.HasPureDelay() && along.Name == m.DelayName() {
		return e.speedByDelay(w)
	}
	value, visible := along.In(e.System), visibleShift*e.OwnRate(w.Root)
	widest := differenceStep * max(math.Abs(value), 1)
	for step := max(differenceStep*math.Abs(value), narrowestStep); ; step *= widerStep {
		high, above := e.rootShift(w, along, value+step)
		low, below := e.rootShift(w, along, value-step)
		if linalg.Size(above-below) > visible || step >= widest {
			return (above - below) / complex(high-low, 0)
		}
	}
}

// speedByDelay is exact where τ is only a delay. Each of its terms' symbols then has the derivative -λ·symbol.
func (e *Expansion) speedByDelay(w Eigenwave) (speed complex128) {
	for k, p := range e.Table.Partials {
		by := e.Table.Terms[p.Term]
		if by.Delay == term.Tau {
			speed -= w.Lambda * w.p[p.Row] * complex(e.Slopes[k], 0) * e.Table.Symbol(p.Term, w.Lambda, w.Mode) * w.q[by.Species]
		}
	}
	return speed
}

// rootShift returns -pΔq at a nearby value of the parameter, to first order the
// root's move. Where that value makes no sense, as below a diffusion of 0, it
// stays at the present one.
func (e *Expansion) rootShift(w Eigenwave, along continuation.Parameter, value float64) (reached float64, shift complex128) {
	s, err := along.Set(e.System, value)
	if err != nil {
		s = e.System
	}
	moved := spectrum.Linearize(s, e.equilibriumOf(s))
	Δ, _ := moved.Matrices(w.Mode, w.Lambda)
	residual := moved.InOwnUnits(Δ.Times(moved.Balanced(e.InOwnUnits(w.q))))
	return along.In(s), -linalg.Dot(w.p, e.Balanced(residual))
}

// equilibriumOf takes one step of Newton's method, to that of a nearby system.
func (e *Expansion) equilibriumOf(s *dynamics.System) []float64 {
	point := s.Terms().Point()
	point.At(e.Equilibrium)
	var rates linalg.Vector
	for i := range e.Species {
		rates[i] = complex(point.Rate(i), 0)
	}
	Δ, _ := e.Deflated(0, 0)
	Δ.Factor(linalg.Size)
	move, state := e.InOwnUnits(Δ.Solve(linalg.Sum(e.Balanced(rates), e.TowardTotalsOf(s)))), make([]float64, e.Species)
	for i := range state {
		state[i] = e.Equilibrium[i] + real(move[i])
	}
	return state
}
