package workspace

import (
	"taustar/dynamics"
	"taustar/tui/internal/words"
)

// Seen is what one side of the simulation shows, in words.
type Seen struct {
	// Text says what it is doing, or why it has stopped.
	Text string
	// Brief leaves out the figure that is least missed.
	Brief string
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
		return w.describe(dynamics.Outcome{})
	}
	state := f.Sides[side]
	o := state.Outcome
	seen := w.describe(o)
	switch {
	case state.Err != nil:
		text := "stopped: " + state.Err.Error()
		return Seen{Text: text, Brief: text, Failed: true}
	case f.Skipping:
		seen = Seen{Text: "skipping ahead, now at t = " + words.Number(f.Time, 6), Brief: "skipping ahead", Hint: "f stops"}
	case !s.Current:
		seen = w.describe(dynamics.Outcome{})
	case o.Pattern == dynamics.Extinct:
		seen.Hint = "r restarts"
	case !o.Settled && f.SinceChange() > slowTransient*s.pace.expected && worthSkipping(o):
		seen.Hint = "f skips"
	}
	seen.Unresolved = state.Unresolved
	return seen
}

func (w *Workspace) describe(o dynamics.Outcome) Seen {
	const digits = 3
	return Seen{Text: words.Outcome(o, w.Model(), digits), Brief: words.BriefOutcome(o, w.Model(), digits)}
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
