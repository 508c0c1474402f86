// Package spectrum finds and counts the characteristic roots of a uniform
// equilibrium, mode by mode.
//
// A [Linearization] gives each mode's characteristic matrix. [Of] counts its unstable
// roots through their crossings, and [Spectrum.Roots] lists them. [Spectrum.Check] and
// [Spectrum.CheckRoots] are two independent checks of that count.
package spectrum

import (
	"context"
	"errors"
	"slices"

	"taustar/dynamics"
	"taustar/internal/term"
)

// Spectrum is where the roots of all the modes that matter lie. It takes τ as a delay
// alone. Where τ is also a coefficient, only its counts at the system's own τ are right.
//
// The fields are as in the package bifurcation's Analysis.
type Spectrum struct {
	*Linearization
	Modes          []Mode
	ModesTruncated bool
	Crossings      Families

	Runaway           term.Runaway
	RunsAwayWithDelay bool

	StableWithoutDelay, Stable bool
	UnstableRoots              int
}

// usualCrossings is the room that spares most cells of a plane from growing their list.
const usualCrossings = 4

var errNoSlope = errors.New("the reaction has no finite slope at this equilibrium, so linear theory says nothing; choose another, or smooth the reaction")

// Of counts the roots of every mode that matters.
func Of(ctx context.Context, l *Linearization) (Spectrum, error) {
	s := Spectrum{Linearization: l, StableWithoutDelay: true, Stable: true}
	if !s.HasSlope() {
		return Spectrum{}, errNoSlope
	}
	s.findRunaway()
	modes, bounded, err := runawayModes, true, error(nil)
	if s.Runaway == term.NoRunaway {
		modes, bounded, err = s.modesThatMatter()
	}
	if err != nil {
		return Spectrum{}, err
	}
	s.Modes = make([]Mode, 0, modes)
	s.Crossings = slices.Grow(s.Crossings, min(modes, usualCrossings))
	for len(s.Modes) < modes || (!bounded && s.delayUpsetsLastMode() && len(s.Modes) < dynamics.MaxModes) {
		if err := ctx.Err(); err != nil {
			return Spectrum{}, err
		}
		s.addMode()
		if s.Modes[len(s.Modes)-1].uncounted && s.Runaway == term.NoRunaway {
			return Spectrum{}, errTooLongToSweep
		}
	}
	slices.SortStableFunc(s.Crossings, byTau)
	tail := s.Modes[len(s.Modes)-1:]
	if s.Table.HasWidths() {
		tail = s.Modes[len(s.Modes)/2:] // a top hat's gain comes and goes
	}
	s.ModesTruncated = !bounded && slices.ContainsFunc(tail, func(m Mode) bool { return m.Frequencies > 0 || !m.StableWithoutDelay() })
	return s, nil
}

func (s *Spectrum) delayUpsetsLastMode() bool {
	last := s.Modes[len(s.Modes)-1]
	return last.Unstable > 0 && last.StableWithoutDelay()
}

// addMode analyses the next mode, and takes it into the verdict.
func (s *Spectrum) addMode() {
	n, τ := len(s.Modes), s.System.Tau()
	c := s.mode(n)
	m := c.analyze(n, τ)

	s.Modes = append(s.Modes, m)
	s.Crossings = append(s.Crossings, m.Crossings...)
	s.UnstableRoots += m.Unstable
	s.StableWithoutDelay = s.StableWithoutDelay && m.StableWithoutDelay()
	s.Stable = s.Stable && m.Unstable == 0 && !m.neutralAt(τ)
}

func (s *Spectrum) unstableWithoutDelay() (count int) {
	for _, m := range s.Modes {
		count += m.UnstableWithoutDelay
	}
	return count
}

// UndelayedRoots returns those of every mode that matters, with every delay at 0.
func (s *Spectrum) UndelayedRoots() (roots []Root) {
	for n := range s.Modes {
		c := s.mode(n)
		for _, λ := range c.eigenvalues(1) {
			roots = append(roots, Root{n, λ})
		}
	}
	return roots
}

// UnstableBeside counts the unstable roots at a crossing's delay, its own pair apart.
func (s *Spectrum) UnstableBeside(τ float64) int {
	atZero := s.unstableWithoutDelay()
	return min(countAt(τ*(1-beside), atZero, s.Crossings), countAt(τ*(1+beside), atZero, s.Crossings))
}
