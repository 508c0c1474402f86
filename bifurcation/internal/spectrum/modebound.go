package spectrum

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"taustar/bifurcation/internal/linalg"
	"taustar/internal/term"
)

// modeBound proves that a mode and all above it have only roots with Re λ < σ, for
// every τ if σ is 0. With k = n/l it writes
//
//	Δ(λ) = (λ - σ)I + k²K - diag(own) - rest
//
// K is the diffusion and all transport that is local and undelayed, own each
// species' plain effect on itself, and rest is bounded entry by entry.
type modeBound struct {
	l   *Linearization
	σ   float64
	k   linalg.Matrix
	own [linalg.MaxSize]float64
	// carried marks a row with transport other than its own diffusion.
	carried [linalg.MaxSize]bool
	// energy solves KᵀP + PK = 2I. It is nil unless it is positive definite, and needed.
	energy *linalg.Matrix
}

func isPlain(t *term.Term) bool { return !t.Delayed() && t.Filter.Kernel == term.Local }

func (l *Linearization) modeBound(σ float64) modeBound {
	b, crossed := modeBound{l: l, σ: σ}, false
	for i := range l.Species {
		b.k[i][i] = l.System.Damping(i, 1) * l.System.Length() * l.System.Length()
		b.own[i] = -σ
	}
	for k, p := range l.Table.Partials {
		by := &l.Table.Terms[p.Term]
		isOwn := isPlain(by) && by.Species == p.Row
		switch {
		case by.Filter.Order == 0 && isOwn:
			b.own[p.Row] += l.Slopes[k]
		case by.Filter.Order == term.MaxOrder && l.Slopes[k] != 0:
			b.carried[p.Row] = b.carried[p.Row] || !isOwn
			if isPlain(by) {
				b.k[p.Row][by.Species] += l.Slopes[k]
				crossed = crossed || !isOwn
			}
		}
	}
	if crossed {
		b.energy = solveLyapunov(&b.k, l.Species)
	}
	return b
}

// envelope bounds a kernel's gain at a wavenumber above 0, and at all higher ones.
func envelope(kernel term.Kernel, wavenumber, width float64) float64 {
	if kernel == term.TopHat {
		return min(1, 1/(wavenumber*width))
	}
	return kernel.Gain(wavenumber, width)
}

// rest bounds the terms that are in neither K nor own. A first derivative has no
// slope at a uniform state, since F reads the same from either end.
func (b *modeBound) rest(wavenumber float64) (sizes linalg.Matrix) {
	table := &b.l.Table
	for k, p := range table.Partials {
		by, size := &table.Terms[p.Term], math.Abs(b.l.Slopes[k])
		if isPlain(by) && (by.Filter.Order > 0 || by.Species == p.Row) {
			continue
		}
		if by.Filter.Kernel != term.Local {
			size *= envelope(by.Filter.Kernel, wavenumber, table.Width(p.Term))
		}
		if by.Filter.Order > 0 {
			size *= wavenumber * wavenumber
		}
		if b.σ != 0 {
			size *= math.Exp(-b.σ * table.Lag(p.Term))
		}
		sizes[p.Row][by.Species] += size
	}
	return sizes
}

// holdsFrom tries two proofs. Each only gets easier as the mode rises.
func (b *modeBound) holdsFrom(mode int) bool {
	wavenumber := float64(mode) / b.l.System.Length()
	rest := b.rest(wavenumber)
	return b.byDiagonal(&rest, wavenumber*wavenumber) || (b.energy != nil && b.byEnergy(&rest, wavenumber*wavenumber))
}

// byDiagonal asks that the diagonal outweigh the rest. A row with transport grows
// as k², and so may not count on a decay that does not.
func (b *modeBound) byDiagonal(rest *linalg.Matrix, squared float64) bool {
	var m linalg.Matrix
	for i := range b.l.Species {
		for j := range b.l.Species {
			m[i][j] = -rest[i][j] - squared*math.Abs(b.k[i][j])
		}
		own := b.own[i]
		if b.carried[i] || b.k[i][i] < 0 {
			own = max(own, 0)
		}
		m[i][i] = squared*b.k[i][i] - own - rest[i][i]
	}
	return isMMatrix(&m, b.l.Species)
}

// byEnergy serves cross-diffusion that is strong but not backward. A root's vector
// x would have k²|x|² ≤ |x*PRx|, for all the terms R outside K.
func (b *modeBound) byEnergy(rest *linalg.Matrix, squared float64) bool {
	var rows, columns [linalg.MaxSize]float64
	var widestRow, widestColumn float64
	for i := range b.l.Species {
		for j := range b.l.Species {
			entry := math.Abs(b.energy[i][j] * b.own[j])
			for via := range b.l.Species {
				entry += math.Abs(b.energy[i][via]) * rest[via][j]
			}
			rows[i], columns[j] = rows[i]+entry, columns[j]+entry
			widestRow, widestColumn = max(widestRow, rows[i]), max(widestColumn, columns[j])
		}
	}
	return math.Sqrt(widestRow*widestColumn) < squared
}

// solveLyapunov returns P with KᵀP + PK = 2I, or nil unless that is positive definite.
func solveLyapunov(k *linalg.Matrix, n int) *linalg.Matrix {
	equations, right := mat.NewDense(n*n, n*n, nil), mat.NewVecDense(n*n, nil)
	for i := range n {
		right.SetVec(i*n+i, 2)
		for j := range n {
			for via := range n {
				equations.Set(i*n+j, via*n+j, equations.At(i*n+j, via*n+j)+k[via][i])
				equations.Set(i*n+j, i*n+via, equations.At(i*n+j, i*n+via)+k[via][j])
			}
		}
	}
	var solution mat.VecDense
	if solution.SolveVec(equations, right) != nil || !new(mat.Cholesky).Factorize(mat.NewSymDense(n, solution.RawVector().Data)) {
		return nil
	}
	var p linalg.Matrix
	for i := range n {
		copy(p[i][:n], solution.RawVector().Data[i*n:])
	}
	return &p
}

// isMMatrix takes a matrix with no positive entry off its diagonal. Its leading
// minors, and so the pivots of its elimination, must be positive. It is overwritten.
func isMMatrix(m *linalg.Matrix, n int) bool {
	for k := range n {
		if !(m[k][k] > 0) {
			return false
		}
		for i := k + 1; i < n; i++ {
			for j := k + 1; j < n; j++ {
				m[i][j] -= m[i][k] * m[k][j] / m[k][k]
			}
		}
	}
	return true
}
