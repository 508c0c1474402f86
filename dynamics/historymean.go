package dynamics

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"taustar/dynamics/input"
	"taustar/internal/expr"
)

// WithHistory returns the system whose [System.HistoryMeans] are those of these
// formulas, by species. The other species take the model file's.
func (s *System) WithHistory(formulas map[string]string) *System {
	if maps.Equal(formulas, s.start.formulas) {
		return s
	}
	next := *s
	next.start = &start{formulas: maps.Clone(formulas)}
	return &next
}

// HistoryMeans returns the mean over x of each species' history at t = 0, which
// fixes any total that the model conserves. A formula with a name such as u_star
// cannot, since the equilibrium depends on the total, and the model file's stands
// in for it. If that does not serve either, the mean is NaN.
func (s *System) HistoryMeans() ([]float64, error) {
	st := s.start
	st.Lock()
	defer st.Unlock()
	if st.programs == nil {
		if err := st.compile(s.model); err != nil {
			return nil, err
		}
	}
	if !st.serves(s) {
		st.means, st.of = make([]float64, len(st.programs)), s.values
		for i, program := range st.programs {
			st.means[i] = math.NaN()
			if program == nil {
				continue
			}
			st.means[i] = s.meanOf(program)
			if species := s.model.Species[i]; !finite(st.means[i]) || (species.Positive() && st.means[i] < 0) {
				err := input.Refuse(fmt.Sprintf("the history of %s is negative, undefined or too rough to have a mean at t = 0; change its formula", species.Name))
				st.means = nil
				return nil, err
			}
		}
	}
	return slices.Clone(st.means), nil
}

// start is the history that systems share as their parameters change.
type start struct {
	formulas map[string]string

	sync.Mutex
	// programs has nil for a species whose formula needs the equilibrium.
	programs []*expr.Program
	// means are the last that were found, and of the parameters' values then.
	means, of []float64
}

func (st *start) compile(m *Model) error {
	inputs, scope := m.historyInputs(), m.historyScope()
	stages := make([]expr.Stage, inputs.firstEquilibrium+len(m.Species))
	stages[inputs.place] = expr.Present
	programs := make([]*expr.Program, len(m.Species))
	g := expr.NewGraph()
	take := func(species int, root expr.Node) {
		program := g.Compile([]expr.Node{root}, stages)
		for i := range m.Species {
			if program.Uses(inputs.firstEquilibrium + i) {
				return
			}
		}
		programs[species] = program
	}
	for i, species := range m.Species {
		if species.history != nil {
			root, _ := g.Lower(species.history, scope) // it was checked with the model
			take(i, root)
		}
	}
	if err := m.lowerHistories(g, st.formulas, take); err != nil {
		return err
	}
	st.programs = programs
	return nil
}

// serves reports whether the last means are those of a system too.
func (st *start) serves(s *System) bool {
	for i, value := range st.of {
		uses := func(p *expr.Program) bool { return p != nil && (p.Uses(i) || i == s.model.length) }
		if value != s.values[i] && slices.ContainsFunc(st.programs, uses) {
			return false
		}
	}
	return st.means != nil
}

const (
	// A panel is halved until its mean is right to meanTolerance of the history's
	// size, or it is as narrow as rounding allows, or mostPanels are spent.
	meanTolerance, finestPanel, mostPanels = 1e-11, 50, 1 << 20
	// Bounds that are hiddenSpread times as wide as the samples may hide a patch.
	// They are also wide where a formula names x twice, so the search ends at patchHalvings.
	hiddenSpread, patchHalvings = 8, 14
)

// meanOf integrates by the adaptive Simpson rule, with Richardson's correction.
// It returns NaN if it runs out of panels.
func (s *System) meanOf(program *expr.Program) float64 {
	place, fixed := s.model.historyInputs().place, s.values
	point, box := program.Point(fixed), program.Bounds(fixed)
	size, panels := 0.0, 0
	at := func(x float64) float64 {
		point.Inputs[place] = x
		point.Run()
		size = max(size, math.Abs(point.Output(0)))
		return point.Output(0)
	}
	if !program.Uses(place) {
		return at(0)
	}
	var mean func(from, to, left, middle, right float64, halvings int) float64
	mean = func(from, to, left, middle, right float64, halvings int) float64 {
		centre := (from + to) / 2
		first, third := at((from+centre)/2), at((centre+to)/2)
		coarse, fine := (left+4*middle+right)/6, (left+4*first+2*middle+4*third+right)/12
		rough := math.Abs(fine-coarse) > meanTolerance*size
		if !rough && halvings < patchHalvings {
			box.Inputs[place] = expr.Interval{Low: from, High: to}
			bounds, seen := box.Run(), max(left, first, middle, third, right)-min(left, first, middle, third, right)
			rough = bounds.High-bounds.Low > hiddenSpread*seen+meanTolerance*size
		}
		panels++
		if !rough || halvings == finestPanel || panels > mostPanels {
			return fine + (fine-coarse)/15
		}
		return (mean(from, centre, left, first, middle, halvings+1) + mean(centre, to, middle, third, right, halvings+1)) / 2
	}
	end := math.Pi * s.Length()
	result := mean(0, end, at(0), at(end/2), at(end), 0)
	if panels > mostPanels {
		return math.NaN()
	}
	return result
}
