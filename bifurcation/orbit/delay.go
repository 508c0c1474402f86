package orbit

import (
	"context"
	"fmt"
	"slices"

	"taustar/bifurcation"
	"taustar/bifurcation/internal/continuation"
	"taustar/dynamics/input"
	"taustar/internal/names"
)

// This file has all that is particular to τ as the parameter: its Hopf points
// are an analysis' crossings, and its scale is logarithmic.

const (
	// maxTraced is as many modes' branches as one diagram can show.
	maxTraced = 4
	// A branch that bends backward may come down from backwardReach times the limit.
	backwardReach = 2
	// A branch is given up at towardZero times the delay where it began.
	towardZero = 0.01
	// A branch has shrunk back to a Hopf point within these relative gaps.
	sameValue, samePeriod = 0.02, 0.01
	// maxRepeats bounds the crossings that are tried for that.
	maxRepeats = 10_000
)

// Modes returns the modes worth tracing up to a delay: the first few to cross,
// if their branches can come below it.
func Modes(a *bifurcation.Analysis, limit float64) (modes []int) {
	modes, _ = ModesContext(context.Background(), a, limit) // only a context makes it fail
	return modes
}

// ModesContext is [Modes], and gives up with ctx's error when ctx ends.
func ModesContext(ctx context.Context, a *bifurcation.Analysis, limit float64) (modes []int, err error) {
	for _, c := range a.Crossings {
		if len(modes) == maxTraced || (modes != nil && c.Tau >= backwardReach*limit) || ctx.Err() != nil {
			break
		}
		if slices.Contains(modes, c.Mode) {
			continue
		}
		f, err := a.HopfContext(ctx, c)
		if err == nil && (modes == nil || c.Tau < limit || f.Mu2 < 0) {
			modes = append(modes, c.Mode)
		}
	}
	return modes, ctx.Err()
}

// NewTracer prepares the branch of each mode from its first Hopf point, to be
// followed until τ passes limit.
func NewTracer(a *bifurcation.Analysis, modes []int, limit float64) (*Tracer, error) {
	return NewTracerContext(context.Background(), a, modes, limit)
}

// NewTracerContext is [NewTracer], and gives up with ctx's error when ctx ends.
func NewTracerContext(ctx context.Context, a *bifurcation.Analysis, modes []int, limit float64) (*Tracer, error) {
	t, delay := &Tracer{}, delayHopfPoints{a}
	name := a.System.Model().DelayName()
	for _, mode := range modes {
		if mode < 0 || mode >= len(a.Modes) || len(a.Modes[mode].Crossings) == 0 {
			return nil, input.Refuse(fmt.Sprintf("mode %d has no Hopf point along %s; choose a mode of W1 or W2, or follow another parameter", mode, names.Symbol(name)))
		}
		along, err := continuation.Logarithmic(a.System.Model(), name)
		if err != nil {
			return nil, err
		}
		start, err := delay.at(ctx, a.Modes[mode].Crossings[0])
		if err != nil {
			return nil, err
		}
		τ := start.system.Tau()
		b := t.start(newProblem(a, along, start.form), start, course{
			low: towardZero * min(τ, limit), high: limit, belowLow: TowardZero, hopfPointNear: delay.near,
		})
		if τ == 0 {
			b.end(BeginsAtZero)
		}
	}
	return t, nil
}

// Trace follows branches to their ends, as [NewTracer] describes.
func Trace(ctx context.Context, a *bifurcation.Analysis, modes []int, limit float64) ([]Branch, error) {
	t, err := NewTracerContext(ctx, a, modes, limit)
	if err != nil {
		return nil, err
	}
	return t.Finish(ctx)
}

type delayHopfPoints struct{ analysis *bifurcation.Analysis }

func (d delayHopfPoints) at(ctx context.Context, c bifurcation.Crossing) (hopfPoint, error) {
	f, err := d.analysis.HopfContext(ctx, c)
	s, equilibrium, _ := d.analysis.At(c.Tau) // it exists if the normal form does
	return hopfPoint{s, equilibrium, f}, err
}

func (d delayHopfPoints) near(ctx context.Context, o *Orbit) (hopfPoint, bool) {
	for _, c := range d.analysis.CrossingsUpTo((1+sameValue)*o.Tau, maxRepeats) {
		if c.Tau > (1-sameValue)*o.Tau && o.hasWave(c.Mode, c.Omega) {
			if point, err := d.at(ctx, c); err == nil {
				return point, true
			}
		}
	}
	return hopfPoint{}, false
}
