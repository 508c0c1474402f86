package workspace

import (
	"taustar/dynamics"
	"taustar/tui/internal/live"
	"taustar/tui/internal/words"
)

// Seen is what one side of the simulation shows, in words.
type Seen struct {
	// Text says what it is doing, or why it has stopped.
	Text string
	// Brief leaves out the figure that is least missed.
	Brief string
	// Mode is the one that Text names, or [words.NoMode].
	Mode int
	// Hint names a key that would help, or is empty.
	Hint               string
	Failed, Unresolved bool
}

// NotResolved goes before what is seen, where the tolerance has not been held.
const NotResolved = "NOT RESOLVED "

// slowTransient is how many cycles a run may take to settle before a skip is offered.
const slowTransient = 4

// Seen describes a side.
func (w *Workspace) Seen(side int) Seen {
	s, f := &w.Simulation, w.Simulation.Frame
	if side >= len(f.Sides) {
		return w.describe(live.Sight{})
	}
	state := f.Sides[side]
	o := state.Outcome
	seen := w.describe(state.Sight)
	switch {
	case state.Err != nil:
		text := "stopped: " + state.Err.Error()
		return Seen{Text: text, Brief: text, Mode: words.NoMode, Failed: true}
	case f.Skipping:
		seen = Seen{Text: "skipping ahead, now at t = " + words.Number(f.Time, 6), Brief: "skipping ahead", Mode: words.NoMode, Hint: "f stops"}
	case !s.Current:
		seen = w.describe(state.Sight.AfterChange())
	case o.Pattern == dynamics.Extinct:
		seen.Hint = "r restarts"
	case !o.Settled && f.SinceChange() > slowTransient*s.pace.expected && worthSkipping(o):
		seen.Hint = "f skips"
	}
	seen.Unresolved = state.Unresolved
	return seen
}

func (w *Workspace) describe(sight live.Sight) Seen {
	const digits = 3
	seen, o := Seen{Mode: words.NoMode}, sight.Outcome
	if !sight.Judged() {
		seen.Text, seen.Brief = words.SoFar(sight.Trend, w.Model(), digits)
		return seen
	}
	seen.Text, seen.Brief = words.Outcome(o, w.Model(), digits), words.BriefOutcome(o, w.Model(), digits)
	if w.Model().HasSpace() && !o.Trough {
		seen.Mode = o.Mode
	}
	return seen
}

// worthSkipping is false for irregular motion, where a skip would not end.
func worthSkipping(o dynamics.Outcome) bool {
	return o.Pattern != dynamics.Irregular || o.Growing || o.Trough || o.Cycles < words.IrregularCycles
}

// Warning returns the simulation's first, or nothing.
func (w *Workspace) Warning() string {
	for _, side := range w.Simulation.Frame.Sides {
		if len(side.Warnings) > 0 {
			return "Warning: " + words.Warning(side.Warnings[0], w.Model()) + "."
		}
	}
	return ""
}
