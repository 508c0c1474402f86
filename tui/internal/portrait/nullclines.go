package portrait

import (
	"math"
	"slices"

	"taustar/dynamics"
	"taustar/internal/term"
	"taustar/tui/internal/chart"
)

const (
	// gridCells is how many the window is cut into, each way.
	gridCells = 96
	// offAxis keeps the grid just inside the window, since a density's rate is
	// often zero along the whole of an axis.
	offAxis = 1e-6
	// halvings place a zero far more finely than a figure can show it.
	halvings = 24
)

// side joins a node of the grid to the next one across, or up.
type side struct {
	i, j int
	up   bool
}

// contour finds where one species' rate is zero, by marching squares.
type contour struct {
	window  Window
	species int
	f       *term.Point
	rates   [gridCells + 1][gridCells + 1]float64
	// zeros has the sides that a nullcline crosses, in the order found, and joined the sides that it goes on to.
	zeros  []side
	places map[side]chart.Point
	joined map[side][]side
}

func nullclines(s *dynamics.System, species int, w Window) []Line {
	c := &contour{window: w, species: species, f: s.Terms().Point(), places: map[side]chart.Point{}, joined: map[side][]side{}}
	for i := range c.rates {
		for j := range c.rates[i] {
			c.rates[i][j] = c.rate(c.node(i, j))
		}
	}
	for i := range gridCells {
		for j := range gridCells {
			c.joinCell(i, j)
		}
	}
	return c.lines()
}

func (c *contour) node(i, j int) chart.Point {
	share := func(k int) float64 { return offAxis + (1-2*offAxis)*float64(k)/gridCells }
	return c.window.at(chart.Point{X: share(i), Y: share(j)})
}

func (c *contour) rate(p chart.Point) float64 {
	c.f.At([]float64{p.X, p.Y})
	return c.f.Rate(c.species)
}

// crosses reports whether the rate passes through zero along a side, and records where.
func (c *contour) crosses(s side) bool {
	if _, known := c.places[s]; known {
		return true
	}
	i, j := s.i+1, s.j
	if s.up {
		i, j = s.i, s.j+1
	}
	first, last := c.rates[s.i][s.j], c.rates[i][j]
	if (first > 0) == (last > 0) || math.IsNaN(first+last) {
		return false
	}
	from, to := c.node(s.i, s.j), c.node(i, j)
	for range halvings {
		middle := chart.Point{X: (from.X + to.X) / 2, Y: (from.Y + to.Y) / 2}
		if (c.rate(middle) > 0) == (first > 0) {
			from = middle
		} else {
			to = middle
		}
	}
	isPole := !(math.Abs(c.rate(from)) <= max(math.Abs(first), math.Abs(last)))
	if isPole {
		return false
	}
	c.zeros, c.places[s] = append(c.zeros, s), from
	return true
}

// joinCell pairs the crossed sides of a cell, going round it.
func (c *contour) joinCell(i, j int) {
	around := []side{{i, j, false}, {i + 1, j, true}, {i, j + 1, false}, {i, j, true}}
	crossed := slices.DeleteFunc(around, func(s side) bool { return !c.crosses(s) })
	for ; len(crossed) >= 2; crossed = crossed[2:] {
		a, b := crossed[0], crossed[1]
		c.joined[a], c.joined[b] = append(c.joined[a], b), append(c.joined[b], a)
	}
}

// lines chains the joins, and uses them up.
func (c *contour) lines() (lines []Line) {
	for _, start := range c.zeros {
		back := c.walk(start)
		slices.Reverse(back)
		line := slices.Concat(back, Line{c.places[start]}, c.walk(start))
		if len(line) > 1 {
			lines = append(lines, line)
		}
	}
	return lines
}

func (c *contour) walk(at side) (line Line) {
	for len(c.joined[at]) > 0 {
		next := c.joined[at][0]
		back := slices.Index(c.joined[next], at)
		c.joined[at], c.joined[next] = c.joined[at][1:], slices.Delete(c.joined[next], back, back+1)
		line, at = append(line, c.places[next]), next
	}
	return line
}
