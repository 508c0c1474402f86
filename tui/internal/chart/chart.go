// Package chart describes a chart, apart from how it is drawn. Its sub-package
// terminal draws one in cells, and figure as PNG, SVG or PDF.
//
// A legend is not described. Each back end lists the keys of the layers that it
// has drawn, so that a legend cannot name what is not there.
package chart

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// Chart is layers on a pair of axes, the later above the earlier.
type Chart struct {
	Title string
	// Y has no name in a chart with only one dimension.
	X, Y Axis
	// Right is a second vertical axis, for the layers that ask for it, or nil.
	Right  *Axis
	Layers []Layer
	// Events are marked on the X axis.
	Events []Event
	// Wide asks a figure for a panel that is far wider than it is high.
	Wide bool
	// Scrolls says that from frame to frame the picture moves to the left.
	Scrolls bool
}

// Add puts layers on top.
func (c *Chart) Add(layers ...Layer) { c.Layers = append(c.Layers, layers...) }

// Field returns the layer that is one, if there is any.
func (c Chart) Field() (f Field, ok bool) {
	for _, layer := range c.Layers {
		if f, ok := layer.(Field); ok {
			return f, true
		}
	}
	return f, false
}

// Texts returns all the words that the chart may show.
func (c Chart) Texts() []string {
	texts := []string{c.Title, c.X.Name, c.Y.Name}
	if c.Right != nil {
		texts = append(texts, c.Right.Name)
	}
	for _, layer := range c.Layers {
		switch l := layer.(type) {
		case Field:
			texts = append(texts, l.Scale.Name)
		case Regions:
			for _, r := range l.List {
				texts = append(texts, r.Label, r.Key)
			}
		case Curve:
			texts = append(texts, l.Label, l.Key)
		case Marks:
			texts = append(texts, l.Label, l.Key)
		case Note:
			texts = append(texts, l.Text)
		case Cursor:
			texts = append(texts, l.Key)
		}
	}
	return texts
}

// Axis is a named range.
type Axis struct {
	Name string
	// Symbol, if it is not empty, stands for a Name that has no room.
	Symbol string
	Range
	Ink Ink
	// Whole keeps the ticks on whole numbers.
	Whole bool
	// Landmarks, if there are any, are labelled in place of round numbers where room is scarce.
	Landmarks []Tick
}

// Tick is a label at a value.
type Tick struct {
	At    float64
	Label string
}

// RoundValues returns up to about that many values to label, and two if it can.
func (a Axis) RoundValues(most int) (values []float64) {
	const closerTries = 4 // enough to reach the next finer of 1, 2 and 5
	for count := most; len(values) < 2 && count <= most+closerTries; count++ {
		values = a.Ticks(count)
		if a.Whole {
			values = slices.DeleteFunc(values, func(v float64) bool { return v != math.Trunc(v) })
		}
	}
	return values
}

// Event is a place on the X axis that is pointed out. Its key is for a figure's legend.
type Event struct {
	At  float64
	Ink Ink
	Key string
}

// Point is a place on a chart.
type Point struct{ X, Y float64 }

// Crossing returns how far, from 0 to 1, the way from p to q goes before it first
// meets a line. ok is false if it never does.
func Crossing(p, q Point, line []Point) (share float64, ok bool) {
	share = math.Inf(1)
	dx, dy := q.X-p.X, q.Y-p.Y
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		before, after := dx*(a.Y-p.Y)-dy*(a.X-p.X), dx*(b.Y-p.Y)-dy*(b.X-p.X)
		if (before > 0) == (after > 0) {
			continue
		}
		at := ((a.X-p.X)*(b.Y-a.Y) - (a.Y-p.Y)*(b.X-a.X)) / (after - before)
		if at >= 0 && at <= 1 && at < share {
			share, ok = at, true
		}
	}
	return share, ok
}

// Wordings parts a label or a key that is written "plain words (technical name)".
// Where room is scarce, a back end takes one of the two.
func Wordings(text string) (plain, technical string) {
	plain, technical, found := strings.Cut(text, " (")
	if !found || !strings.HasSuffix(technical, ")") {
		return text, ""
	}
	return plain, strings.TrimSuffix(technical, ")")
}

// ValueAt interpolates points whose X rises. It is NaN more than a reach beyond their ends.
func ValueAt(points []Point, x, reach float64) float64 {
	i, _ := slices.BinarySearchFunc(points, x, func(p Point, x float64) int { return cmp.Compare(p.X, x) })
	switch {
	case len(points) == 0 || x < points[0].X-reach || x > points[len(points)-1].X+reach:
		return math.NaN()
	case i == 0:
		return points[0].Y
	case i == len(points):
		return points[i-1].Y
	}
	before, after := points[i-1], points[i]
	return before.Y + (after.Y-before.Y)*(x-before.X)/(after.X-before.X)
}

// Representative returns the value that stands for a stretch of a curve: any peak or
// trough that its extremes show beyond the values on either side, or else its usual one.
func Representative(usual float64, extremes Range, before, after float64) float64 {
	over, under := extremes.High-max(before, after), min(before, after)-extremes.Low
	switch {
	case over > 0 && over >= under:
		return extremes.High
	case under > 0:
		return extremes.Low
	}
	return usual
}

// LabelWidth is the most characters that a number on a vertical axis can count on.
const LabelWidth = 6

// Ink is a colour, by its meaning.
type Ink int

// The inks. Those from [Hue] follow them.
const (
	Plain Ink = iota
	Dim
	Faint
	Accent
	Stable
	Unstable
	Caution
	firstHue
)

// Hues is how many there are before they repeat.
const Hues = 6

// Hue returns the ink of the n-th of several things, such as modes.
func Hue(n int) Ink { return firstHue + Ink(n%Hues) }

// Hue returns which of the hues the ink is, if it is one.
func (i Ink) Hue() (n int, ok bool) { return int(i - firstHue), i >= firstHue }

// Resembles reports whether two inks are both blue or both warm, or the same.
func (i Ink) Resembles(other Ink) bool {
	family := func(ink Ink) Ink {
		switch ink {
		case Hue(0):
			return Stable
		case Hue(1), Hue(4), Hue(5), Caution:
			return Unstable
		}
		return ink
	}
	return family(i) == family(other)
}
