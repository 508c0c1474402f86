package orbit

import (
	"gonum.org/v1/gonum/floats"

	"taustar/bifurcation/internal/linalg"
)

// extraDamping, in units of ω, keeps the block of the Hopf pair from being singular.
const extraDamping = 0.05

// preconditioner inverts the Jacobian with its coefficients averaged over the
// orbit. That has a block for each mode n and harmonic j: the characteristic
// matrix Δn(ijω) of the averages.
type preconditioner struct {
	shape
	omega  float64
	blocks []block
}

// A block takes the room of blockNumbers, and blockWork for each coefficient that it solves for.
const blockNumbers, blockWork = 2*linalg.MaxSize*linalg.MaxSize + linalg.MaxSize + 3, 40

type block struct {
	row, harmonic int
	Δ             linalg.LU[complex128]
}

func (e *equations) preconditioner() *preconditioner {
	averages := make([]complex128, len(e.table.Partials))
	for k, p := range e.table.Partials {
		if e.table.Terms[p.Term].Filter.Order%2 == 1 {
			continue // its partial is odd in x, and so averages to 0 over a whole wave
		}
		average := floats.Sum(e.field.Partial(k)) / float64(e.points())
		averages[k] = complex(average*e.inScales(e.table, p), 0)
	}
	pre := &preconditioner{shape: e.shape, omega: e.omega, blocks: make([]block, 0, e.modes*(e.harmonics+1))}
	for m := range e.modes {
		for j := range e.harmonics + 1 {
			if e.allows(m, j) {
				pre.blocks = append(pre.blocks, block{m, j, e.averagedBlock(averages, m*e.stride, j)})
			}
		}
	}
	return pre
}

func (e *equations) averagedBlock(averages []complex128, mode, harmonic int) linalg.LU[complex128] {
	Δ, λ := linalg.LU[complex128]{N: e.species}, complex(0, float64(harmonic)*e.omega)
	for i := range e.species {
		Δ.M[i][i] = λ + complex(e.current.Damping(i, mode)+extraDamping*e.omega, 0)
	}
	for k, p := range e.table.Partials {
		Δ.M[p.Row][e.table.Terms[p.Term].Species] -= averages[k] * e.table.Symbol(p.Term, λ, mode)
	}
	Δ.Factor(linalg.Size) // a poor inverse only slows GMRES
	return Δ
}

func (p *preconditioner) apply(dst, x []float64) {
	clear(dst)
	for k := range p.blocks {
		b := &p.blocks[k]
		var v linalg.Vector
		for i := range p.species {
			v[i] = harmonic(p.row(x, i, b.row), b.harmonic)
		}
		v = b.Δ.Solve(v)
		for i := range p.species {
			setHarmonic(p.row(dst, i, b.row), b.harmonic, v[i])
		}
	}
	floats.ScaleTo(dst[p.size():], 1/p.omega, x[p.size():])
}
