package workspace

import (
	"regexp"

	"taustar/dynamics"
	"taustar/tui/internal/words"
)

// Seen is what one side of the simulation shows, in words.
type Seen struct {
	// Text says what it is doing, or why it has stopped.
	Text string
	// Hint names a key that would help, or is empty.
	Hint               string
	Failed, Unresolved bool
}

var amplitude = regexp.MustCompile(`, amplitude [^,]+`)

// Brief returns the text without the figure that is least missed.
func (s Seen) Brief() string { return amplitude.ReplaceAllString(s.Text, "") }

// NotResolved goes before what is seen, where the tolerance has not been held.
const NotResolved = "NOT RESOLVED "

const (
	// slowTransient is how many cycles a run may take to settle before a skip is offered.
	slowTransient = 4
	// restless is how many cycles without a period show that a skip would not end.
	restless = 8
)

// Seen describes a side.
func (w *Workspace) Seen(side int) Seen {
	s, f := &w.Simulation, w.Simulation.Frame
	describe := func(o dynamics.Outcome) string { return words.Outcome(o, w.Model(), 3) }
	if side >= len(f.Sides) {
		return Seen{Text: describe(dynamics.Outcome{})}
	}
	state := f.Sides[side]
	seen, o := Seen{Unresolved: state.Unresolved}, state.Outcome
	switch {
	case state.Err != nil:
		return Seen{Text: "stopped: " + state.Err.Error(), Failed: true}
	case f.Skipping:
		seen.Text, seen.Hint = "skipping ahead, now at t = "+words.Number(f.Time, 6), "f stops"
	case !s.Current:
		seen.Text = describe(dynamics.Outcome{})
	case o.Pattern == dynamics.Extinct:
		seen.Text, seen.Hint = describe(o), "r restarts"
	case !o.Settled && f.SinceChange() > slowTransient*s.pace.expected && (o.Pattern != dynamics.Irregular || o.Growing || o.Cycles < restless):
		seen.Text, seen.Hint = describe(o), "f skips"
	default:
		seen.Text = describe(o)
	}
	return seen
}
