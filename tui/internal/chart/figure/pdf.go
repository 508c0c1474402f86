package figure

import (
	"image"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// pdfCanvas mends two faults of vgpdf: it draws images upside down, and its
// fonts hold one Western code page, which garbles Greek.
type pdfCanvas struct{ *vgpdf.Canvas }

func (c pdfCanvas) DrawImage(area vg.Rectangle, picture image.Image) {
	c.Push()
	defer c.Pop()
	c.Translate(vg.Point{Y: area.Min.Y + area.Max.Y})
	c.Scale(1, -1)
	c.Canvas.DrawImage(area, picture)
}

// FillString draws the letters' outlines.
func (c pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	var buffer sfnt.Buffer
	var path vg.Path
	units := fixed.Int26_6(face.Face.UnitsPerEm())
	scale := face.Font.Size / vg.Length(units)
	point := func(p fixed.Point26_6) vg.Point {
		return vg.Point{X: at.X + vg.Length(p.X)*scale, Y: at.Y - vg.Length(p.Y)*scale}
	}
	for _, r := range text {
		glyph, _ := face.Face.GlyphIndex(&buffer, r) // glyph 0 is the box for a missing one
		outline, _ := face.Face.LoadGlyph(&buffer, glyph, units, nil)
		var pen vg.Point
		for _, s := range outline {
			to := point(s.Args[0])
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(to)
				pen = to
			case sfnt.SegmentOpLineTo:
				path.Line(to)
				pen = to
			default: // TrueType's curves are quadratic, and PDF's cubic
				end := point(s.Args[1])
				path.CubeTo(pen.Add(to.Sub(pen).Scale(2.0/3)), end.Add(to.Sub(end).Scale(2.0/3)), end)
				pen = end
			}
		}
		at.X += face.Width(string(r))
	}
	if len(path) > 0 {
		c.Fill(path)
	}
}
