package packed

import (
	"math"

	"taustar/internal/wide"
)

const (
	// goodDoubt is a relative error too small to be worth a second try in logarithms.
	goodDoubt = 1e-3
	// wildDoubt is a relative error at which a polynomial is no better than a
	// straight line, and unlike it may overshoot.
	wildDoubt = 0.05
	// mostOvershoot is how far a logarithm may rise above both its neighbours. A
	// polynomial through jagged ones can be far off, with a small doubt by chance.
	mostOvershoot = 1
)

func (s *Stencil) overshoots(logarithm, left, right float64) bool {
	return s.share <= 1 && logarithm > max(left, right)+mostOvershoot
}

// Blend interpolates packed values. doubt estimates the error: for a density it
// is relative to the result. Where no polynomial fits a density, as beside a jump,
// the result lies between its two neighbours.
func (f Form) Blend(s *Stencil, x *Values) (value, doubt float64) {
	switch {
	case s.nodes == 1:
		return x[0], 0
	case f == Signed:
		return s.polynomial(x)
	case f == Logarithm:
		value, doubt = s.polynomial(x)
	default:
		value, doubt = blendDensity(s, x)
	}
	if f == Logarithm && s.overshoots(value, x[s.left], x[s.left+1]) {
		doubt = max(doubt, mostOvershoot)
	}
	if doubt <= wildDoubt {
		return value, doubt
	}
	if f == Density && x[s.left] == 0 && x[s.left+1] == 0 {
		return 0, 0
	}
	left, right := f.log(x[s.left]), f.log(x[s.left+1])
	rise := right - left
	switch {
	case math.IsNaN(rise):
		return x[s.left], 0 // both are zero
	case math.IsInf(rise, 0):
		line := f.Unpack(x[s.left]).Scale(1 - s.share).Add(f.Unpack(x[s.left+1]).Scale(s.share))
		return f.Pack(wide.Max(line, wide.Float{})), 1
	case doubt <= wildDoubt*math.Abs(rise) && f.HoldsLog(value) && !s.overshoots(value, left, right):
		return value, doubt
	case !(doubt < math.Inf(1)):
		doubt = math.Abs(rise)
	}
	return f.fromLog(left + s.share*rise), doubt
}

// BlendRows does Blend at each place along the rows, one row for each node. doubts may be nil.
func (f Form) BlendRows(dst, doubts []float64, s *Stencil, rows [][]float64) {
	var x Values
	for j := range dst {
		// The common case is spelt out, since every delayed term comes through here.
		base, least := rows[s.left][j], math.Inf(1)
		var value, doubt float64
		for k, row := range rows {
			own := row[j]
			value += s.weights[k] * (own - base)
			doubt += s.lastTerm[k] * (own - base)
			if own < least {
				least = own
			}
		}
		value, doubt = base+value, math.Abs(doubt)
		switch {
		case f == Signed, f == Logarithm && doubt <= wildDoubt && value-base <= mostOvershoot:
		case f == Density && least >= 0 && doubt < goodDoubt*value:
			doubt /= value
		default:
			for k, row := range rows {
				x[k] = row[j]
			}
			value, doubt = f.Blend(s, &x)
		}
		dst[j] = value
		if doubts != nil {
			doubts[j] = doubt
		}
	}
}

// blendDensity takes the better of the polynomials in the values and in their logarithms.
func blendDensity(s *Stencil, x *Values) (value, doubt float64) {
	plain, positive := true, true
	for _, own := range x[:s.nodes] {
		plain = plain && own >= 0
		positive = positive && own != 0
	}
	doubt = math.Inf(1)
	sum, spread := s.polynomial(x)
	if plain && sum > 0 {
		value, doubt = sum, spread/sum
	}
	if doubt <= goodDoubt || !positive {
		return value, doubt
	}
	var logs Values
	for k, own := range x[:s.nodes] {
		logs[k] = Density.log(own)
	}
	logarithm, spread := s.polynomial(&logs)
	if spread < doubt && !s.overshoots(logarithm, logs[s.left], logs[s.left+1]) {
		return Density.fromLog(logarithm), spread
	}
	return value, doubt
}
