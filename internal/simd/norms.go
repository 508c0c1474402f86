package simd

import "math"

// Norms are those of one species after a step. The assembly relies on their order.
type Norms struct {
	Value float64 // the largest magnitude, as are Slope and Error
	Sum   float64 // of the values' magnitudes; unless it is finite, no norm means anything
	Slope float64
	Error float64
}

func conclude(dst []Norms, state, damping, errors []float64, length int) {
	n := len(dst) * length
	values, slopes, rates := state[:n], state[n:2*n], state[2*n:3*n:len(state)]
	for k, value := range values {
		slopes[k] = rates[k] - damping[k]*value
	}
	for i := range dst {
		from, to := i*length, (i+1)*length
		own := Norms{Value: Largest(values[from:to]), Slope: Largest(slopes[from:to]), Error: Largest(errors[from:to:len(errors)])}
		own.Sum = 0 * (own.Slope + own.Error) // NaN unless both are finite
		for _, value := range values[from:to] {
			own.Sum += math.Abs(value)
		}
		dst[i] = own
	}
}

// Largest returns the greatest magnitude, or NaN if there is one.
func Largest(values []float64) float64 {
	// Without its sign a float's bits order as its magnitude does, NaN highest,
	// and an integer maximum needs no branch.
	var top uint64
	for _, x := range values {
		top = max(top, math.Float64bits(x)<<1)
	}
	return math.Float64frombits(top >> 1)
}
