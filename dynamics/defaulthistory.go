package dynamics

import (
	"fmt"
	"math"
	"slices"

	"taustar/internal/expr"
)

// defaultPush is the share of its size by which the default history moves a species.
const defaultPush = 0.02

// ownHistory returns the model file's formula for a species, or else the default.
func (s *System) ownHistory(species int, equilibrium []float64) *expr.Syntax {
	own := s.model.Species[species]
	if own.history != nil {
		return own.history
	}
	return s.model.defaultHistory(own, s.countTwins(species, equilibrium))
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

// countTwins returns how many earlier species answer a like push
// as one does. Pushed alike, they could stay in step for ever, and so run into a saddle.
func (s *System) countTwins(of int, equilibrium []float64) (twins int) {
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
	own := point.Rate(of) / sizes[of]
	for k := range of {
		if math.Abs(own-point.Rate(k)/sizes[k]) < alike*math.Abs(own) {
			twins++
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
