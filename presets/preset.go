package presets

import (
	"fmt"
	"math"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/dynamics/input"
)

// Preset is everything that a run starts from. Copies share the History map, so
// change a clone of it.
type Preset struct {
	Name string
	Path string // of its file; empty if it is built in
	// Title names the figure, Source says where it is from, and Note what to
	// look for. Caveat says how the result differs from its source, if it does.
	Title, Source, Note, Caveat string

	Model  Model
	System *dynamics.System
	// Equilibrium counts from 1, by rising first species. 0 is the default one.
	Equilibrium int
	// History has formulas by species. The others take the model's.
	History map[string]string
	// View is the explorer's view to open, one of [Views], or empty.
	View string
	// Axes names the parameters that the diagram and the plane vary: at most two.
	Axes []string
}

// Views lists the names that a preset's or a lesson step's view may have.
func Views() []string {
	return []string{"live", "modes", "roots", "map", "plane", "orbit", "paper", "compare"}
}

// FromModel returns the preset of a model's own values.
func FromModel(m Model) Preset { return Preset{Name: m.Name, Model: m, System: m.System()} }

// Equilibria returns all of the system's equilibria, and the index of the chosen
// one, which is -1 if there are none.
func (p Preset) Equilibria() (all [][]float64, chosen int, err error) {
	all, err = bifurcation.Equilibria(p.System)
	switch {
	case len(all) == 0:
		return nil, -1, err
	case p.Equilibrium > len(all):
		return nil, -1, input.Refuse(fmt.Sprintf("there is no equilibrium %d at these values; choose from 1 to %d", p.Equilibrium, len(all)))
	case p.Equilibrium > 0:
		return all, p.Equilibrium - 1, nil
	}
	return all, bifurcation.DefaultEquilibrium(p.System, all), nil
}

// StandIn returns what u_star and the like mean in a history where there is no
// equilibrium: the one at the model's own values or, failing that, 1 or the
// middle of each species' range.
func (p Preset) StandIn() []float64 {
	if all, chosen, _ := FromModel(p.Model).Equilibria(); chosen >= 0 {
		return all[chosen]
	}
	state := make([]float64, len(p.Model.Species))
	for i, s := range p.Model.Species {
		if state[i] = (s.Min + s.Max) / 2; math.IsInf(state[i], 0) {
			state[i] = 1
		}
	}
	return state
}

// Start returns a solver at t = 0. equilibrium is nil if there is none.
func (p Preset) Start(equilibrium []float64, options dynamics.Options) (*dynamics.Solver, error) {
	if equilibrium == nil {
		equilibrium = p.StandIn()
	}
	history, err := p.System.History(p.History, equilibrium)
	if err != nil {
		return nil, err
	}
	return dynamics.NewSolver(p.System, history, options)
}
