package orbit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"taustar/bifurcation"
	"taustar/dynamics/input"
)

// Steps along a branch are measured in the scaled coefficients, log ω and log τ.
const (
	firstStep, leastStep, longestStep = 0.02, 2e-5, 0.16
	maxOrbits                         = 250
	maxSideBranches                   = 3
)

// Tracer follows branches one orbit at a time, so that a caller can show them
// as they grow. It is not safe for concurrent use.
type Tracer struct {
	analysis *bifurcation.Analysis
	limit    float64
	walkers  []*walker
	sides    int
}

// walker is a branch and where it is heading.
type walker struct {
	Branch
	direction series
	step      float64
	// defining picks the terms whose vanishing ends the branch: its oscillation or,
	// on a side branch, what its parent lacks.
	defining func(mode, harmonic int) bool
}

// Modes returns the modes worth tracing up to a delay: the first few to cross,
// if their branches can come below it.
func Modes(a *bifurcation.Analysis, limit float64) (modes []int) {
	modes, _ = ModesContext(context.Background(), a, limit) // only a context makes it fail
	return modes
}

// ModesContext is [Modes], and gives up with ctx's error when ctx ends.
func ModesContext(ctx context.Context, a *bifurcation.Analysis, limit float64) (modes []int, err error) {
	for _, c := range a.Crossings {
		f, err := a.HopfContext(ctx, c)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		reaches := c.Tau < limit || (c.Tau < 2*limit && f.Mu2 < 0)
		if err == nil && len(modes) < 4 && !slices.Contains(modes, c.Mode) && (reaches || modes == nil) {
			modes = append(modes, c.Mode)
		}
	}
	return modes, nil
}

// NewTracer prepares the branch of each mode from its first Hopf point, to be
// followed until τ passes limit.
func NewTracer(a *bifurcation.Analysis, modes []int, limit float64) (*Tracer, error) {
	return NewTracerContext(context.Background(), a, modes, limit)
}

// NewTracerContext is [NewTracer], and gives up with ctx's error when ctx ends.
func NewTracerContext(ctx context.Context, a *bifurcation.Analysis, modes []int, limit float64) (*Tracer, error) {
	p := &problem{system: a.System, linearModes: len(a.Modes)}
	if a.ModesTruncated {
		p.linearModes = min(p.linearModes, 24)
	}
	for i, species := range a.System.Model().Species {
		scale := a.Equilibrium[i]
		if !species.Positive() {
			scale = max(math.Abs(scale), min((species.Max-species.Min)/4, 1))
		}
		p.scale = append(p.scale, scale)
	}
	t := &Tracer{analysis: a, limit: limit}
	for _, mode := range modes {
		if mode < 0 || mode >= len(a.Modes) || len(a.Modes[mode].Crossings) == 0 {
			return nil, input.Refuse(fmt.Sprintf("mode %d has no Hopf point at these values; choose a mode of W1 or W2", mode))
		}
		f, err := a.HopfContext(ctx, a.Modes[mode].Crossings[0])
		if err != nil {
			return nil, err
		}
		t.walkers = append(t.walkers, t.startAtHopf(p, f))
	}
	return t, nil
}

func (t *Tracer) startAtHopf(p *problem, f bifurcation.NormalForm) *walker {
	mode := f.Crossing.Mode
	s, term := shape{species: len(p.scale), modes: 1, harmonics: 6}, 0
	if mode > 0 {
		s.modes, s.stride, s.mirrored, term = 6, mode, true, 1
	}
	w := &walker{Branch: Branch{Mode: mode, Hopf: f, problem: p}, direction: newSeries(s), step: firstStep, defining: oscillating}
	for i, q := range f.Shape {
		copy(s.row(w.direction.x, i, term)[1:], []float64{real(q) / p.scale[i], -imag(q) / p.scale[i]})
	}
	w.direction = w.direction.unit()
	w.Orbits = []*Orbit{t.hopfOrbit(w, f)}
	if f.Crossing.Tau == 0 {
		w.stop(true, "it begins at τ = 0, where it cannot be followed")
	}
	return w
}

// hopfOrbit is the equilibrium, as the orbit of amplitude zero.
func (t *Tracer) hopfOrbit(w *walker, f bifurcation.NormalForm) *Orbit {
	s := newSeries(w.direction.shape)
	_, equilibrium, _ := t.analysis.At(f.Crossing.Tau)
	for i, value := range equilibrium {
		s.row(s.x, i, 0)[0] = value / w.problem.scale[i]
	}
	copy(s.x[s.size():], []float64{math.Log(f.Crossing.Omega), math.Log(f.Crossing.Tau)})
	o := w.measure(s)
	if o.Unstable = f.OthersUnstable; f.Beta2 > 0 {
		o.Unstable++
	}
	return o
}

// Branches returns the branches as far as they have come.
func (t *Tracer) Branches() []Branch {
	branches := make([]Branch, len(t.walkers))
	for i, w := range t.walkers {
		branches[i] = w.Branch // its lists are only ever appended to
	}
	return branches
}

// Step adds an orbit to the shortest unfinished branch, and reports whether
// there was one. If ctx ends first, the tracer must not be used again.
func (t *Tracer) Step(ctx context.Context) (more bool) {
	var next *walker
	for _, w := range t.walkers {
		if w.End == "" && (next == nil || len(w.Orbits) < len(next.Orbits)) {
			next = w
		}
	}
	if next != nil {
		t.advance(ctx, next)
	}
	return next != nil && ctx.Err() == nil
}

// Trace follows branches to their ends, as [NewTracer] describes.
func Trace(ctx context.Context, a *bifurcation.Analysis, modes []int, limit float64) ([]Branch, error) {
	t, err := NewTracerContext(ctx, a, modes, limit)
	if err != nil {
		return nil, err
	}
	for more := true; more; {
		more = t.Step(ctx)
	}
	return t.Branches(), ctx.Err()
}

func (w *walker) last() *Orbit { return w.Orbits[len(w.Orbits)-1] }

func (w *walker) stop(failed bool, why string) { w.Failed, w.End = failed, why }

func (t *Tracer) advance(ctx context.Context, w *walker) {
	from := w.last()
	start := from.series.as(w.direction.shape)
	// Close in on an end, where the branch would otherwise pass through itself.
	part := start.only(w.defining)
	if closing := -floats.Dot(part.x, w.direction.x); closing > 0 && len(w.Orbits) > 1 {
		if part.norm() < firstStep/2 {
			t.arrive(ctx, w)
			return
		}
		w.step = min(w.step, 0.6*part.norm()*part.norm()/closing)
	}
	guess := start.plus(w.step, w.direction)
	s, iterations, err := w.problem.solve(ctx, guess, w.direction, branchTolerance)
	if err == nil && s.plus(-1, guess).norm() > 0.3*w.step {
		err = errDiverged // it has turned sharply, or jumped to another branch
	}
	switch {
	case errors.Is(err, errDiverged) && w.step > leastStep:
		w.step /= 2.5
		return
	case err != nil:
		w.stop(true, err.Error())
		return
	case w.problem.leavesDomain(s):
		w.stop(true, "a density on the orbit comes too near zero to resolve")
		return
	}
	to := w.examine(ctx, s, branchAccuracy)
	changes, distinct := w.changes(ctx, from, to)
	if !distinct && w.step > firstStep/8 {
		w.step /= 2.5
		return
	}
	if bend := s.plus(-1, guess).norm() / w.step; iterations <= 4 && bend < 0.12 {
		w.step = min(1.6*w.step, longestStep*max(1, s.only(oscillating).norm()))
	}
	w.direction = s.plus(-1, start).unit()
	for _, c := range changes {
		w.Changes, w.Orbits = append(w.Changes, c), append(w.Orbits, c.Orbit)
		if c.Kind == SymmetryBreaking && !w.Side && t.sides < maxSideBranches {
			t.sides++
			t.walkers = append(t.walkers, w.sideBranch(ctx, c.Orbit))
		}
	}
	w.Orbits = append(w.Orbits, to)

	origin := w.Hopf.Crossing
	switch {
	case to.Tau > t.limit && to.Tau > from.Tau:
		w.stop(false, "it goes on")
	case to.Tau < min(origin.Tau, t.limit)/100:
		w.stop(false, "it goes on toward τ = 0")
	case to.Period > 4*(2*math.Pi/origin.Omega+4*max(to.Tau-origin.Tau, 0)) && math.Abs(w.direction.x[s.size()+1]) < 1e-3:
		w.stop(false, "its period grows without bound at a fixed τ, as the orbit runs into a saddle")
	case s.only(oscillating).norm() > 1e4:
		w.stop(false, "its amplitude grows without bound")
	case len(w.Orbits) >= maxOrbits:
		w.stop(true, "it is over the limit of 250 orbits")
	}
}

// arrive ends a branch that has shrunk to the equilibrium, or to its parent.
func (t *Tracer) arrive(ctx context.Context, w *walker) {
	if w.Side {
		w.stop(false, "it rejoins a symmetric branch")
		return
	}
	w.stop(false, "it shrinks back to the equilibrium at another Hopf point")
	here := w.last()
	for _, c := range t.analysis.CrossingsUpTo(2*here.Tau, 10_000) {
		if c.Mode == w.Mode && math.Abs(c.Tau/here.Tau-1) < 0.02 && math.Abs(c.Omega*here.Period/(2*math.Pi)-1) < 0.01 {
			if f, err := t.analysis.HopfContext(ctx, c); err == nil {
				w.Orbits = append(w.Orbits, t.hopfOrbit(w, f))
				return
			}
		}
	}
}
