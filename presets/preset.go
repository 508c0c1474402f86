package presets

import (
	"context"
	"maps"
	"slices"

	"taustar/dynamics"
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
	// Framing has the ranges of their axes, and the points to mark on them.
	Framing Framing
	// Warnings say what had to be guessed in reading its files, and its model's.
	Warnings []string
}

// FromModel returns the preset of a model's own values, with the model's note.
func FromModel(m Model) Preset {
	return Preset{Name: m.Name, Note: m.Note, Model: m, System: m.System()}.warnedOf(m.Warning)
}

func (p Preset) warnedOf(warning string) Preset {
	if warning != "" {
		p.Warnings = append(slices.Clone(p.Warnings), warning)
	}
	return p
}

// WithModel returns the preset for a new version of its model's file. It keeps every
// value and edited formula that the file has left alone, and drops what no longer applies.
func (p Preset) WithModel(m Model) Preset { return p.on(m.keepingEdits(p.Model)) }

func (p Preset) on(m Model) Preset {
	next := p
	next.Model = m
	next.System = m.System().WithLocal(p.System.Local())
	next.Equilibrium = 0
	for i, old := range p.Model.Parameters {
		j, err := m.FindParameter(old.Name)
		if err != nil || m.Parameters[j].Default != old.Default {
			continue
		}
		if s, err := next.System.With(old.Name, p.System.Value(i)); err == nil {
			next.System = s
		}
	}
	next.History = maps.Clone(p.History)
	maps.DeleteFunc(next.History, func(name, formula string) bool {
		_, err := m.FindSpecies(name)
		return err != nil || m.CheckHistory(formula) != nil
	})
	if next.CheckAxes() != nil {
		next.Axes = nil
	}
	next.Framing = p.Framing.within(m.Model)
	return next
}

// Start returns a solver at t = 0. centre gives u_star and the like their
// values; it usually comes from [Study.Centre].
func (p Preset) Start(centre []float64, options dynamics.Options) (*dynamics.Solver, error) {
	return p.StartContext(context.Background(), centre, options)
}

// StartContext is [Preset.Start], but returns the context's error if that ends
// while the history is examined.
func (p Preset) StartContext(ctx context.Context, centre []float64, options dynamics.Options) (*dynamics.Solver, error) {
	history, err := p.System.History(p.History, centre)
	if err != nil {
		return nil, err
	}
	return dynamics.NewSolverContext(ctx, p.System, history, options)
}
