package dynamics

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"taustar/dynamics/input"
	"taustar/internal/expr"
)

const starSuffix = "_star"

// History is the solution from the longest delay ago until t = 0, from which a [Solver] starts.
type History struct {
	// At returns a species' value at time t and position x.
	At func(species int, t, x float64) float64
	// Steady says that At does not depend on t, which spares work.
	Steady bool

	// even marks the species whose formulas are known not to depend on x.
	even [MaxSpecies]bool
	// bounds encloses At over intervals of t and x. It is nil unless At comes from formulas.
	bounds func(species int, t, x expr.Interval) expr.Interval
}

// historyScope has the parameters, then t, x and each equilibrium value.
func (m *Model) historyScope() expr.Scope {
	inputs, first := m.parameterInputs(), len(m.Parameters)
	inputs["t"] = first
	if m.hasSpace {
		inputs["x"] = first + 1
	}
	for i, s := range m.Species {
		inputs[s.Name+starSuffix] = first + 2 + i
	}
	return expr.Scope{Inputs: inputs, Special: func(s *expr.Syntax) (int, error) {
		if slices.Contains(m.speciesNames(), s.Text) {
			return 0, &expr.Error{Offset: s.Offset, Message: fmt.Sprintf(
				"a history cannot use the species %[1]s; write %[1]s_star for its equilibrium value", s.Text)}
		}
		return -1, nil
	}}
}

// defaultHistory is the equilibrium, slightly disturbed in modes 0 to 3. The
// disturbance is divided by one more than the species' twins.
func (m *Model) defaultHistory(s Species, twins int) *expr.Syntax {
	disturbance := "0.02"
	if m.hasSpace {
		disturbance = "0.01*(1 + 2*cos(x/l) + cos(2*x/l) + cos(3*x/l)/2)"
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
	const push, alike = 0.02, 1e-6
	sizes, pushed := slices.Clone(equilibrium), slices.Clone(equilibrium)
	for i, species := range s.model.Species {
		if !species.Positive() {
			sizes[i] = max(species.unit(), math.Abs(sizes[i]))
		}
		pushed[i] += push * sizes[i]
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

// CheckHistory returns what is wrong with a history formula, or nil.
func (m *Model) CheckHistory(formula string) error {
	_, err := m.parseHistory(formula)
	return err
}

func (m *Model) parseHistory(formula string) (*expr.Syntax, error) {
	s, err := expr.Parse(formula)
	if err == nil {
		_, err = expr.NewGraph().Lower(s, m.historyScope())
	}
	return s, err
}

// History makes a history from formulas in x, t, the parameters, and names such
// as u_star, whose values are given in equilibrium. A species without a formula
// takes the model file's, or else the default. The result is not safe for
// concurrent use. If only its values are at fault, it comes with the error.
func (s *System) History(formulas map[string]string, equilibrium []float64) (History, error) {
	m := s.model
	if len(equilibrium) != len(m.Species) {
		return History{}, input.Refuse("a history needs one equilibrium value for each species")
	}
	chosen := make([]*expr.Syntax, len(m.Species))
	for i, species := range m.Species {
		chosen[i] = species.history
	}
	for _, name := range slices.Sorted(maps.Keys(formulas)) {
		i, err := m.FindSpecies(name)
		if err != nil {
			return History{}, err
		}
		chosen[i], err = m.parseHistory(formulas[name])
		if err != nil {
			return History{}, input.Refuse(fmt.Sprintf("in the history of %s: %v", name, err))
		}
	}
	twins := s.countTwins(equilibrium)
	for i, species := range m.Species {
		if chosen[i] == nil {
			chosen[i] = m.defaultHistory(species, twins[i])
		}
	}
	h := s.compileHistory(chosen, equilibrium)
	return h, s.checkHistoryValues(h)
}

// compileHistory takes formulas that are known to be sound.
func (s *System) compileHistory(formulas []*expr.Syntax, equilibrium []float64) History {
	timeInput, placeInput := len(s.values), len(s.values)+1
	fixed := slices.Concat(s.values, []float64{0, 0}, equilibrium)
	stages := make([]expr.Stage, len(fixed))
	stages[timeInput], stages[placeInput] = expr.Present, expr.Present

	var points []expr.Point
	var boxes []expr.Bounds
	h := History{Steady: true}
	for i, formula := range formulas {
		g := expr.NewGraph()
		root, _ := g.Lower(formula, s.model.historyScope())
		program := g.Compile([]expr.Node{root}, stages)
		points, boxes = append(points, program.Point(fixed)), append(boxes, program.Bounds(fixed))
		h.Steady, h.even[i] = h.Steady && !program.Uses(timeInput), !program.Uses(placeInput)
	}
	h.At = func(species int, t, x float64) float64 {
		machine := points[species]
		machine.Inputs[timeInput], machine.Inputs[placeInput] = t, x
		machine.Run()
		return machine.Output(0)
	}
	h.bounds = func(species int, t, x expr.Interval) expr.Interval {
		machine := boxes[species]
		machine.Inputs[timeInput], machine.Inputs[placeInput] = t, x
		return machine.Run()
	}
	return h
}

// historyValue is a species' history at one time and place.
type historyValue struct{ value, t, x float64 }

// extremes returns the least of a species' history on a grid of times and
// places, or the first value that is not finite, and then the greatest magnitude.
func (s *System) extremes(h History, species int) (least historyValue, size float64) {
	times, places, span := 64, 256, s.LongestDelay()
	if h.Steady {
		times = 0
	}
	if !s.model.hasSpace || h.even[species] {
		places = 0
	}
	least.value = math.Inf(1)
	for n := range times + 1 {
		for j := range places + 1 {
			t := 0 - span*float64(n)/float64(max(times, 1))
			x := math.Pi * s.Length() * float64(j) / float64(max(places, 1))
			here := historyValue{h.At(species, t, x), t, x}
			if !finite(here.value) {
				return here, size
			}
			if here.value < least.value {
				least = here
			}
			size = max(size, math.Abs(here.value))
		}
	}
	return least, size
}

func (s *System) checkHistoryValues(h History) error {
	const rounding = 1e-14 // of the history's size, by which it may miss 0
	for i, species := range s.model.Species {
		least, size := s.extremes(h, i)
		where := fmt.Sprintf("t = %.4g", least.t)
		if s.model.hasSpace {
			where += fmt.Sprintf(", x = %.4g", least.x)
		}
		switch {
		case !finite(least.value):
			return input.Refuse(fmt.Sprintf("the history of %s has no finite value at %s; change its formula", species.Name, where))
		case species.Positive() && least.value < -rounding*size:
			return input.Refuse(fmt.Sprintf("the history of %s is negative (%.4g at %s); raise it, or give the species a range that reaches below zero",
				species.Name, least.value, where))
		}
	}
	return nil
}
