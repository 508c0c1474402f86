// Package stepping is what a solver and its stepping methods know of each other.
package stepping

import "errors"

// Method advances a solution by steps, and knows it throughout the last one.
// It chooses its own step and grid, and adds each step to the problem's past.
type Method interface {
	// Try attempts one step that ends no later than stop, and reports whether it
	// was accepted. Its error is [ErrUnsuited] or a [*Fault].
	Try(stop float64) (accepted bool, err error)
	// State returns the solution at the end of the last step. It is valid until
	// the next call.
	State() *State
	// Restart drops the part of the last step beyond t, and expects a kink there.
	Restart(t float64)
	// Reload takes in a change to the problem. It follows Restart.
	Reload()
	// Alter replaces each value u of a species by factor·u + addend, on a grid
	// that holds that many modes. It follows Restart.
	Alter(species, modes int, change func(fraction float64) (factor, addend float64))
	// Coefficients appends a species' cosine coefficients at a time within the last step.
	Coefficients(dst []float64, species int, t float64) []float64
	// Sample writes its values there, at even places with both ends included.
	Sample(dst []float64, species int, t float64)
}

// ErrUnsuited says that the other method should carry on from the last step.
var ErrUnsuited = errors.New("the method does not suit this part of the run")

// Fault says that no step, however short, can be taken.
type Fault struct {
	Species int
	// Operation names what left its domain, if anything did.
	Operation string
}

func (f *Fault) Error() string { return "no step is short enough" }

// Shortfall is a way in which a method can fail to hold the tolerance.
type Shortfall int

// The shortfalls.
const (
	// GridTooCoarse says that a species needs more points than are allowed.
	GridTooCoarse Shortfall = iota
	// StepTooLong says that a species needs a step too short to add to the time.
	StepTooLong
)
