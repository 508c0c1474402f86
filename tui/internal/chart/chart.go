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

// Axis is a named range.
type Axis struct {
	Name string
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
