package figure

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

// label is text that goes in the first of some places that has room for it.
type label struct {
	text   string
	ink    chart.Ink
	places []place
	// backed blanks what lies under it.
	backed bool
}

// place is a point, and the side of it that a label lies on, so far away.
type place struct {
	chart.Point
	align text.XAlignment
	shift vg.Length
}

func (p *panel) note(n chart.Note) {
	if p.holds(n.Point) {
		p.labels = append(p.labels, label{text: n.Text, ink: n.Ink, places: []place{{n.Point, text.XCenter, 0}}})
	}
}

func (p *panel) labelMark(at chart.Point, m chart.Marks, radius vg.Length) {
	p.labels = append(p.labels, label{text: m.Label, ink: m.Ink, backed: m.Insistent, places: []place{{at, text.XLeft, 2 * radius}, {at, text.XRight, -2 * radius}}})
}

// labelCurve writes on the curve itself, as on a contour: hues repeat, so a legend could not tell many apart.
func (p *panel) labelCurve(c chart.Curve) {
	inside := p.inside(c.Points)
	l := label{text: c.Label, ink: c.Ink, backed: true}
	for _, share := range []float64{0.75, 0.6, 0.9, 0.45, 0.3, 0.2, 0.1, 0.05, 0} {
		l.places = append(l.places, place{inside[int(share*float64(len(inside)))], text.XCenter, 0})
	}
	p.labels = append(p.labels, l)
}

// labels are drawn over all else, the upper layers' first. One that has no room is left out.
type labels []label

// Plot implements [plot.Plotter].
func (all labels) Plot(c draw.Canvas, on *plot.Plot) {
	toX, toY := on.Transforms(&c)
	var written []vg.Rectangle
	for _, l := range slices.Backward(all) {
		if l.text == "" {
			continue
		}
		content, style := words.Untied(l.text), textStyle(captionSize)
		style.Color, style.YAlign = colourOf(l.ink), text.YCenter
		for _, place := range l.places {
			style.XAlign = place.align
			at := vg.Point{X: toX(place.X) + place.shift, Y: toY(place.Y)}
			at = at.Add(moveInside(style.Rectangle(content).Add(at), c.Rectangle))
			box := style.Rectangle(content).Add(at)
			if slices.ContainsFunc(written, func(other vg.Rectangle) bool { return touch(box, other) }) {
				continue
			}
			if l.backed {
				fillRectangle(c, box, color.White)
			}
			c.FillText(style, at, content)
			written = append(written, box)
			break
		}
	}
}

// moveInside returns the least move that brings a box within bounds.
func moveInside(box, bounds vg.Rectangle) vg.Point {
	return vg.Point{
		X: max(bounds.Min.X-box.Min.X, 0) - max(box.Max.X-bounds.Max.X, 0),
		Y: max(bounds.Min.Y-box.Min.Y, 0) - max(box.Max.Y-bounds.Max.Y, 0),
	}
}

func touch(a, b vg.Rectangle) bool {
	const gap = 2 // points, between words on one line
	return a.Min.X < b.Max.X+gap && b.Min.X < a.Max.X+gap && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
