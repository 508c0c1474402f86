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
	_, err := m.lower(expr.NewGraph(), formula, m.historyScope())
	return err
}

// lowerHistories hands each formula's species and node to take.
func (m *Model) lowerHistories(g *expr.Graph, formulas map[string]string, take func(species int, root expr.Node)) error {
	for _, name := range slices.Sorted(maps.Keys(formulas)) {
		i, err := m.FindSpecies(name)
		if err != nil {
			return err
		}
		root, err := m.lower(g, formulas[name], m.historyScope())
		if err != nil {
			return input.Refuse(fmt.Sprintf("in the history of %s: %v", name, err))
		}
		take(i, root)
	}
	return nil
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
	g, scope := expr.NewGraph(), m.historyScope()
	var roots [MaxSpecies]expr.Node
	var given [MaxSpecies]bool
	if err := m.lowerHistories(g, formulas, func(i int, root expr.Node) { roots[i], given[i] = root, true }); err != nil {
		return History{}, err
	}
	for i := range m.Species {
		if !given[i] {
			roots[i], _ = g.Lower(s.ownHistory(i, equilibrium), scope) // it was checked with the model
		}
	}
	h, boxes := s.compileHistory(g, roots[:len(m.Species)], equilibrium)
	return h, s.checkHistoryValues(h, boxes)
}

// compileHistory also returns a machine for the bounds of each species.
func (s *System) compileHistory(g *expr.Graph, roots []expr.Node, equilibrium []float64) (History, []expr.Bounds) {
	inputs := s.model.historyInputs()
	timeInput, placeInput := inputs.time, inputs.place
	fixed := slices.Concat(s.values, []float64{0, 0}, equilibrium)
	stages := make([]expr.Stage, len(fixed))
	stages[timeInput], stages[placeInput] = expr.Present, expr.Present

	points, boxes := make([]expr.Point, len(roots)), make([]expr.Bounds, len(roots))
	h := History{Steady: true}
	for i, root := range roots {
		program := g.Compile([]expr.Node{root}, stages)
		points[i], boxes[i] = program.Point(fixed), program.Bounds(fixed)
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
