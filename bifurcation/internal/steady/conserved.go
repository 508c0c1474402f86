package steady

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"
)

const (
	// samplesPerSpecies leave no chance that rates agree by accident.
	samplesPerSpecies = 4
	// A rate follows from the others if what they leave of it is below dependent,
	// which is rounding. One of them has a part in that above hasPart.
	dependent, hasPart = 1e-13, 1e-9
)

// conserved returns an error that names a weighted total of species whose rate
// is always zero, or nil if there is none. It samples the rates around the
// scales, and by Gram-Schmidt finds the first that follows from those before.
func (n *newton) conserved() error {
	count := len(n.species)
	rates := make([][]float64, count)
	u := make([]float64, count)
	for k := range samplesPerSpecies * count {
		for i := range u {
			u[i] = n.scale[i] * math.Pow(10, halton(k, i)-0.5)
		}
		n.point.At(u)
		for i := range rates {
			rates[i] = append(rates[i], n.point.Rate(i))
		}
	}
	// rates[i] stays the sum of the original ones, each over its size, with weights[i].
	var sizes vector
	weights := make([]vector, count)
	for i, rate := range rates {
		sizes[i], weights[i][i] = floats.Norm(rate, 2), 1
		if sizes[i] == 0 && n.reaction.HasDerivatives() {
			return fmt.Errorf("%w: the total of %[2]s never changes, so any equilibria form a line; to pick one, add slow births and deaths, as in + 0.001*(1 - %[2]s)", ErrNotIsolated, n.species[i].Symbol)
		}
		if sizes[i] == 0 {
			return fmt.Errorf("%w: %s never changes, so any equilibria form a line; look for a rate of 0", ErrNotIsolated, n.species[i].Symbol)
		}
		floats.Scale(1/sizes[i], rate)
		for pass := range 2 * i { // twice over, against rounding
			j := pass % i
			overlap := floats.Dot(rate, rates[j]) / floats.Dot(rates[j], rates[j])
			floats.AddScaled(rate, -overlap, rates[j])
			floats.AddScaled(weights[i][:], -overlap, weights[j][:])
		}
		if floats.Norm(rate, 2) < dependent*floats.Norm(weights[i][:], 2) {
			return n.conservation(n.total(weights[i], sizes))
		}
	}
	return nil
}

// total writes a sum such as "S + 2·I", whose first factor is 1.
func (n *newton) total(weights, sizes vector) string {
	var text strings.Builder
	first, least := 0.0, hasPart*floats.Norm(weights[:], 2)
	for i, species := range n.species {
		if math.Abs(weights[i]) < least {
			continue
		}
		factor := weights[i] / sizes[i]
		switch {
		case first == 0:
			first = factor
		case factor/first > 0:
			text.WriteString(" + ")
		default:
			text.WriteString(" - ")
		}
		number := strconv.FormatFloat(math.Abs(factor/first), 'g', 6, 64)
		if number != "1" {
			text.WriteString(number + "·")
		}
		text.WriteString(species.Symbol)
	}
	return text.String()
}

func (n *newton) conservation(total string) error {
	if n.system.Model().HasDelay() {
		total += ", with any part that the delay holds back,"
	}
	return fmt.Errorf("%w: the total %s is conserved, so any equilibria form a line; make its value a parameter, and remove one species", ErrNotIsolated, total)
}
