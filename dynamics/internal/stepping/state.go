package stepping

import (
	"math"

	"taustar/internal/term"
)

// RoutineSteps are taken, and judged, as one.
const RoutineSteps = 2

// State is the solution at one time, in a form that every method can give.
type State struct {
	Time   float64
	Points int
	// Values and Slopes are cosine coefficients, one species after another.
	Values, Slopes []float64
	// Speeds has the largest of each species' Slopes.
	Speeds [term.MaxSpecies]float64
	// Routine says that the step was made of [RoutineSteps], in a row of like length on one smooth curve.
	Routine bool
	// LogMean is set for a density whose mean is too small or too large for Values to hold.
	// It is 0 otherwise.
	LogMean [term.MaxSpecies]float64
	// Capped says that a density has passed LargestSize. The method follows it in
	// logarithms, but can only show it as that.
	Capped [term.MaxSpecies]bool
	// Jitter is the motion, relative to a pattern's unevenness, that the method
	// itself may add to a pattern at rest.
	Jitter float64
	// Chatter is that, relative to size, about a state of rest, such as one at a jump in F.
	Chatter float64
}

// Of returns one species' part of Values or Slopes.
func (s *State) Of(species int, vector []float64) []float64 {
	return vector[species*s.Points:][:s.Points]
}

// Level returns the logarithm of a density's mean.
func (s *State) Level(species int) float64 {
	if s.LogMean[species] != 0 {
		return s.LogMean[species]
	}
	return math.Log(max(s.Values[species*s.Points], 0))
}

// Greater is max at a fraction of the cost. It keeps a NaN in a, but passes over one in b.
func Greater(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}
