// Package live runs simulations for the screen.
package live

import (
	"slices"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/timeline"
)

// Modes is how many cosine coefficients a frame has.
const Modes = 12

// Request asks for the next frame.
type Request struct {
	Columns int
	// Step is the time between columns, and Cycle a guess at the period.
	Step, Cycle float64
	Equilibrium []float64
}

// Frame is a whole run, as far as it has come. It is never changed.
type Frame struct {
	Run *Run
	// Serial counts the orders that it reflects.
	Serial int
	Sides  []Side
	Time   float64
	// Step is the time between its latest columns.
	Step float64
	// Changes has the times at which something was changed.
	Changes  []float64
	Skipping bool
}

// Side is how one simulation is doing.
type Side struct {
	Timeline timeline.Timeline
	Outcome  dynamics.Outcome
	Sight    Sight
	// Modes has each species' first cosine coefficients, at the latest time.
	Modes [dynamics.MaxSpecies][Modes]float64
	// Rest is nil unless it has come to rest.
	Rest *Rest
	// Unresolved says that the tolerance has not been held, and Warnings why.
	Unresolved bool
	Warnings   []dynamics.Warning
	// Err says why it has stopped.
	Err error
}

func (s Side) busy() bool { return s.Err == nil && (s.Rest == nil || !s.Outcome.Settled) }

// Rest is how a run came to rest.
type Rest struct {
	// Timeline is as it was then, so that it loses no detail as time goes on.
	Timeline timeline.Timeline
	// Approach is the span of time that is worth showing.
	Approach chart.Range
}

// SinceChange returns the time since the last, or since the start.
func (f Frame) SinceChange() float64 {
	if len(f.Changes) == 0 {
		return f.Time
	}
	return f.Time - f.Changes[len(f.Changes)-1]
}

// Failed reports whether any side has stopped with an error.
func (f Frame) Failed() bool {
	return slices.ContainsFunc(f.Sides, func(s Side) bool { return s.Err != nil })
}

// Ended reports whether every side has.
func (f Frame) Ended() bool {
	return len(f.Sides) > 0 && !slices.ContainsFunc(f.Sides, func(s Side) bool { return s.Err == nil })
}

// Idle reports whether nothing more will happen until something is changed.
func (f Frame) Idle() bool {
	return len(f.Sides) > 0 && !slices.ContainsFunc(f.Sides, Side.busy)
}
