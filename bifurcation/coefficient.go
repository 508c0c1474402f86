package bifurcation

import (
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/path"
	"taustar/bifurcation/internal/spectrum"
	"taustar/dynamics"
	"taustar/internal/term"
)

// Where τ is also a coefficient, the equilibrium and its Jacobians move with τ, and a
// crossing no longer repeats. The crossings are then the events of a path along τ.

const (
	// The delays examined reach delayReach times below and above the model's own times.
	delayReach = 1000
	// maxFollowed is the number of crossings after which no longer delay is examined.
	// Each costs far more where τ moves several lags, as u(t-2*tau) does.
	maxFollowed, maxFollowedLags = 200, 20
)

// delaySpan ends at τ's max if that is finite. It begins at 0, unless the equilibrium does not get there.
func delaySpan(ctx context.Context, here start, times []float64) path.Span {
	s := here.system
	delay := indexOf(s.Model(), s.Model().DelayName())
	longest := min(delayReach*slices.Max(times), math.MaxFloat64)
	if limit := s.Model().Parameters[delay].Max; limit > 0 && !math.IsInf(limit, 1) {
		longest = max(limit, 2*s.Tau())
	}
	shortest := max(min(slices.Min(times), longest)/delayReach, 1/math.MaxFloat64)
	span := path.NewSpan(s, delay, shortest, longest, eventSteps)
	toZero := path.Span{Along: span.Along, To: shortest, Steps: 1}
	if found, _ := path.Follow(ctx, s, here.last, toZero, nil).At(ctx, 0); found != nil {
		span.From = 0
	}
	return span
}

// followDelay replaces all that the analysis says of other delays than its own.
func (a *Analysis) followDelay(ctx context.Context, here start) error {
	a.path = path.Follow(ctx, a.System, here.last, delaySpan(ctx, here, a.here.OwnTimes()), nil)
	a.families, a.StableWithoutDelay, a.KnownTo = nil, false, 0
	for n, m := range a.Modes {
		a.Modes[n] = Mode{Unstable: m.Unstable}
	}
	if len(a.path.Branches) == 0 {
		return ctx.Err()
	}
	branch := a.path.Branches[0]
	limit, movesLags := maxFollowed, movesHeldLags(branch.Low.State.System(), branch.High.State.System())
	if movesLags {
		limit = maxFollowedLags
	}
	// addRootsAt counts each mode's frequencies, which with other lags held would mean nothing.
	addRootsAt := func(s path.State) (spectrum.Spectrum, bool) {
		there, err := spectrum.Of(ctx, linearize(equilibriumOf(s)))
		for n := 0; n < len(there.Modes) && !movesLags; n++ {
			a.mode(n).Frequencies = max(a.mode(n).Frequencies, there.Modes[n].Frequencies)
		}
		return there, err == nil && !there.RunsAway()
	}
	first, _ := addRootsAt(branch.Points[0])
	for n, m := range mapped(first.Modes, newMode) {
		a.mode(n).UnstableWithoutDelay, a.mode(n).neutralWithoutDelay = m.Unstable, m.neutralWithoutDelay
	}
	reachesStart := branch.Low.Value == a.path.From
	a.ZeroDelayUndefined = reachesStart && a.path.From > 0
	a.StableWithoutDelay = reachesStart && first.Stable && !first.RunsAway()

	found, err := a.path.ScanUpward(ctx, func(reached path.State, events []path.Event) bool {
		_, ok := addRootsAt(reached)
		return (ok || reached.System().Tau() < a.System.Tau()) && len(events) <= limit
	})
	a.takeIntervals(found, branch.High)
	a.takeCrossings(found.Events, movesLags)
	return err
}

// mode adds modes until there is an n-th.
func (a *Analysis) mode(n int) *Mode {
	a.Modes = append(a.Modes, make([]Mode, max(n+1-len(a.Modes), 0))...)
	return &a.Modes[n]
}

// movesHeldLags reports whether τ, in which two systems differ, is part of another delay's formula.
func movesHeldLags(a, b *dynamics.System) bool {
	first, last := a.Terms(), b.Terms()
	for k, t := range first.Terms {
		if t.Delay > term.Tau && first.Lag(k) != last.Lag(k) {
			return true
		}
	}
	return false
}

// takeIntervals goes as far as the verdict is known, and says how far that is.
func (a *Analysis) takeIntervals(found path.Findings, tip path.Event) {
	brokenOff := math.Inf(1)
	startsToRunAway := func(e path.Event) bool { return e.Kind == path.Runaway && e.Direction > 0 }
	if i := slices.IndexFunc(found.Events, startsToRunAway); i >= 0 {
		brokenOff = found.Events[i].Value
	}
	for _, s := range found.Stretches {
		if s.From >= brokenOff || s.Stability == path.Undetermined {
			break
		}
		a.KnownTo = min(s.To, brokenOff)
		if s.Stability == path.Stable {
			a.StableIntervals = append(a.StableIntervals, Interval{s.From, s.To})
		}
	}
	for i := range a.StableIntervals {
		interval := &a.StableIntervals[i]
		if interval.From == a.path.From {
			interval.From = 0 // the shortest delay stands in for it
		}
		if interval.To == tip.Value && tip.Ends == 0 {
			interval.To = math.Inf(1)
		}
	}
	if a.KnownTo == tip.Value && tip.Ends != 0 {
		a.KnownTo = math.Inf(1)
	}
}

func (a *Analysis) takeCrossings(events []path.Event, movesLags bool) {
	for _, e := range events {
		if e.Roots == 0 || e.Value > a.KnownTo {
			continue
		}
		c, m := spectrum.LoneCrossing(e.Mode, e.Value, e.Omega, e.Direction, e.Roots), a.mode(e.Mode)
		sameFrequency := func(met Crossing) bool { return spectrum.SameFrequency(met.Omega, c.Omega) }
		if movesLags && !slices.ContainsFunc(m.Crossings, sameFrequency) {
			m.Frequencies++
		}
		a.families, m.Crossings = append(a.families, c), append(m.Crossings, Crossing(c))
	}
}

// At returns the system and this equilibrium at another delay. Where τ is also
// a coefficient the equilibrium moves, and may not exist.
func (a *Analysis) At(τ float64) (s *dynamics.System, equilibrium []float64, ok bool) {
	s, err := a.System.With(a.System.Model().DelayName(), τ)
	if err != nil || a.path == nil || τ == a.System.Tau() {
		return s, a.Equilibrium, err == nil
	}
	ctx, near := context.Background(), a.path.Nearest(τ) // a few steps of Newton's method
	span := path.NewSpan(s, a.path.Along.Index, near.System().Tau(), τ, 1)
	found, _ := path.Follow(ctx, near.System(), near, span, nil).At(ctx, τ)
	if found == nil {
		return nil, nil, false
	}
	return found.System(), found.Unknowns(), true
}
