package bifurcation

import (
	"fmt"
	"math"
	"slices"
)

// Cell is the analysis at one point of a [Plane].
type Cell struct {
	Status Status
	// Stable is the verdict at the system's own τ.
	Stable bool
	// Instability says why H1 fails, where it does.
	Instability Instability
	// Mode is the first to go unstable: at τ*, or without delay where H1 fails.
	// Second is the next other mode to cross. Each is -1 if there is none.
	Mode, Second int16
	// Tau and Omega belong to τ*, where the status is LosesStability.
	Tau, Omega float64
}

// Critical returns τ* with its mode and frequency, or nil.
func (c Cell) Critical() *Crossing {
	if c.Status != LosesStability {
		return nil
	}
	return &Crossing{Mode: int(c.Mode), Tau: c.Tau, Omega: c.Omega, Direction: 1, Repeat: math.Inf(1)}
}

// Region names a cell that loses stability by its first two modes: R10 is mode 1
// and then mode 0, and R00 is mode 0 alone. Other cells have no name.
func (c Cell) Region() string {
	second := c.Second
	if second < 0 {
		second = c.Mode
	}
	switch {
	case c.Status != LosesStability:
		return ""
	case c.Mode > 9 || second > 9:
		return fmt.Sprintf("R%d,%d", c.Mode, second)
	}
	return fmt.Sprintf("R%d%d", c.Mode, second)
}

func (s sample) cell() Cell {
	c := Cell{Status: s.status(), Mode: -1, Second: -1}
	a := s.analysis
	if a == nil {
		return c
	}
	c.Stable, c.Instability = a.Stable, a.Instability()
	if a.Critical == nil {
		c.Mode = int16(slices.IndexFunc(a.Modes, func(m Mode) bool { return !m.StableWithoutDelay() }))
		return c
	}
	c.Mode, c.Tau, c.Omega = int16(a.Critical.Mode), a.Critical.Tau, a.Critical.Omega
	second := slices.IndexFunc(a.Crossings, func(x Crossing) bool { return x.Mode != a.Critical.Mode })
	if second >= 0 {
		c.Second = int16(a.Crossings[second].Mode)
	}
	return c
}

// sameRegion reports whether two cells are of one region of a plane.
func (c Cell) sameRegion(other Cell) bool {
	if c.Status != LosesStability {
		return c.Status == other.Status && c.Instability == other.Instability
	}
	return c.Status == other.Status && c.Mode == other.Mode && c.Second == other.Second
}
