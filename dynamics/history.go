package dynamics

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"taustar/dynamics/input"
	"taustar/internal/cosine"
	"taustar/internal/expr"
)

const starSuffix = "_star"

// History is the solution on -τ ≤ t ≤ 0, from which a [Solver] starts.
type History struct {
	// At returns a species' value at time t and position x.
	At func(species int, t, x float64) float64
	// Steady says that At does not depend on t, which spares work.
	Steady bool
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

// defaultHistory is the equilibrium, slightly disturbed in modes 0 to 3.
func (m *Model) defaultHistory(s Species) string {
	disturbance := "0.02"
	if m.hasSpace {
		disturbance = "0.01*(1 + 2*cos(x/l) + cos(2*x/l) + cos(3*x/l)/2)"
	}
	if s.Positive() {
		return fmt.Sprintf("%s_star*(1 + %s)", s.Name, disturbance)
	}
	return fmt.Sprintf("%[1]s_star + max(1, abs(%[1]s_star))*%[2]s", s.Name, disturbance)
}

// CheckHistory returns what is wrong with a history formula, or nil.
func (m *Model) CheckHistory(formula string) error {
	s, err := expr.Parse(formula)
	if err == nil {
		_, err = expr.NewGraph().Lower(s, m.historyScope())
	}
	return err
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
		if chosen[i] = species.history; chosen[i] == nil {
			chosen[i], _ = expr.Parse(m.defaultHistory(species))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(formulas)) {
		i, err := m.FindSpecies(name)
		if err != nil {
			return History{}, err
		}
		if err := m.CheckHistory(formulas[name]); err != nil {
			return History{}, input.Refuse(fmt.Sprintf("in the history of %s: %v", name, err))
		}
		chosen[i], _ = expr.Parse(formulas[name])
	}
	first := len(m.Parameters)
	stages := make([]expr.Stage, first+2+len(m.Species))
	stages[first], stages[first+1] = expr.Present, expr.Present
	fixed := slices.Concat(s.values, []float64{0, 0}, equilibrium)
	machines, steady := make([]expr.Point, len(chosen)), true
	for i, formula := range chosen {
		g := expr.NewGraph()
		root, _ := g.Lower(formula, m.historyScope()) // checked above, or with the file
		program := g.Compile([]expr.Node{root}, stages)
		machines[i], steady = program.Point(fixed), steady && !program.Uses(first)
	}
	h := History{Steady: steady, At: func(species int, t, x float64) float64 {
		machine := machines[species]
		machine.Inputs[first], machine.Inputs[first+1] = t, x
		machine.Run()
		return machine.Output(0)
	}}
	return h, s.checkHistoryValues(h)
}

func (s *System) checkHistoryValues(h History) error {
	times, places := 64, 0
	if h.Steady {
		times = 0
	}
	if s.model.hasSpace {
		places = 256
	}
	for i, species := range s.model.Species {
		for n := range (times + 1) * (places + 1) {
			t := 0 - s.Tau()*float64(n/(places+1))/float64(max(times, 1))
			x := math.Pi * s.Length() * float64(n%(places+1)) / float64(max(places, 1))
			value := h.At(i, t, x)
			if finite(value) && (value > -1e-14 || !species.Positive()) {
				continue
			}
			where := fmt.Sprintf("t = %.4g", t)
			if s.model.hasSpace {
				where += fmt.Sprintf(", x = %.4g", x)
			}
			if !finite(value) {
				return input.Refuse(fmt.Sprintf("the history of %s has no finite value at %s; change its formula", species.Name, where))
			}
			return input.Refuse(fmt.Sprintf("the history of %s is negative (%.4g at %s); raise it, or give the species a range that reaches below zero",
				species.Name, value, where))
		}
	}
	return nil
}

// project writes the cosine coefficients of one species' history at time t.
func (h History) project(dst, scratch []float64, transform *cosine.Transform, species int, t, length float64) {
	for j := range scratch {
		scratch[j] = h.At(species, t, length*cosine.Point(j, len(scratch)))
	}
	transform.Coefficients(dst, scratch)
}

// sample returns every species' cosine coefficients at t = 0. It tries a coarse
// grid first, and keeps that if it is exact between its own points too.
func (h History) sample(s *System) (u []float64) {
	sizes := []int{1}
	if s.model.hasSpace {
		sizes = []int{32, 2048}
	}
	for _, points := range sizes {
		u = make([]float64, len(s.model.Species)*points)
		scratch, transform, exact := make([]float64, points), cosine.New(points), true
		for i := range s.model.Species {
			coefficients := u[i*points : (i+1)*points]
			h.project(coefficients, scratch, transform, i, 0, s.Length())
			const checks = 67 // no multiple of the grid
			for j := 0; j <= checks && exact; j++ {
				x := math.Pi * float64(j) / checks
				exact = math.Abs(cosine.Sum(coefficients, x)-h.At(i, 0, x*s.Length())) <= 1e-13*largest(coefficients)
			}
		}
		if exact {
			break
		}
	}
	return u
}
