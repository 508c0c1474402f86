package figure

import (
	"image"
	"image/color"
	"math"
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
	// wordings are ever shorter.
	wordings []string
	ink      chart.Ink
	places   []place
	// within, if it is not nil, must hold all over the label.
	within func(chart.Point) bool
	// insistent lets it blank out curves, where there is no other room.
	insistent bool
}

// place is a point, and the side of it that a label lies on, so far away. The side
// is -1, 0 or 1 in each direction.
type place struct {
	chart.Point
	side vg.Point
	gap  vg.Length
}

var sides = []vg.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}}

func around(at chart.Point, gap vg.Length) (places []place) {
	for _, side := range sides {
		places = append(places, place{at, side, gap})
	}
	return places
}

func (p *panel) addLabel(text string, ink chart.Ink, insistent bool, places []place) {
	if text != "" {
		p.lettering.labels = append(p.lettering.labels, label{wordings: []string{text}, ink: ink, places: places, insistent: insistent})
	}
}

func (p *panel) note(n chart.Note) {
	if p.holds(n.Point) {
		p.addLabel(n.Text, n.Ink, true, append([]place{{Point: n.Point}}, around(n.Point, 1)...))
	}
}

func (p *panel) labelMark(at chart.Point, m chart.Marks, radius vg.Length) {
	p.lettering.marks = append(p.lettering.marks, place{Point: at, gap: radius})
	p.addLabel(m.Label, m.Ink, m.Insistent, slices.Concat(around(at, radius+2), around(at, radius+6)))
}

// labelCurve writes beside the curve: hues repeat, so a legend could not tell many apart.
func (p *panel) labelCurve(c chart.Curve) {
	const tries, stride = 23, 7 // so that each try is far from the last
	inside := p.inside(c.Points)
	var places []place
	for i := range tries {
		places = append(places, around(inside[(tries*3/4+i*stride)%tries*len(inside)/tries], 1.5)...)
	}
	p.addLabel(c.Label, c.Ink, false, places)
}

// lettering is a panel's labels, and what they keep off.
type lettering struct {
	labels []label
	lines  [][]chart.Point
	marks  []place // each as far as its gap
}

// Plot implements [plot.Plotter]. The upper layers' labels go first, and one that has no room is left out.
func (all *lettering) Plot(c draw.Canvas, on *plot.Plot) {
	if len(all.labels) == 0 {
		return
	}
	s := newSheet(c, on, all)
	for _, l := range slices.Backward(all.labels) {
		if !s.write(l, false) && l.insistent {
			s.write(l, true)
		}
	}
}

// sheet is the area between a panel's axes, as labels fill it.
type sheet struct {
	draw.Canvas
	x, y chart.Range
	// inked has the squares, a point wide, that a curve passes through.
	inked map[image.Point]bool
	taken []vg.Rectangle
}

func newSheet(c draw.Canvas, on *plot.Plot, all *lettering) *sheet {
	s := &sheet{Canvas: c, x: chart.Range{Low: on.X.Min, High: on.X.Max}, y: chart.Range{Low: on.Y.Min, High: on.Y.Max}, inked: map[image.Point]bool{}}
	for _, m := range all.marks {
		reach := vg.Point{X: m.gap - wordGap, Y: m.gap}
		s.taken = append(s.taken, vg.Rectangle{Min: s.at(m.Point).Sub(reach), Max: s.at(m.Point).Add(reach)})
	}
	for _, line := range all.lines {
		points := make([]vg.Point, len(line))
		for i, p := range line {
			points[i] = s.at(p)
		}
		for _, part := range c.ClipLinesXY(points) {
			for i := 1; i < len(part); i++ {
				way := part[i].Sub(part[i-1])
				steps := vg.Length(math.Ceil(math.Hypot(float64(way.X), float64(way.Y)))) + 1
				for step := vg.Length(0); step <= steps; step++ {
					p := part[i-1].Add(way.Scale(step / steps))
					s.inked[image.Pt(int(p.X), int(p.Y))] = true
				}
			}
		}
	}
	return s
}

func (s *sheet) at(p chart.Point) vg.Point {
	return vg.Point{X: s.X(s.x.Share(p.X)), Y: s.Y(s.y.Share(p.Y))}
}

// write reports whether a label had room.
func (s *sheet) write(l label, overCurves bool) bool {
	style := textStyle(captionSize)
	style.Color, style.YAlign = colourOf(l.ink), text.YCenter
	for _, wording := range l.wordings {
		content := words.Untied(wording)
		if content == "" {
			continue
		}
		half := vg.Point{X: style.Width(content) / 2, Y: captionSize * 0.55}
		for _, place := range l.places {
			middle := s.at(place.Point).Add(vg.Point{X: place.side.X * (half.X + place.gap), Y: place.side.Y * (half.Y + place.gap)})
			middle = middle.Add(moveInside(vg.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)}, s.Rectangle))
			box := vg.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)}
			if slices.ContainsFunc(s.taken, func(other vg.Rectangle) bool { return touch(box, other) }) || !s.holds(box, l.within) || (!overCurves && s.crossed(box)) {
				continue
			}
			if overCurves {
				fillRectangle(s.Canvas, box, color.White)
			}
			s.FillText(style, middle, content)
			s.taken = append(s.taken, box)
			return true
		}
	}
	return false
}

func (s *sheet) crossed(box vg.Rectangle) bool {
	for y := int(box.Min.Y); y <= int(box.Max.Y); y++ {
		for x := int(box.Min.X); x <= int(box.Max.X); x++ {
			if s.inked[image.Pt(x, y)] {
				return true
			}
		}
	}
	return false
}

// holds reports whether a condition, which may be nil, does along the top and the bottom of a box.
func (s *sheet) holds(box vg.Rectangle, condition func(chart.Point) bool) bool {
	const steps = 8
	for i := 0; condition != nil && i <= steps; i++ {
		x := s.x.At(float64((box.Min.X + box.Size().X*vg.Length(i)/steps - s.Min.X) / s.Size().X))
		for _, y := range []vg.Length{box.Min.Y, box.Max.Y} {
			if !condition(chart.Point{X: s.x.Clamp(x), Y: s.y.Clamp(s.y.At(float64((y - s.Min.Y) / s.Size().Y)))}) {
				return false
			}
		}
	}
	return true
}

// moveInside returns the least move that brings a box within bounds.
func moveInside(box, bounds vg.Rectangle) vg.Point {
	return vg.Point{
		X: max(bounds.Min.X-box.Min.X, 0) - max(box.Max.X-bounds.Max.X, 0),
		Y: max(bounds.Min.Y-box.Min.Y, 0) - max(box.Max.Y-bounds.Max.Y, 0),
	}
}

// wordGap is the least between two labels on one line.
const wordGap = 2

func touch(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X+wordGap && b.Min.X < a.Max.X+wordGap && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
