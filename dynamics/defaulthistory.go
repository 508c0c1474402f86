package dynamics

import (
	"fmt"
	"math"
	"slices"

	"taustar/internal/expr"
)

// defaultPush is the share of its size by which the default history moves a species.
const defaultPush = 0.02

// fillDefaults gives a formula to each species that has none.
func (s *System) fillDefaults(formulas []*expr.Syntax, equilibrium []float64) {
	twins := s.countTwins(equilibrium)
	for i, species := range s.model.Species {
		if formulas[i] == nil {
			formulas[i] = s.model.defaultHistory(species, twins[i])
		}
	}
}

// defaultHistory is the equilibrium, slightly disturbed in modes 0 to 3. The
// disturbance is divided by one more than the species' twins.
func (m *Model) defaultHistory(s Species, twins int) *expr.Syntax {
	disturbance := fmt.Sprint(defaultPush)
	if m.hasSpace {
		disturbance = fmt.Sprint(defaultPush/2, "*(1 + 2*cos(x/l) + cos(2*x/l) + cos(3*x/l)/2)")
	}
	formula := fmt.Sprintf("%s_star*(1 + %s/%d)", s.Name, disturbance, 1+twins)
	if !s.Positive() {
		formula = fmt.Sprintf("%[1]s_star + max(%[3]g, abs(%[1]s_star))*%[2]s/%[4]d", s.Name, disturbance, s.unit(), 1+twins)
	}
	parsed, _ := expr.Parse(formula)
	return parsed
}

// countTwins returns, for each species, how many earlier ones answer a like push
// alike. Pushed alike, they could stay in step for ever, and so run into a saddle.
func (s *System) countTwins(equilibrium []float64) (twins [MaxSpecies]int) {
	const alike = 1e-6
	sizes, pushed := slices.Clone(equilibrium), slices.Clone(equilibrium)
	for i, species := range s.model.Species {
		if !species.Positive() {
			sizes[i] = max(species.unit(), math.Abs(sizes[i]))
		}
		pushed[i] += defaultPush * sizes[i]
	}
	point := s.Terms().Point()
	point.At(pushed)
	for i := range sizes {
		for k := range i {
			own, other := point.Rate(i)/sizes[i], point.Rate(k)/sizes[k]
			if math.Abs(own-other) < alike*math.Abs(own) {
				twins[i]++
			}
		}
	}
	return twins
}

// unit is a typical size of a signed species: 1, unless its range is far
// narrower or wider than that.
func (s Species) unit() float64 {
	const leastShare, mostShare = 1e-3, 5
	width := s.Max - s.Min
	if !finite(width) {
		return 1
	}
	return min(max(1, leastShare*width), mostShare*width)
}
