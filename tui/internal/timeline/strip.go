package timeline

import (
	"math"
	"slices"
	"sort"

	"taustar/tui/internal/chart"
)

// Strip is a span of a timeline, laid over a number of columns.
type Strip struct {
	Timeline
	// Span is from the first column's left edge to the last one's right.
	Span chart.Range
	// Dense says that the cycles are too close together for the columns. Drawn as
	// values, they would beat with them into slower cycles that are not there. So
	// each column holds the extremes of the cycle or two around it instead.
	Dense   bool
	columns []column
}

// column lies a share of the way between two moments. It has none beyond the run's ends.
type column struct {
	before, after *moment
	share         float64
	// covers is all that lies within it.
	covers stretch
}

const (
	// A cycle needs this many columns to be drawn as one.
	columnsPerCycle = 4
	// Cycles are counted over a window that holds two of the shortest that can be drawn.
	windowColumns, windowTurns = 2 * columnsPerCycle, 4
	// A burst of quick cycles over no more columns than these is too brief to beat.
	briefBurst = 3 * windowColumns
	// visibleSwing, of a species' whole extent, is less than one step of colour.
	visibleSwing = 0.02
)

// Strip lays a span of time over so many columns.
func (t Timeline) Strip(span chart.Range, columns int) Strip {
	s := Strip{Timeline: t, Span: span, columns: make([]column, max(columns, 1))}
	extents := make([]chart.Range, len(t.last().species))
	for species := range extents {
		extents[species] = s.Extent(species)
	}
	crowded := 0
	for i := range s.columns {
		s.columns[i] = s.columnAt(s.Time(i))
		if s.tooDense(i, extents) {
			crowded++
		}
	}
	if crowded > min(briefBurst, columns/3) {
		s.MakeDense()
		return s
	}
	for i, c := range s.columns {
		if c.before != nil {
			s.columns[i].covers = s.covered(i)
		}
	}
	return s
}

// MakeDense gives each column the extremes of the cycles around it, if it has not got them.
func (s *Strip) MakeDense() {
	for i, c := range s.columns {
		if c.before != nil && !s.Dense {
			cycles := merged(s.cyclesAround(i))
			s.columns[i] = column{before: cycles, after: cycles}
		}
	}
	s.Dense = true
}

func (s *Strip) width() float64 { return s.Span.Span() / float64(len(s.columns)) }

// Columns returns how many there are.
func (s *Strip) Columns() int { return len(s.columns) }

// Time returns that of a column's middle.
func (s *Strip) Time(column int) float64 { return s.Span.Low + (float64(column)+0.5)*s.width() }

func (s *Strip) columnAt(time float64) column {
	const rounding = 1e-6 // of a column
	slack, run := rounding*s.width(), s.Times()
	if time < run.Low-slack || time > run.High+slack {
		return column{}
	}
	next := sort.Search(len(s.moments), func(i int) bool { return s.moments[i].middle() > time+slack })
	c := column{before: s.moments[max(next-1, 0)], after: s.moments[min(next, len(s.moments)-1)]}
	ahead := time - c.before.middle()
	if c.before != c.after && ahead > slack {
		c.share = ahead / (c.after.middle() - c.before.middle())
	}
	return c
}

// covered leaves out the run's two ends, where a peak could not be told from a slope.
func (s *Strip) covered(column int) stretch {
	time := s.Time(column)
	first, end := s.during(chart.Range{Low: time - s.width()/2, High: time + s.width()/2})
	if first == end || first == 0 || end == len(s.moments) {
		return stretch{}
	}
	return stretch{merged(s.moments[first:end]), s.moments[first-1], s.moments[end]}
}

// window returns the moments around a column, over so many times the finest
// spacing that both it and the timeline have there.
func (s *Strip) window(column int, spacings float64) []*moment {
	m := s.columns[column].before
	reach, time := spacings/2*max(s.width(), m.to-m.from), s.Time(column)
	first, end := s.during(chart.Range{Low: time - reach, High: time + reach})
	return s.moments[first:end]
}

func (s *Strip) tooDense(column int, extents []chart.Range) bool {
	const skipping = 1.5 // instants to a column, beyond which some are passed over
	m := s.columns[column].before
	if m == nil {
		return false
	}
	moments := s.window(column, windowColumns)
	if m.instants == 1 && float64(len(moments)) < skipping*windowColumns {
		return false
	}
	for species, extent := range extents {
		for end := range 2 {
			turns, swing := motion(moments, species, end)
			if turns > windowTurns && swing > visibleSwing*extent.Span() {
				return true
			}
		}
	}
	return false
}

// motion returns how often one end of a species turns, and the range that it covers.
func motion(moments []*moment, species, end int) (turns int, swing float64) {
	values := chart.Empty
	for _, m := range moments {
		s := &m.species[species]
		turns += s.turns[end]
		values = values.With(s.low.ends()[end], s.high.ends()[end])
	}
	return turns, values.Span()
}

// cyclesAround widens a column until it holds a whole cycle, if one is near.
func (s *Strip) cyclesAround(column int) []*moment {
	const wholeCycle = 3 // turns
	for spacings := 1.0; spacings <= 2*windowColumns; spacings *= math.Sqrt2 {
		moments := s.window(column, spacings)
		for species := range s.last().species {
			turns, _ := motion(moments, species, 0)
			if turns >= wholeCycle {
				return moments
			}
		}
	}
	own := s.window(column, 1)
	if len(own) > 0 {
		return own
	}
	return []*moment{s.columns[column].before}
}

func (s *Strip) holding(time float64) *column {
	return &s.columns[min(max(int(s.Span.Share(time)*float64(len(s.columns))), 0), len(s.columns)-1)]
}

// At returns a species' value in the column that holds a time, or NaN.
func (s *Strip) At(species int, time, fraction float64) float64 {
	c := s.holding(time)
	if c.before == nil {
		return math.NaN()
	}
	value := c.before.species[species].mean.At(fraction)
	if c.share != 0 {
		value += c.share * (c.after.species[species].mean.At(fraction) - value)
	}
	return c.covers.representative(species, fraction, value)
}

// Sharp reports whether a species may have a patch narrower than a pixel.
func (s *Strip) Sharp(species int) bool {
	return slices.ContainsFunc(s.around(s.Span), func(m *moment) bool { return m.species[species].sharp })
}

// Standout returns where to sample a species, within reach of a place, so as to
// miss no narrow patch.
func (s *Strip) Standout(species int, time, fraction, reach float64) float64 {
	c := s.holding(time)
	if c.before == nil {
		return fraction
	}
	nearest := c.before
	if c.share > 0.5 {
		nearest = c.after
	}
	if nearest.instants > 1 {
		return nearest.species[species].high.standout(fraction, reach)
	}
	return nearest.species[species].mean.standout(fraction, reach)
}

// Extremes is like At, for a strip that is Dense.
func (s *Strip) Extremes(species int, time, fraction float64) (low, high float64) {
	c := s.holding(time)
	if c.before == nil {
		return math.NaN(), math.NaN()
	}
	return c.before.species[species].low.At(fraction), c.before.species[species].high.At(fraction)
}

// Extent returns the least and the greatest value of a species, anywhere.
func (s *Strip) Extent(species int) chart.Range { return s.ExtentDuring(species, s.Span) }
