// Package portrait computes the phase plane of a model with two species: its
// nullclines, its equilibria, and paths from a few starts. A lone species with a
// delay has its own past in place of a second species.
//
// Everything in it is uniform in space. With a delay, each path starts from a
// constant history, and paths may cross.
package portrait

import (
	"context"
	"fmt"
	"slices"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/presets"
	"taustar/tui/internal/chart"
)

// Portrait has the first species across, and the second up. A lone species has
// its past across, and its present up.
type Portrait struct {
	System *dynamics.System
	Window
	// Nullclines has the lines on which each species' rate is zero.
	Nullclines [2][]Line
	Paths      []Line
	// Late carries on from the end of a lone species' path, to show where that leads.
	Late       Line
	Equilibria []Equilibrium
}

// Line joins its points.
type Line []chart.Point

// Kind says what an equilibrium does to uniform disturbances.
type Kind int

// The kinds. A Saddle has one unstable root, and an Unstable equilibrium more.
const (
	Undecided Kind = iota
	Stable
	Saddle
	Unstable
)

// Equilibrium is one inside the plane, or on its boundary.
type Equilibrium struct {
	chart.Point
	Kind Kind
}

// New returns the portrait of a study's system, at its own delay.
func New(ctx context.Context, study presets.Study) (*Portrait, error) {
	s := study.Preset.System
	count := len(s.Model().Species)
	switch {
	case count == 1 && s.Model().HasDelay() && Lag(s) == 0:
		return nil, input.Refuse("a lone species is drawn against its own past, so its delay must be above 0")
	case count > 2 || (count == 1 && Lag(s) == 0):
		return nil, input.Refuse(fmt.Sprintf("a phase plane needs two species, or one with a delay, and this model has %d", count))
	}
	p := &Portrait{System: s}
	states := slices.Clone(study.Equilibria)
	for _, e := range study.Boundary {
		states = append(states, e.State)
	}
	for _, state := range states {
		p.Equilibria = append(p.Equilibria, Equilibrium{chart.Point{X: state[0], Y: state[count-1]}, kindOf(ctx, s, state)})
	}
	if count == 1 {
		if err := p.traceAgainstPast(ctx, study.CentreContext(ctx)[0]); err != nil {
			return nil, err
		}
		return p, nil
	}
	p.Window = windowAround(s, append(states, study.CentreContext(ctx)))
	p.Paths = p.trace(ctx)
	wider := p.holdingEnds(p.Paths)
	if wider != p.Window {
		p.Window = wider
		p.Paths = p.trace(ctx)
	}
	for species := range p.Nullclines {
		p.Nullclines[species] = nullclines(s, species, p.Window)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return p, nil
}

func kindOf(ctx context.Context, s *dynamics.System, state []float64) Kind {
	a, err := bifurcation.AnalyzeContext(ctx, s, state)
	if err != nil {
		return Undecided
	}
	uniform := a.Modes[0]
	switch {
	case uniform.Unstable == 1:
		return Saddle
	case uniform.Unstable > 1:
		return Unstable
	case uniform.UnstableWithoutDelay == 0 && !uniform.StableWithoutDelay():
		return Undecided // a root lies on the axis, as at a centre
	}
	return Stable
}
