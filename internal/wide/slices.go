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

// ScaleTo writes x·a, for an x within 1e±260.
func ScaleTo(dst []Float, x float64, a []Float) {
	a = a[:len(dst)]
	for i := range dst {
		dst[i] = Float{x * a[i].mantissa, a[i].block}
		if !inRange(dst[i].mantissa) {
			dst[i] = rescaled(dst[i].mantissa, dst[i].block)
		}
	}
}

// ScaleEach multiplies each entry by its own factor.
func ScaleEach(v []Float, factors []float64) {
	for i, x := range factors[:len(v)] {
		v[i].mantissa *= x
		if !inRange(v[i].mantissa) {
			v[i] = rescaled(v[i].mantissa, v[i].block)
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

// SubProduct takes the products of a and b from dst.
func SubProduct(dst, a, b []Float) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		difference := dst[i].mantissa - a[i].mantissa*b[i].mantissa
		if dst[i].block == a[i].block+b[i].block && inRange(difference) {
			dst[i].mantissa = difference
		} else {
			dst[i] = dst[i].Sub(a[i].Mul(b[i]))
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

// RecurBack writes dst[i] = scales[i]·v[i] + factors[i]·dst[i+1], from last to first.
func RecurBack(dst, v []Float, scales, factors []float64) {
	var last Float
	for i := len(dst) - 1; i >= 0; i-- {
		sum := scales[i]*v[i].mantissa + factors[i]*last.mantissa
		if v[i].block == last.block && inRange(sum) {
			last.mantissa = sum
		} else {
			last = v[i].Scale(scales[i]).Add(last.Scale(factors[i]))
		}
		dst[i] = last
	}
}

// Smooth writes each entry of v with the share θ of it replaced by each
// neighbour. An end is its own outer neighbour. dst must not be v.
func Smooth(dst, v []Float, θ float64) {
	for i, own := range v {
		left, right := v[max(i-1, 0)], v[min(i+1, len(v)-1)]
		sum := (1-2*θ)*own.mantissa + θ*(left.mantissa+right.mantissa)
		if left.block == own.block && right.block == own.block && inRange(sum) {
			dst[i] = Float{sum, own.block}
		} else {
			dst[i] = own.Scale(1 - 2*θ).Add(left.Add(right).Scale(θ))
		}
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
		next := sum.mantissa + x.mantissa
		if x.block == sum.block && inRange(next) {
			sum.mantissa = next
		} else {
			sum = sum.Add(x)
		}
	}
	return sum.Scale(1 / float64(len(values)))
}

// Fill gives every entry one value.
func Fill(dst []Float, value Float) {
	for i := range dst {
		dst[i] = value
	}
}

// Dot returns the sum of the first values, each times its weight.
func Dot(weights []float64, values []Float) Float {
	// Most values are of ordinary size, and the others mostly of one block.
	var plain, other float64
	var block int64
	var total Float
	for i, x := range values[:len(weights)] {
		product := weights[i] * x.mantissa
		switch x.block {
		case 0:
			plain += product
		case block:
			other += product
		default:
			if other != 0 {
				total = total.Add(normal(other, block))
			}
			other, block = product, x.block
		}
	}
	if block == 0 {
		return New(plain)
	}
	total = total.Add(normal(other, block))
	if plain == 0 {
		return total
	}
	return total.Add(New(plain))
}

// Spread adds x to the first entries of dst, to each times its weight.
func Spread(dst []Float, weights []float64, x Float) {
	dst = dst[:len(weights)]
	for i, weight := range weights {
		sum := dst[i].mantissa + weight*x.mantissa
		if dst[i].block == x.block && inRange(sum) {
			dst[i].mantissa = sum
		} else {
			dst[i] = dst[i].Add(x.Scale(weight))
		}
	}
}
