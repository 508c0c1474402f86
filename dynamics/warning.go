package dynamics

import (
	"fmt"
	"slices"
)

// Caveat is the kind of a [Warning].
type Caveat int

// The caveats.
const (
	// CoarseGrid says that a species is too sharp for the finest affordable grid.
	CoarseGrid Caveat = iota
)

// Warning is something that a reader of a run's results should know.
type Warning struct {
	Caveat Caveat
	// Species is the name of the one concerned, and Time when it first was.
	Species string
	Time    float64
}

// String says what happened, and what would help.
func (w Warning) String() string {
	return fmt.Sprintf("from t = %.4g, %s is sharper than the grid can follow; raise its diffusion, or shorten the habitat", w.Time, w.Species)
}

// Resolved reports whether the tolerance has been held throughout the run.
func (s *Solver) Resolved() bool { return len(s.warnings) == 0 }

// Warnings returns the first warning of each kind, oldest first.
func (s *Solver) Warnings() []Warning { return slices.Clone(s.warnings) }

func (s *Solver) warn(caveat Caveat, species int) {
	if !slices.ContainsFunc(s.warnings, func(w Warning) bool { return w.Caveat == caveat }) {
		s.warnings = append(s.warnings, Warning{caveat, s.system.model.Species[species].Name, s.t})
	}
}
