package spectrum

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"taustar/bifurcation/internal/linalg"
)

// winding counts one mode's roots by the argument principle: round a contour,
// the phase of det Δ turns once for each root inside.
type winding struct {
	c *characteristic
	τ float64
	// stepsLeft bounds the work. A root on the contour would need steps without end.
	stepsLeft int
	// weights define the norm that bounds the next step.
	weights [linalg.MaxSize]float64
}

func newWinding(c *characteristic, τ float64, steps int) winding {
	return winding{c, τ, steps, [...]float64{1, 1, 1, 1, 1, 1}}
}

// leastWeight, relative to the largest, keeps every weight above 0.
const leastWeight = 1e-30

// box is the rectangle between its lower left and its upper right corner.
type box struct{ low, high complex128 }

func (b box) holds(λ complex128) bool {
	return real(b.low) < real(λ) && real(λ) < real(b.high) && imag(b.low) < imag(λ) && imag(λ) < imag(b.high)
}

// inside counts the roots in a box. ok is false if the steps ran out, or ctx ended.
func (w *winding) inside(ctx context.Context, b box) (count int, ok bool) {
	lowerRight, upperLeft := complex(real(b.high), imag(b.low)), complex(real(b.low), imag(b.high))
	bottom, right := w.turn(ctx, b.low, lowerRight), w.turn(ctx, lowerRight, b.high)
	top, left := w.turn(ctx, upperLeft, b.high), w.turn(ctx, b.low, upperLeft)
	total := bottom + right - top - left
	return int(math.Round(total / (2 * math.Pi))), !math.IsNaN(total)
}

// turn returns the change in the phase of det Δ along a line that goes up or
// to the right, or NaN if it did not get to the end.
func (w *winding) turn(ctx context.Context, from, to complex128) (angle float64) {
	length := cmplx.Abs(to - from)
	det, step := w.look(from)
	for done := 0.0; done < length; {
		w.stepsLeft--
		if w.stepsLeft < 0 || !(done+step > done) || ctx.Err() != nil {
			return math.NaN()
		}
		done = min(done+step, length)
		before := det
		det, step = w.look(from + (to-from)*complex(done/length, 0))
		angle += cmplx.Phase(det / before)
	}
	return angle
}

// look returns det Δ(λ), and a step up or to the right that turns it by less
// than π, so that no whole turn is missed.
//
// A step h multiplies Δ by I + E, with ‖E‖ ≤ h‖Δ⁻¹‖ + min(τh, 2)‖Δ⁻¹bz‖, and
// a like term for each held delay. While ‖E‖ < sin(π/n), each of the n eigenvalues of I + E has a phase below π/n.
// Any weighted maximum norm will do. Each look improves the weights by a step of
// the power method, which keeps the bound sharp where rates differ widely.
func (w *winding) look(λ complex128) (det complex128, step float64) {
	c, z := w.c, delayFactor(λ, w.τ)
	f := c.factoredAt(λ, z)
	var inverseRows, delayedRows, laggedRows [linalg.MaxSize]float64
	for j := range c.n {
		var unit linalg.Vector
		unit[j] = 1
		unit = f.Solve(unit)
		for i := range c.n {
			inverseRows[i] += linalg.Size(unit[i]) * w.weights[j]
		}
	}
	addDelayed := func(m *linalg.Matrix, z complex128, lag float64) {
		for j := range c.n {
			var column linalg.Vector
			for i := range c.n {
				column[i] = complex(m[i][j], 0) * z
			}
			column = f.Solve(column)
			for i := range c.n {
				size := linalg.Size(column[i]) * w.weights[j]
				delayedRows[i] += size
				laggedRows[i] += size * lag
			}
		}
	}
	addDelayed(&c.b, z, w.τ)
	for k := range c.held {
		addDelayed(&c.held[k].h, delayFactor(λ, c.held[k].lag), c.held[k].lag)
	}
	var inverse, delayed, lagged float64
	for i, weight := range w.weights[:c.n] {
		inverse = max(inverse, inverseRows[i]/weight)
		delayed = max(delayed, delayedRows[i]/weight)
		lagged = max(lagged, laggedRows[i]/weight)
	}
	room := [...]float64{1: 0.9, 2: 0.9, 3: 0.86, 4: 0.7, 5: 0.58, 6: 0.49}[c.n] // just below sin(π/n), and 1
	step = max(room/(inverse+lagged), (room-2*delayed)/inverse)

	for i := range c.n {
		w.weights[i] = step*inverseRows[i] + min(step*laggedRows[i], 2*delayedRows[i])
	}
	largest := slices.Max(w.weights[:c.n])
	for i := range c.n {
		w.weights[i] = max(w.weights[i]/largest, leastWeight)
	}
	return f.Determinant(), step
}

// rootBound returns a radius within which lie all roots with Re λ ≥ σ. Such a
// root is an eigenvalue of λI - Δ(λ), and so no larger than its norm.
func (c *characteristic) rootBound(σ, τ float64) (radius float64) {
	for i := range c.n {
		row := 0.0
		for j := range c.n {
			row += math.Abs(c.a[i][j]) + math.Abs(c.b[i][j])*math.Exp(-σ*τ)
			for k := range c.held {
				row += math.Abs(c.held[k].h[i][j]) * math.Exp(-σ*c.held[k].lag)
			}
		}
		radius = max(radius, row)
	}
	return radius
}
