package chart

import "math"

// Layer is one of the types in this file.
type Layer interface{ layer() }

func (Field) layer()   {}
func (Regions) layer() {}
func (Curve) layer()   {}
func (Band) layer()    {}
func (Marks) layer()   {}
func (Bars) layer()    {}
func (Rule) layer()    {}
func (Note) layer()    {}
func (Cursor) layer()  {}
func (Arrow) layer()   {}

// Field colours the whole area by a value, and has a colour bar. NaN is left blank.
type Field struct {
	At func(x, y float64) float64
	// Standout, if it is not nil, returns the Y that stands best for all within
	// reach of y. It serves a back end whose pixels are too few for the detail.
	Standout func(x, y, reach float64) float64
	Scale    Scale
}

// Scale turns values into colours.
type Scale struct {
	Name string
	// Less and More say in a word what each end means. Both may be empty.
	Less, More string
	Range
	// Centre, if not nil, is neutral, with one colour above and another below.
	// Otherwise one colour deepens from Low to High.
	Centre *Tick
	// Logarithmic says that the values are base-10 logarithms of what is labelled.
	Logarithmic bool
}

// Level returns how deep a value's colour is: from 0 to 1 or, below a centre, to -1.
func (s Scale) Level(v float64) float64 {
	if s.Centre == nil {
		return Range{0, 1}.Clamp(s.Share(v))
	}
	radius := max(s.High-s.Centre.At, s.Centre.At-s.Low)
	return Range{-1, 1}.Clamp((v - s.Centre.At) / radius)
}

// Labelled returns the number that stands for a value on the bar.
func (s Scale) Labelled(v float64) float64 {
	if s.Logarithmic {
		return math.Pow(10, v)
	}
	return v
}

// Regions divides the area.
type Regions struct {
	List []Region
	// At returns the index of a point's region, or -1.
	At func(x, y float64) int
	// Outlined is for regions whose borders no curve follows.
	Outlined bool
}

// Region is a filled part of a chart. Its label goes inside it, and its key in the
// legend. Either may be empty.
type Region struct {
	Label, Key string
	Fill       Fill
}

// Fill is how a region is covered.
type Fill struct {
	Pattern Pattern
	Ink     Ink
	// Shade is the depth of a Tinted fill, below [Shades].
	Shade int
}

// Pattern is the kind of a fill.
type Pattern int

// The patterns.
const (
	Blank Pattern = iota
	// Quiet lies behind curves, and Backdrop too, but only where it needs no characters.
	Quiet
	Backdrop
	Hatched
	BackHatched
	CrossHatched
	Tinted
	Solid
)

// Shades is how many depths a tint has.
const Shades = 4

// Stroke is how a line is drawn.
type Stroke int

// The strokes. Second is for the later of two curves that must be told apart
// without colour, and is otherwise Thin.
const (
	Thin Stroke = iota
	Second
	Thick
	Dashed
	Sparse
)

// Curve joins points. A NaN leaves a gap.
type Curve struct {
	Points []Point
	Ink    Ink
	Stroke Stroke
	// Label goes beside the curve, and Key in the legend.
	Label, Key string
	// Graph says that X rises along it.
	Graph bool
	// Smooth says that its points are far apart on a curve without corners.
	Smooth  bool
	OnRight bool
	// OwnKey says that no curve of another hue shares its key.
	OwnKey bool
	// Yields keeps it under the other curves, and out of a terminal's cells that they use.
	Yields bool
}

// KeyInk is that of the curve's key. A key explains a stroke, and a label a hue.
func (c Curve) KeyInk() Ink {
	_, isHue := c.Ink.Hue()
	if isHue && !c.OwnKey {
		return Plain
	}
	return c.Ink
}

// Band fills between two graphs that have the same X.
type Band struct {
	Low, High []Point
	Ink       Ink
	Stroke    Stroke
	OnRight   bool
}

// Glyphs that a figure has shapes for. It draws any other as a dot, labelled with the character.
const (
	Speck    = '·'
	Disc     = '●'
	Ring     = '◉'
	Diamond  = '◆'
	Plus     = '+'
	Cross    = '×'
	Triangle = '▲'
)

// Marks puts a glyph on each point, with a label beside it if there is one.
type Marks struct {
	Points     []Point
	Glyph      rune
	Ink        Ink
	Label, Key string
	// Insistent lets the label cover a curve, where there is no other room.
	Insistent bool
}

// Arrow is an arrowhead at To, which points away from From.
type Arrow struct{ From, To Point }

// Bars stand on zero, the n-th at X = n. One that runs off the chart is marked
// as cut off, and one that is not zero shows its sign, however short it is.
type Bars []Bar

// Bar is one of Bars.
type Bar struct {
	Value float64
	Ink   Ink
}

// Rule is a line across the whole area.
type Rule struct {
	Vertical bool
	At       float64
	Ink      Ink
	Stroke   Stroke
}

// Note is text at a point. It is left out if there is no room near there.
type Note struct {
	Point
	Text string
	Ink  Ink
}

// Cursor marks the present values. Where cells are coarse, it keeps to a cell of
// its own region, on its own side of each of the Borders.
type Cursor struct {
	Point
	Region  int
	Borders [][]Point
	Ink     Ink
	Key     string
}
