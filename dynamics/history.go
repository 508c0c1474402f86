package dynamics

import (
	"context"
	"fmt"
	"maps"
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

// historyInputs are the places of a history's inputs that follow the parameters.
type historyInputs struct{ time, place, firstEquilibrium int }

func (m *Model) historyInputs() historyInputs {
	first := len(m.Parameters)
	return historyInputs{first, first + 1, first + 2}
}

func (m *Model) historyScope() expr.Scope {
	inputs, own := m.parameterInputs(), m.historyInputs()
	inputs["t"] = own.time
	if m.hasSpace {
		inputs["x"] = own.place
	}
	for i, s := range m.Species {
		inputs[s.Name+starSuffix] = own.firstEquilibrium + i
	}
	return expr.Scope{Inputs: inputs, Special: func(s *expr.Syntax) (int, error) {
		if m.isSpecies(s) {
			return 0, &expr.Error{Offset: s.Offset, Message: fmt.Sprintf(
				"a history cannot use the species %[1]s; write %[1]s_star for its equilibrium value", s.Text)}
		}
		return -1, nil
	}}
}

// CheckHistory returns what is wrong with a history formula, or nil.
func (m *Model) CheckHistory(formula string) error {
	_, err := parseHistory(formula, m.historyScope())
	return err
}

func parseHistory(formula string, scope expr.Scope) (*expr.Syntax, error) {
	s, err := expr.Parse(formula)
	if err == nil {
		_, err = expr.NewGraph().Lower(s, scope)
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
	chosen, scope := make([]*expr.Syntax, len(m.Species)), m.historyScope()
	for i, species := range m.Species {
		chosen[i] = species.history
	}
	for _, name := range slices.Sorted(maps.Keys(formulas)) {
		i, err := m.FindSpecies(name)
		if err != nil {
			return History{}, err
		}
		chosen[i], err = parseHistory(formulas[name], scope)
		if err != nil {
			return History{}, input.Refuse(fmt.Sprintf("in the history of %s: %v", name, err))
		}
	}
	if slices.Contains(chosen, nil) {
		s.fillDefaults(chosen, equilibrium)
	}
	h, boxes := s.compileHistory(chosen, scope, equilibrium)
	return h, s.checkHistoryValues(h, boxes)
}

// compileHistory takes formulas that are known to be sound. It also returns a machine for the bounds of each.
func (s *System) compileHistory(formulas []*expr.Syntax, scope expr.Scope, equilibrium []float64) (History, []expr.Bounds) {
	inputs := s.model.historyInputs()
	timeInput, placeInput := inputs.time, inputs.place
	fixed := slices.Concat(s.values, []float64{0, 0}, equilibrium)
	stages := make([]expr.Stage, len(fixed))
	stages[timeInput], stages[placeInput] = expr.Present, expr.Present

	var points []expr.Point
	var boxes []expr.Bounds
	h := History{Steady: true}
	for i, formula := range formulas {
		g := expr.NewGraph()
		root, _ := g.Lower(formula, scope)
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
	return h, boxes
}

// cancellable returns a history that reads as 0 once the context has ended, so
// that the work on it ends at once. finish stops the watching, and returns the
// context's error if it was met.
func (h History) cancellable(ctx context.Context) (watched History, finish func() error) {
	const readsPerCheck = 256
	var err error
	reads, watching := 0, true
	ended := func() bool {
		if watching && err == nil && reads%readsPerCheck == 0 {
			err = ctx.Err()
		}
		reads++
		return err != nil
	}
	watched = History{Steady: h.Steady, even: h.even, At: func(species int, t, x float64) float64 {
		if ended() {
			return 0
		}
		return h.At(species, t, x)
	}}
	if h.bounds != nil {
		watched.bounds = func(species int, t, x expr.Interval) expr.Interval {
			if ended() {
				return expr.Interval{}
			}
			return h.bounds(species, t, x)
		}
	}
	return watched, func() error {
		watching = false
		return err
	}
}
