package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"taustar/tui/internal/chart"
)

var glyphs = map[rune]draw.GlyphStyle{
	chart.Speck:    {Radius: 0.8, Shape: draw.CircleGlyph{}},
	chart.Disc:     {Radius: 3.2, Shape: rimmed{draw.CircleGlyph{}}},
	chart.Ring:     {Radius: 4, Shape: hollow{}},
	chart.Diamond:  {Radius: 4.5, Shape: rimmed{diamond{}}},
	chart.Plus:     {Radius: 4.5, Shape: cross{{X: 1}, {Y: 1}}},
	chart.Cross:    {Radius: 4, Shape: cross{{X: 0.75, Y: 0.75}, {X: 0.75, Y: -0.75}}},
	chart.Triangle: {Radius: 4.5, Shape: rimmed{draw.PyramidGlyph{}}},
}

// rim is the width of the outline that sets a mark off from a curve of its own colour.
const rim = 0.8

// rimmed is a solid shape with a black outline, on a white one.
type rimmed struct{ shape draw.GlyphDrawer }

func (r rimmed) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	for i, colour := range []color.Color{color.White, color.Black, style.Color} {
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: colour, Radius: style.Radius + rim*vg.Length(1-i), Shape: r.shape}, at)
	}
}

// hollow is a ring, through which another mark shows.
type hollow struct{}

func (hollow) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	var ring vg.Path
	ring.Move(at.Add(vg.Point{X: style.Radius}))
	ring.Arc(at, style.Radius, 0, 2*math.Pi)
	ring.Close()
	strokeOnWhite(c, style.Color, ring)
}

// cross is strokes through a point, each as far as a share of the radius.
type cross []vg.Point

func (arms cross) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	var path vg.Path
	for _, arm := range arms {
		path.Move(at.Sub(arm.Scale(style.Radius)))
		path.Line(at.Add(arm.Scale(style.Radius)))
	}
	strokeOnWhite(c, color.Black, path)
}

func strokeOnWhite(c *draw.Canvas, colour color.Color, path vg.Path) {
	const width = 1.4
	for _, style := range []draw.LineStyle{{Color: color.White, Width: width + 2*rim}, {Color: colour, Width: width}} {
		c.SetLineStyle(style)
		c.Stroke(path)
	}
}

type diamond struct{}

func (diamond) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	across, up := vg.Point{X: 0.8 * style.Radius}, vg.Point{Y: style.Radius}
	c.FillPolygon(style.Color, []vg.Point{at.Add(across), at.Add(up), at.Sub(across), at.Sub(up)})
}

// lettered is a dot and its letter, for a legend.
type lettered struct {
	dot    draw.GlyphStyle
	letter string
}

func (l lettered) Thumbnail(c *draw.Canvas) {
	font := textStyle(labelSize)
	font.Color, font.XAlign, font.YAlign = l.dot.Color, text.XRight, text.YCenter
	c.DrawGlyphNoClip(l.dot, vg.Point{X: c.Min.X + l.dot.Radius, Y: c.Center().Y})
	c.FillText(font, vg.Point{X: c.Max.X, Y: c.Center().Y}, l.letter)
}

// marks draws a glyph that has no shape of its own as a dot, labelled by it.
func (p *panel) marks(m chart.Marks) {
	style, known := glyphs[m.Glyph]
	if !known {
		style, m.Label, m.Insistent = draw.GlyphStyle{Radius: 2, Shape: rimmed{draw.CircleGlyph{}}}, string(m.Glyph), true
	}
	style.Color = colourOf(m.Ink)
	inside := p.inside(m.Points)
	if len(inside) == 0 {
		return
	}
	p.add(&plotter.Scatter{XYs: xys(inside), GlyphStyle: style})
	if m.Glyph == chart.Speck {
		return
	}
	for _, at := range inside {
		p.labelMark(at, m, style.Radius)
	}
	if known {
		p.addKey(m.Key, &plotter.Scatter{GlyphStyle: style})
	} else {
		p.addKey(m.Key, lettered{style, m.Label})
	}
}
