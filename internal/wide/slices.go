package wide

// These loops spell out the common case, since the compiler inlines none of the
// arithmetic. All the slices must be as long as dst, which may be one of them.

// MulTo writes the products of a and b.
func MulTo(dst, a, b []Float) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = Float{a[i].mantissa * b[i].mantissa, a[i].block + b[i].block}
		if !inRange(dst[i].mantissa) {
			dst[i] = rescaled(dst[i].mantissa, dst[i].block)
		}
	}
}

// DivTo writes the quotients of a by b.
func DivTo(dst, a, b []Float) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = Float{a[i].mantissa / b[i].mantissa, a[i].block - b[i].block}
		if !inRange(dst[i].mantissa) {
			dst[i] = rescaled(dst[i].mantissa, dst[i].block)
		}
	}
}

// AddScaledTo writes a + x·b, for an x within 1e±260.
func AddScaledTo(dst, a []Float, x float64, b []Float) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		sum := a[i].mantissa + x*b[i].mantissa
		if a[i].block == b[i].block && inRange(sum) {
			dst[i] = Float{sum, a[i].block}
		} else {
			dst[i] = a[i].Add(b[i].Scale(x))
		}
	}
}

// Recur runs the recurrence v[i] += factors[i]·v[i-1] from first to last.
func Recur(v []Float, factors []float64) {
	last := v[0]
	for i := 1; i < len(v); i++ {
		sum := v[i].mantissa + factors[i]*last.mantissa
		if v[i].block == last.block && inRange(sum) {
			last.mantissa = sum
		} else {
			last = v[i].Add(last.Scale(factors[i]))
		}
		v[i] = last
	}
}

// Largest returns the greatest magnitude, or NaN if there is one.
func Largest(values []Float) (top Float) {
	for _, x := range values {
		if x.block != top.block || !(x.Abs().mantissa <= top.mantissa) {
			top = Max(top, x.Abs())
		}
	}
	return top
}

// Mean returns the mean of the values.
func Mean(values []Float) (sum Float) {
	for _, x := range values {
		sum = sum.Add(x)
	}
	return sum.Scale(1 / float64(len(values)))
}

// Fill gives every entry one value.
func Fill(dst []Float, value Float) {
	for i := range dst {
		dst[i] = value
	}
}
