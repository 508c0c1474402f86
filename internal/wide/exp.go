package wide

import "math"

// Log returns the natural logarithm of a.
func (a Float) Log() float64 { return math.Log(a.mantissa) + float64(a.block)*blockLog }

// Exp returns e^x. For a finite x below -MaxLog it is e^-MaxLog, and so never 0.
func Exp(x float64) Float {
	switch {
	case x > -tabledReach && x < tabledReach:
		return Float{smallExp(x), 0}
	case math.Abs(x) < blockLog/2-1:
		return Float{math.Exp(x), 0}
	case x > MaxLog:
		return Float{math.Inf(1), 0}
	case !finite(x): // NaN or -Inf
		return Float{math.Exp(x), 0}
	}
	x = max(x, -MaxLog)
	block := math.Round(x / blockLog)
	return normal(math.Exp(x-block*blockLog), int64(block))
}

// A step in logarithms spends much of its time on the exponentials of small changes.
const tabledReach, entriesPerUnit = 2, 32

var tabled = func() (table [2*tabledReach*entriesPerUnit + 1]float64) {
	for i := range table {
		table[i] = math.Exp(float64(i)/entriesPerUnit - tabledReach)
	}
	return table
}()

// smallExp multiplies the nearest entry by Taylor's polynomial for the rest, which is good to rounding.
func smallExp(x float64) float64 {
	i := int(x*entriesPerUnit + (tabledReach*entriesPerUnit + 0.5))
	r := x - (float64(i)/entriesPerUnit - tabledReach)
	square := r * r
	gain := r + square*((1.0/2+r*(1.0/6))+square*((1.0/24+r*(1.0/120))+square*(1.0/720)))
	return tabled[i] + tabled[i]*gain
}
