package terminal

import (
	"slices"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
)

// Samples of each stroke, for a legend.
var (
	brailleSamples = map[chart.Stroke]string{chart.Thin: "⠒⠒", chart.Second: "⠒⠒", chart.Thick: "⠶⠶", chart.Dashed: "⠂⠂⠂", chart.Sparse: "⠂ ⠂"}
	plainSamples   = map[chart.Stroke]string{chart.Thin: "**", chart.Second: "oo", chart.Thick: "##", chart.Dashed: "* *", chart.Sparse: ". ."}
)

// sample returns a little of a stroke, as it is drawn with lines or else with dots.
func sample(t *canvas.Theme, stroke chart.Stroke, style canvas.Style, lines bool) string {
	switch {
	case lines:
		return restyled(t, "──", stroke, style)
	case !t.Braille:
		return plainSamples[stroke]
	case stroke == chart.Second && dotSpacing(stroke, style) > 1:
		return brailleSamples[chart.Dashed]
	}
	return brailleSamples[stroke]
}

func (d *drawing) curve(c chart.Curve) {
	a, style := d.on(c.OnRight), Style(d.Theme, c.Ink)
	var drawn bool
	lines := d.lines && c.Graph && a.H > 1
	if lines {
		drawn = a.graph(c, style)
	} else {
		p := a.newPen(c.Stroke, style)
		p.yields = c.Yields
		p.join(c.Points...)
		p.lift()
		drawn = p.inside
	}
	if !drawn {
		return
	}
	d.legend.add(key{sample(d.Theme, c.Stroke, style, lines), Style(d.Theme, c.KeyInk()), c.Key})
	if c.Label != "" {
		d.labels = append(d.labels, func() { a.labelCurve(c, style.Strengthened()) })
	}
}

// labelCurve tries a few places along the part that is inside.
func (a Area) labelCurve(c chart.Curve, style canvas.Style) {
	inside := slices.DeleteFunc(slices.Clone(c.Points), func(p chart.Point) bool { return !a.Across.Holds(p.X) || !a.Up.Holds(p.Y) })
	for _, tenths := range []int{6, 3, 8, 1, 5, 9} {
		if len(inside) > 0 && a.label(inside[len(inside)*tenths/10], c.Label, style) {
			return
		}
	}
}

// band draws the first of two bands filled in, and the second as its outline.
func (d *drawing) band(b chart.Band) {
	a, style := d.on(b.OnRight), Style(d.Theme, b.Ink)
	if b.Stroke != chart.Second {
		filling := a.newPen(chart.Dashed, style)
		for i := range b.Low {
			filling.join(b.Low[i], b.High[i])
		}
		filling.lift()
	}
	outline := a.newPen(b.Stroke, style)
	outline.join(b.Low...)
	outline.join(b.High...)
	outline.lift()
}

// rule leaves its cells free for labels.
func (d *drawing) rule(r chart.Rule) {
	vertical, horizontal := '│', '─'
	if r.Stroke == chart.Dashed {
		vertical, horizontal = '┊', '╌'
	}
	style := Style(d.Theme, r.Ink)
	if r.Vertical {
		if column, ok := index(d.Across.Share(r.At), d.W); ok {
			d.Sub(column, 0, 1, d.H).Fill(vertical, style)
		}
		return
	}
	if row, ok := index(d.Up.Share(r.At), d.H); ok {
		d.Sub(0, d.H-1-row, d.W, 1).Fill(horizontal, style)
	}
}
