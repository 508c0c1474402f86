package conserved

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
	"taustar/internal/term"
)

// ErrNotIsolated says that the equilibria cannot be listed.
var ErrNotIsolated = errors.New("the equations do not single out an equilibrium")

// Totals are the independent sums that a system conserves. Most have none.
type Totals struct {
	// Weights has each total's, of which the first is positive and the smallest has the size 1.
	Weights []vector
	// Values has each total's in the history, if they come from [FindWithValues].
	Values vector
	// RateSizes says about how large the terms of each reaction are.
	RateSizes vector
}

// Find returns a system's totals. It fails if the rates cancel at every constant,
// uniform state, though no sum of the present means is conserved.
func Find(s *dynamics.System) (Totals, error) {
	species, point := s.Model().Species, s.Terms().Point()
	point.At([]float64{0.61, 0.37, 0.83, 0.29, 0.53, 0.71}) // any state will do
	if !Possible(s.Terms(), point, len(species)) {
		return Totals{}, nil
	}
	sampler := newSampler(s)
	uniform := sampler.uniform()
	t := Totals{RateSizes: uniform.sizes()}
	t.Weights = uniform.sums(len(species), &t.RateSizes)
	if len(t.Weights) == len(species) && !s.Model().HasSpace() && s.LongestDelay() == 0 {
		return Totals{}, fmt.Errorf("%w: no species ever changes, so every state is one; look for a rate of 0", ErrNotIsolated)
	}
	for _, weights := range t.Weights {
		if why := sampler.fault(s, &weights); why != "" {
			return Totals{}, fmt.Errorf("%w: %s %s", ErrNotIsolated, Name(species, weights[:]), why)
		}
	}
	return t, nil
}

// fault says why a sum whose rates cancel picks no equilibrium, or is empty.
func (s sampler) fault(system *dynamics.System, weights *vector) string {
	if !s.survivesDelays(weights) {
		return "would be conserved but for a part that the delay holds back, so any equilibria form a line, and which one " +
			"a history leads to is not known; simulate it, or replace the delay by a stage that is left at the rate 1/delay"
	}
	inTheMean, inPlace := true, true
	if slices.ContainsFunc(s.table.Terms, func(t term.Term) bool { return t.Filter != term.Filter{} }) {
		inTheMean, inPlace = s.survivesSpace(weights)
	}
	for i := range s.species {
		inPlace = inPlace && (weights[i] == 0 || system.Damping(i, 1) == 0)
	}
	switch {
	case !inTheMean:
		return "is steady at every uniform state, so any equilibria form a line, but its mean is not conserved; if it should be, write its movement as dx of a flux"
	case inPlace && system.Model().HasSpace():
		return "never changes at any place, so a steady state keeps the history's shape; simulate it, or give the species some diffusion"
	}
	return ""
}

// FindWithValues is [Find], with the values that the system's history gives the totals.
func FindWithValues(s *dynamics.System) (Totals, error) {
	t, err := Find(s)
	if len(t.Weights) == 0 {
		return t, err
	}
	means, err := s.HistoryMeans()
	if err != nil {
		return t, err
	}
	species := s.Model().Species
	for k, weights := range t.Weights {
		var lacking []string
		for i, mean := range means {
			switch {
			case weights[i] == 0:
			case math.IsNaN(mean):
				lacking = append(lacking, species[i].Name)
			default:
				t.Values[k] += weights[i] * mean
			}
		}
		if len(lacking) > 0 {
			name, otherwise := Name(species, weights[:]), ""
			if !strings.Contains(name, " ") && !s.Terms().HasDerivatives() {
				otherwise = ", or look for a rate of 0" // one species alone
			}
			return t, fmt.Errorf("%w: the total %s is conserved, and no history gives its value; give %s a history without _star, as in --history '%s=1'%s",
				ErrNotIsolated, name, strings.Join(lacking, ", "), lacking[0], otherwise)
		}
	}
	return t, nil
}

// HoldAt reports whether a state has every total's value.
func (t Totals) HoldAt(u []float64) bool {
	for k, weights := range t.Weights {
		gap, size := -t.Values[k], 0.0
		for i := range u {
			gap, size = gap+weights[i]*u[i], size+math.Abs(weights[i]*u[i])
		}
		if math.Abs(gap) > cancelled*size {
			return false
		}
	}
	return true
}

// InUnits returns the totals for species that are measured in other units.
func (t Totals) InUnits(units []float64) Totals {
	t.Weights = slices.Clone(t.Weights)
	for k := range t.Weights {
		floats.Mul(t.Weights[k][:len(units)], units)
	}
	return t
}

// Alike are the sizes of species whose units already make them comparable.
var Alike = vector{1, 1, 1, 1, 1, 1}

// Elimination has the totals solved, each for one species in terms of those that are left.
type Elimination struct {
	Count int
	// Eliminated marks those species. Weights and Values have each one's total, in
	// which its own weight is 1 and that of any other eliminated species is 0.
	Eliminated [linalg.MaxSize]bool
	Weights    linalg.Matrix
	Values     vector
}

// Eliminate solves each total for the species that has the largest part in it, given
// their sizes. One of size 0 is never chosen, and a total of only such is left out.
func (t Totals) Eliminate(sizes vector) (e Elimination) {
	for k, weights := range t.Weights {
		value := t.Values[k]
		for i, done := range e.Eliminated {
			if done {
				value -= weights[i] * e.Values[i]
				subtract(&weights, weights[i], &e.Weights[i])
			}
		}
		pivot := 0
		for i := range weights {
			if math.Abs(weights[i])*sizes[i] > math.Abs(weights[pivot])*sizes[pivot] {
				pivot = i
			}
		}
		lead := weights[pivot]
		if lead == 0 || sizes[pivot] == 0 {
			continue
		}
		for i := range weights {
			weights[i] /= lead
		}
		value /= lead
		for i := range e.Weights {
			e.Values[i] -= e.Weights[i][pivot] * value
			subtract(&e.Weights[i], e.Weights[i][pivot], &weights)
		}
		e.Eliminated[pivot], e.Weights[pivot], e.Values[pivot] = true, weights, value
		e.Count++
	}
	return e
}

// subtract takes a multiple of one row from another, and leaves exactly 0 where they cancel.
func subtract(row *vector, multiple float64, other *vector) {
	for i, before := range row {
		row[i] -= multiple * other[i]
		if math.Abs(row[i]) < cancelled*math.Abs(before) {
			row[i] = 0
		}
	}
}

// Name writes a sum such as "S + 2·I", whose first weight is positive.
func Name(species []dynamics.Species, weights []float64) string {
	var text strings.Builder
	for i, s := range species {
		switch {
		case weights[i] == 0:
			continue
		case weights[i] < 0:
			text.WriteString(" - ")
		case text.Len() > 0:
			text.WriteString(" + ")
		}
		if number := strconv.FormatFloat(math.Abs(weights[i]), 'g', 6, 64); number != "1" {
			text.WriteString(number + "·")
		}
		text.WriteString(s.Symbol)
	}
	return text.String()
}
