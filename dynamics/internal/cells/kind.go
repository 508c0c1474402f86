package cells

import (
	"math"
	"math/rand/v2"

	"taustar/dynamics/internal/packed"
	"taustar/dynamics/internal/stepping"
	"taustar/internal/term"
	"taustar/internal/wide"
)

// kind says what a species' reaction F does as the species itself, u, nears 0.
type kind int

const (
	// proportional has F/u bounded, as in u(1 - v). It can be stepped in logarithms.
	proportional kind = iota
	// sourced has F/u rising without bound, as in v - u.
	sourced
	// emptying has F/u falling without bound, as in -v√u, and can reach 0 in finite time.
	emptying
	// signed is no density.
	signed
)

// logarithmic reports whether a species is always stepped in logarithms. With
// transport none is, since that would not conserve its mass.
func (m *Method) logarithmic(species int) bool {
	return m.kinds[species] == proportional && m.Transport == nil
}

func (m *Method) form(species int) packed.Form {
	switch {
	case m.logarithmic(species):
		return packed.Logarithm
	case m.kinds[species] == signed:
		return packed.Signed
	}
	return packed.Density
}

// isOwn reports whether a term is a species itself, or a derivative of it, here and now.
func isOwn(table term.Table, k, species int) bool {
	return table.Terms[k].Species == species && table.Lag(k) == 0 && table.Sharp(k)
}

// kindOf compares F/u at two tiny values of u, with the other terms at a fixed
// scatter of values around their species' peaks.
func kindOf(p *stepping.Problem, species int) kind {
	if !p.Density[species] {
		return signed
	}
	const (
		probes     = 48
		decades    = 4    // of scatter, either way
		depth      = -1e4 // the logarithm of the first value of u; the second is its square
		boundedFor = 10   // a growth of F/u between them; u·log u gives 2
	)
	field := p.Terms.WideRateField(2 * probes)
	tiny := [2]wide.Float{wide.Exp(depth), wide.Exp(2 * depth)}
	random := rand.New(rand.NewPCG(1, 1))
	for k, t := range p.Terms.Terms {
		scale := max(p.Peak[t.Species], p.Reach[t.Species])
		if scale == 0 {
			scale = 1
		}
		for j := range probes {
			value := scale * math.Pow(10, decades*(2*random.Float64()-1)*random.Float64())
			if (!p.Density[t.Species] || t.Filter.Order > 0) && random.IntN(2) == 0 {
				value = -value
			}
			pair := field.Input(k)[2*j:][:2]
			wide.Fill(pair, wide.New(value))
			if isOwn(p.Terms, k, species) {
				copy(pair, tiny[:])
			}
		}
	}
	field.Run()
	found := proportional
	for j := range probes {
		rates := field.Rate(species)[2*j:]
		first, second := rates[0].Div(tiny[0]), rates[1].Div(tiny[1])
		switch {
		case !first.Abs().Scale(boundedFor).Less(second.Abs()):
		case second.Negative():
			return emptying
		default:
			found = sourced
		}
	}
	return found
}
