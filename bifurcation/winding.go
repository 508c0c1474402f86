package bifurcation

import (
	"context"
	"math"
	"math/cmplx"

	"taustar/bifurcation/internal/linalg"
)

// winding counts one mode's roots by the argument principle: round a contour,
// the phase of det Δ turns once for each root inside.
type winding struct {
	c *characteristic
	τ float64
	// stepsLeft bounds the work. A root on the contour would need steps without end.
	stepsLeft int
}

// box is the rectangle between its lower left and its upper right corner.
type box struct{ low, high complex128 }

func (b box) holds(λ complex128) bool {
	return real(b.low) < real(λ) && real(λ) < real(b.high) && imag(b.low) < imag(λ) && imag(λ) < imag(b.high)
}

// inside counts the roots in a box. ok is false if the steps ran out, or ctx ended.
func (w *winding) inside(ctx context.Context, b box) (count int, ok bool) {
	lowerRight, upperLeft := complex(real(b.high), imag(b.low)), complex(real(b.low), imag(b.high))
	total := w.turn(ctx, b.low, lowerRight) + w.turn(ctx, lowerRight, b.high) - w.turn(ctx, upperLeft, b.high) - w.turn(ctx, b.low, upperLeft)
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
// A step h multiplies Δ by I + E, with ‖E‖ ≤ h‖Δ⁻¹‖ + min(τh, 2)‖Δ⁻¹bz‖. While
// ‖E‖ < sin(π/n), each of the n eigenvalues of I + E has a phase below π/n.
func (w *winding) look(λ complex128) (det complex128, step float64) {
	c, z := w.c, delayFactor(λ, w.τ)
	f := c.factoredAt(λ, z)
	var inverse, delayed float64 // the norms, as largest column sums
	for j := range c.n {
		var unit, column linalg.Vector
		unit[j] = 1
		for i := range c.n {
			column[i] = complex(c.b[i][j], 0) * z
		}
		inverse = max(inverse, linalg.Length(f.Solve(unit)))
		delayed = max(delayed, linalg.Length(f.Solve(column)))
	}
	room := [...]float64{1: 0.9, 2: 0.9, 3: 0.86, 4: 0.7, 5: 0.58, 6: 0.49}[c.n] // just below sin(π/n), and 1
	return f.Determinant(), max(room/(inverse+w.τ*delayed), (room-2*delayed)/inverse)
}

// rootBound returns a radius within which lie all roots with Re λ ≥ σ. Such a
// root is an eigenvalue of a + bz, and so no larger than its norm.
func (c *characteristic) rootBound(σ, τ float64) (radius float64) {
	for i := range c.n {
		row := 0.0
		for j := range c.n {
			row += math.Abs(c.a[i][j]) + math.Abs(c.b[i][j])*math.Exp(-σ*τ)
		}
		radius = max(radius, row)
	}
	return radius
}
