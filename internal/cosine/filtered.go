package cosine

// Filtered evaluates a series after multiplying each mode by a gain. It shares
// its transform, and so is not safe for concurrent use with it.
type Filtered struct {
	transform *Transform
	gains     []float64 // up to the last that is not 0, or nil if all are 1
	scaled    []float64
}

// Filtered returns the transform's synthesis with a gain for each mode.
func (t *Transform) Filtered(gain func(mode int) float64) *Filtered {
	gains := make([]float64, t.n)
	passed, neutral := 1, true
	for k := range gains {
		gains[k] = gain(k)
		neutral = neutral && gains[k] == 1
		if gains[k] != 0 {
			passed = k + 1
		}
	}
	if neutral {
		return &Filtered{transform: t}
	}
	return &Filtered{t, gains[:passed], make([]float64, t.n)}
}

// Values evaluates the filtered coefficients on the grid.
func (f *Filtered) Values(dst, coefficients []float64) {
	switch len(f.gains) {
	case 0:
		f.transform.Values(dst, coefficients)
	case 1:
		constant := f.gains[0] * coefficients[0]
		for j := range dst {
			dst[j] = constant
		}
	default:
		for k, gain := range f.gains {
			f.scaled[k] = gain * coefficients[k]
		}
		f.transform.Values(dst, f.scaled)
	}
}
