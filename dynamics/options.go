package dynamics

import (
	"fmt"

	"taustar/dynamics/input"
)

// DefaultTolerance is the accuracy that a [Solver] aims for unless told otherwise.
const DefaultTolerance = 1e-4

// Options tune a [Solver]. The zero value is a good choice.
type Options struct {
	// Tolerance is the error aimed for over some tens of cycles, relative to
	// each species' size. It sets both the grid and the step.
	Tolerance float64
	// End is when the run will stop, if that is known. With it, a costly run
	// spreads its work evenly, and one that could never fit is stopped early.
	End float64
	// Memory limits the bytes that the run holds. The default is 1 GiB.
	Memory int
	// Points and Step, if not zero, fix the grid and the time step.
	Points int
	Step   float64
}

func (o Options) check() error {
	const tightest, loosest = 1e-12, 0.1
	switch {
	case !(o.Tolerance >= tightest && o.Tolerance <= loosest):
		return input.Refuse(fmt.Sprintf("a tolerance of %g is out of range; use one from %g to %g", o.Tolerance, tightest, loosest))
	case o.Points < 0 || o.Points > MaxModes || !(o.Step >= 0):
		return input.Refuse(fmt.Sprintf("a fixed grid needs from 1 to %d points, and a fixed step must be positive", MaxModes))
	}
	return nil
}
