package orbit

import (
	"errors"
	"strings"

	"taustar/internal/memory"
)

// Ending is the reason why a branch stops.
type Ending uint8

// The endings. From Diverged on, the branch may go on, but could not be followed.
const (
	// Unfinished marks a branch that is still being traced.
	Unfinished Ending = iota
	// PassedLimit and TowardZero mark one that leaves the values asked for.
	PassedLimit
	TowardZero
	// AtHopfPoint marks one that shrinks to the equilibrium, and Rejoined a side
	// branch that regains its symmetry.
	AtHopfPoint
	Rejoined
	// Homoclinic marks a period, and Unbounded an amplitude, that grows without bound.
	Homoclinic
	Unbounded

	Diverged
	TooSharp
	DensityNearZero
	TooManyOrbits
	BeginsAtZero
	NoDirection
	// TooMuchWork and TooMuchMemory mark one that was given up at a limit.
	TooMuchWork
	TooMuchMemory
)

// endingTexts has $ for the parameter's symbol.
var endingTexts = [...]string{
	PassedLimit:     "it goes on",
	TowardZero:      "it goes on toward $ = 0",
	AtHopfPoint:     "it shrinks back to the equilibrium at another Hopf point",
	Rejoined:        "it rejoins a symmetric branch",
	Homoclinic:      "its period grows without bound at a fixed $, as the orbit runs into a saddle",
	Unbounded:       "its amplitude grows without bound",
	Diverged:        errDiverged.Error(),
	TooSharp:        errTooSharp.Error(),
	DensityNearZero: errNearZero.Error(),
	TooManyOrbits:   "it is over the limit of 250 orbits",
	BeginsAtZero:    "it begins at $ = 0, where it cannot be followed",
	NoDirection:     "its direction could not be found",
	TooMuchWork:     ErrTooMuchWork.Error(),
	TooMuchMemory:   "its next orbit is",
}

func (b *Branch) end(why Ending) {
	b.Ending, b.Failed = why, why >= Diverged
	b.End = strings.ReplaceAll(endingTexts[why], "$", b.problem.along.Symbol)
}

// fail ends a branch whose next orbit could not be found.
func (b *Branch) fail(err error) {
	switch {
	case errors.Is(err, ErrTooMuchWork):
		b.end(TooMuchWork)
	case errors.Is(err, memory.ErrOverLimit):
		b.end(TooMuchMemory)
		b.End += " " + err.Error()
	case errors.Is(err, errTooSharp):
		b.end(TooSharp)
	case errors.Is(err, errNearZero):
		b.end(DensityNearZero)
	default:
		b.end(Diverged)
	}
}
