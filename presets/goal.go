package presets

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/internal/expr"
)

// Goal is a lesson step's conditions, all of which are to hold.
type Goal struct {
	conditions []func(Study) bool
	texts      []string
}

// String returns the conditions as they were written.
func (g Goal) String() string { return strings.Join(g.texts, ", ") }

// Met reports whether there is a goal, and a study meets it.
func (g Goal) Met(s Study) bool {
	return g.Set() && !slices.ContainsFunc(g.conditions, func(holds func(Study) bool) bool { return !holds(s) })
}

// Set reports whether there is any condition.
func (g Goal) Set() bool { return len(g.conditions) > 0 }

// The names that a condition may use, besides the model's parameters.
const criticalDelayName, modeName = "tau_star", "mode"

var verdictConditions = map[string]func(Study) bool{
	"stable":   func(s Study) bool { return s.Analysis != nil && s.Analysis.Stable },
	"unstable": func(s Study) bool { return s.Analysis != nil && s.Analysis.UnstableRoots > 0 },
}

// relations are all false where a side is NaN, as τ* is where there is none.
var relations = map[string]func(a, b float64) bool{
	"<":  func(a, b float64) bool { return a < b },
	"<=": func(a, b float64) bool { return a <= b },
	">":  func(a, b float64) bool { return a > b },
	">=": func(a, b float64) bool { return a >= b },
	"==": func(a, b float64) bool { return a == b },
	"!=": func(a, b float64) bool { return a < b || a > b },
}

var (
	relationSign = regexp.MustCompile(`[<>=!]+`)
	typesetSigns = strings.NewReplacer("≤", "<=", "≥", ">=", "≠", "!=")
	// starredDelay is τ* as the screen writes it, where the star cannot be a product's.
	starredDelay  = regexp.MustCompile(`(?:τ|\btau)\*(\s*(?:$|[<>=!)/]|[-+]\s))`)
	errNoRelation = input.Refuse(`a condition is "stable", "unstable", or one comparison by <, <=, >, >=, == or !=, as in "tau > tau_star"`)
)

func readGoal(step input.Table, m Model) (g Goal) {
	if step.Err() != nil {
		return g
	}
	list := step.List("goal")
	if step.Has("goal") && len(list.Keys()) == 0 {
		step.Fail("goal", `the goal is empty; give it a condition, as in goal = ["stable"]`)
	}
	for _, key := range list.Keys() {
		holds, err := parseCondition(list.Text(key), m.Model)
		if err != nil {
			list.Check(key, input.Refuse(fmt.Sprintf("in the goal %.60q: %v", list.Text(key), err)))
		}
		g.conditions = append(g.conditions, holds)
		g.texts = append(g.texts, list.Text(key))
	}
	return g
}

func parseCondition(text string, m *dynamics.Model) (func(Study) bool, error) {
	if holds, ok := verdictConditions[strings.ToLower(text)]; ok {
		return holds, nil
	}
	text = starredDelay.ReplaceAllString(typesetSigns.Replace(text), criticalDelayName+"$1")
	sides, related := relationSign.Split(text, -1), relations[relationSign.FindString(text)]
	if len(sides) != 2 || related == nil {
		return nil, errNoRelation
	}
	left, err := parseQuantity(sides[0], m)
	if err != nil {
		return nil, err
	}
	right, err := parseQuantity(sides[1], m)
	return func(s Study) bool { return related(left(s), right(s)) }, err
}

// parseQuantity goes by names, since an edit may change the model under a goal.
func parseQuantity(formula string, m *dynamics.Model) (func(Study) float64, error) {
	syntax, err := expr.Parse(formula)
	if err != nil {
		return nil, err
	}
	known, inputs := []string{criticalDelayName, modeName}, map[string]int{}
	for _, p := range m.Parameters {
		known = append(known, p.Name)
	}
	for i, name := range known {
		inputs[name] = i
	}
	g := expr.NewGraph()
	node, err := g.Lower(syntax, expr.Scope{Inputs: inputs})
	if err != nil {
		return nil, err
	}
	program := g.Compile([]expr.Node{node}, make([]expr.Stage, len(known)))
	return func(s Study) float64 {
		values := make([]float64, len(known))
		for i, name := range known {
			values[i] = s.quantity(name)
		}
		return program.Point(values).Output(0)
	}, nil
}

// quantity returns a name's value, which is NaN if it has none.
func (s Study) quantity(name string) float64 {
	if i, err := s.Preset.Model.FindParameter(name); err == nil {
		return s.Preset.System.Value(i)
	}
	a := s.Analysis
	switch {
	case a == nil:
	case name == criticalDelayName && a.Critical != nil:
		return a.Critical.Tau
	case name == modeName && a.Critical != nil:
		return float64(a.Critical.Mode)
	case name == modeName && a.UnstableRoots > 0:
		return float64(slices.IndexFunc(a.Modes, func(m bifurcation.Mode) bool { return m.Unstable > 0 }))
	}
	return math.NaN()
}
