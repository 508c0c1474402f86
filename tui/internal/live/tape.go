// Package live runs simulations for the screen, and keeps what they have drawn.
package live

import (
	"math"

	"taustar/dynamics"
)

const (
	// Places is how many evenly spaced values of x a column keeps.
	Places = 97
	// Modes is how many cosine coefficients it keeps.
	Modes = 12
	// Substeps is how many times within a column the left end is sampled, to draw
	// a smooth phase portrait.
	Substeps = 4

	tapeLength = 320
)

// Slice is one species in one column.
type Slice struct {
	values []float32 // less Offset, so that a faint ripple keeps its digits
	Offset float64
	Modes  [Modes]float32
	// Left has the values at x = 0 during the column, ending with its own time's.
	Left [Substeps]float64
}

// Sample takes the values of a profile.
func (s *Slice) Sample(p dynamics.Profile) {
	s.Offset, s.values = p[0], make([]float32, min(Places, 1+Places*(len(p)-1)))
	for j := range s.values {
		s.values[j] = float32(p.At(float64(j)/(Places-1)) - s.Offset)
	}
	for n := range s.Modes {
		s.Modes[n] = float32(p.Mode(n))
	}
}

// At returns the value a fraction of the way across the domain.
func (s *Slice) At(fraction float64) float64 {
	if len(s.values) == 1 {
		return s.Offset
	}
	at := min(max(fraction, 0), 1) * (Places - 1)
	j := min(int(at), Places-2)
	return s.Offset + float64(s.values[j]) + (at-float64(j))*float64(s.values[j+1]-s.values[j])
}

// Span returns the least and the greatest value.
func (s *Slice) Span() (low, high float64) {
	var below, above float32
	for _, v := range s.values {
		below, above = min(below, v), max(above, v)
	}
	return s.Offset + float64(below), s.Offset + float64(above)
}

// Column is the solution at one time.
type Column struct {
	Time float64
	// Sides has each simulation's species, or nil for one that has failed.
	Sides [][]Slice
	// Marked says that something was changed just before it.
	Marked bool
}

// Tape holds the latest columns.
type Tape struct {
	columns []Column
	count   int // ever added
}

// Add appends a column, and forgets the oldest if the tape is full.
func (t *Tape) Add(c Column) {
	if len(t.columns) < tapeLength {
		t.columns = append(t.columns, c)
	} else {
		t.columns[t.count%tapeLength] = c
	}
	t.count++
}

// Back returns the column that many before the newest, or nil.
func (t *Tape) Back(age int) *Column {
	if age < 0 || age >= len(t.columns) {
		return nil
	}
	return &t.columns[(t.count-1-age)%tapeLength]
}

// Sweep lays the columns over a width as a monitor does: each keeps its place,
// and a cursor wraps round and writes over the oldest. Scrolling would send the
// whole plot down the line in every frame.
func (t *Tape) Sweep(width int) (columns []*Column, cursor int) {
	const gap = 2
	columns = make([]*Column, max(width, 0))
	if width <= gap {
		return columns, 0
	}
	for age := range width - gap {
		if c := t.Back(age); c != nil {
			columns[(t.count-1-age)%width] = c
		}
	}
	return columns, t.count % width
}

// Left returns a species' value at x = 0 at any time on the tape, or NaN.
func (t *Tape) Left(species int, time float64) float64 {
	for age := 0; t.Back(age+1) != nil; age++ {
		now, before := t.Back(age), t.Back(age+1)
		if before.Time > time || now.Sides[0] == nil {
			continue
		}
		path := append([]float64{before.Sides[0][species].Left[Substeps-1]}, now.Sides[0][species].Left[:]...)
		at := min((time-before.Time)/(now.Time-before.Time), 1) * Substeps
		j := min(int(at), Substeps-1)
		return path[j] + (at-float64(j))*(path[j+1]-path[j])
	}
	return math.NaN()
}
