package figure

import (
	"image/color"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// Sizes of type, in points.
const titleSize, nameSize, captionSize, labelSize = 13, 11, 9.5, 9

func textStyle(size vg.Length) text.Style {
	return text.Style{
		Color: color.Black, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		XAlign: text.XCenter, YAlign: text.YTop, Handler: subscripts{text.Plain{Fonts: font.DefaultCache}},
	}
}

// subscripts sets text as mathematics would: d1 and k_max get real subscripts.
type subscripts struct{ text.Plain }

// A subscript is this much smaller than its letter, and lowered by this much of the letter's size.
const subscriptScale, subscriptDrop = 0.72, 0.2

// subscripted matches a lone letter, and then digits or an underscore and a word.
var subscripted = regexp.MustCompile(`(?:^|[^\pL\pN_])\pL(?:(\d+)|_([\pL\pN]+))\b`)

// run is a stretch of a line in one size.
type run struct {
	text string
	face font.Face
	drop vg.Length
}

func (s subscripts) runs(line string, f font.Font) (runs []run, width vg.Length) {
	normal, small := s.Fonts.Lookup(f, f.Size), s.Fonts.Lookup(f, f.Size*subscriptScale)
	done := 0
	for _, match := range subscripted.FindAllStringSubmatchIndex(line, -1) {
		letterEnd, start, end := match[2], match[2], match[1]
		if start < 0 {
			letterEnd, start = match[4]-len("_"), match[4]
		}
		runs = append(runs, run{line[done:letterEnd], normal, 0}, run{line[start:end], small, f.Size * subscriptDrop})
		done = end
	}
	if done < len(line) {
		runs = append(runs, run{line[done:], normal, 0})
	}
	for _, r := range runs {
		width += r.face.Width(r.text)
	}
	return runs, width
}

// Box implements [text.Handler].
func (s subscripts) Box(line string, f font.Font) (width, height, depth vg.Length) {
	_, height, depth = s.Plain.Box(line, f)
	_, width = s.runs(line, f)
	return width, height, depth
}

// Draw implements [text.Handler].
func (s subscripts) Draw(c vg.Canvas, content string, style text.Style, at vg.Point) {
	c.Push()
	defer c.Pop()
	c.SetColor(style.Color)
	c.Translate(at)
	c.Rotate(style.Rotation)
	extents := s.Extents(style.Font)
	y := style.Height(content)*vg.Length(1+style.YAlign) - extents.Ascent
	for _, line := range s.Lines(content) {
		runs, width := s.runs(line, style.Font)
		x := vg.Length(style.XAlign) * width
		for _, r := range runs {
			c.FillString(r.face, vg.Point{X: x, Y: y - r.drop}, r.text)
			x += r.face.Width(r.text)
		}
		y -= extents.Height
	}
}

// Warning says which characters the font lacks, if the figure is written in the
// format of an extension, and is empty if it lacks none. An SVG is set in its reader's fonts.
func (f Figure) Warning(extension string) string {
	const mostShown = 6
	texts := []string{f.Title, f.Caption}
	for _, c := range f.Charts {
		texts = append(texts, c.Texts()...)
	}
	style := textStyle(labelSize)
	face := font.DefaultCache.Lookup(style.Font, style.Font.Size)
	var missing []rune
	for _, r := range strings.Join(texts, "") {
		glyph, _ := face.Face.GlyphIndex(nil, r) // glyph 0 is the box for a missing one
		if glyph == 0 && unicode.IsGraphic(r) && !slices.Contains(missing, r) {
			missing = append(missing, r)
		}
	}
	if len(missing) == 0 || extension == ".svg" {
		return ""
	}
	shown := string(missing[:min(len(missing), mostShown)])
	if len(missing) > mostShown {
		shown += "…"
	}
	return "the font lacks “" + shown + "”, so the figure has boxes there; an SVG keeps the text"
}
