package report

import (
	"errors"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/presets"
	chart "taustar/tui/internal/plot"
	"taustar/tui/internal/words"
)

var (
	stableFill = paler(hue(0), 0.14)
	ruleColour = color.Gray{Y: 110}
	shapes     = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{}, draw.SquareGlyph{}, draw.TriangleGlyph{}, draw.CrossGlyph{}}
)

const keyEntries = 10

// RootsFigure draws a study's roots in the complex plane and, if the model has
// space, each mode's growth rate.
func RootsFigure(study presets.Study, roots []bifurcation.Root) *Figure {
	f := newFigure(study.Preset)
	if len(roots) == 0 {
		f.check(errors.New("there are no roots without an equilibrium; change the parameters"))
		return f
	}
	word, sentence := Verdict(study)
	re, im := chart.RootWindow(study.Analysis, roots)
	p, key := newPlot(word+": "+sentence, "Re λ", "Im λ"), newKey()
	paint(p, chart.Empty.With(re.Low, 0), im, 1, 1, func(_, _ float64) color.Color { return stableFill })
	key.Add("decays", swatch{stableFill})
	f.rule(p, 0, im.Low, 0, im.High)
	f.rule(p, re.Low, 0, re.High, 0)
	rates := bifurcation.GrowthRates(roots)
	for mode := range rates {
		var points plotter.XYs
		for _, r := range roots {
			if r.Mode == mode && re.Holds(real(r.Lambda)) && im.Holds(imag(r.Lambda)) {
				points = append(points, plotter.XY{X: real(r.Lambda), Y: imag(r.Lambda)})
			}
		}
		if s := marks(p, points, hue(mode), shapes[mode%len(shapes)]); len(points) > 0 && mode < keyEntries {
			key.Add(fmt.Sprint("mode ", mode), s)
		}
	}
	frame(p, re, im)
	f.panels = []panel{{Plot: p, height: 3.8 * vg.Inch, key: key}}
	if len(rates) > 1 {
		p, modes := newPlot("Growth rate against mode", "mode n", "rightmost Re λ"), chart.Empty.With(-0.5, float64(len(rates))-0.5)
		p.X.Tick.Marker = plot.TickerFunc(func(low, high float64) []plot.Tick {
			return slices.DeleteFunc(roundTicks{}.Ticks(low, high), func(t plot.Tick) bool { return t.Value != float64(int(t.Value)) })
		})
		points := make(plotter.XYs, len(rates))
		for n, rate := range rates {
			points[n] = plotter.XY{X: float64(n), Y: rate}
		}
		f.rule(p, modes.Low, 0, modes.High, 0)
		f.line(p, points, hue(0), nil)
		marks(p, points, hue(0), draw.CircleGlyph{})
		frame(p, modes, chart.Empty.With(rates...).With(0).Rounded())
		f.panels = append(f.panels, panel{Plot: p, height: 2.2 * vg.Inch})
	}
	return f
}

func (f *Figure) rule(p *plot.Plot, x0, y0, x1, y1 float64) {
	f.line(p, plotter.XYs{{X: x0, Y: y0}, {X: x1, Y: y1}}, ruleColour, nil).Width = 0.6
}

// DiagramFigure draws the Hopf curves and the stable region, for τ up to top. A
// top of 0 is chosen to suit the diagram.
func DiagramFigure(preset presets.Preset, d *bifurcation.Diagram, top float64) *Figure {
	if top == 0 {
		top = chart.Ceil(d)
	}
	f, across, up := newFigure(preset, d.Axis.Parameter, dynamics.Delay), chart.Span(d.Axis), chart.Empty.With(0, top)
	p, key := newPlot("", words.Symbol(d.System, d.Axis.Parameter), "delay τ"), newKey()
	key.Add("stable", swatch{stableFill})
	fills := map[bifurcation.Status]color.Color{
		bifurcation.Unknown: color.Gray{Y: 180}, bifurcation.NoEquilibrium: color.Gray{Y: 225}, bifurcation.UnstableWithoutDelay: paler(hue(5), 0.12),
	}
	for status := range bifurcation.AlwaysStable {
		if slices.ContainsFunc(d.Points, func(p bifurcation.Point) bool { return p.Status == status }) {
			key.Add(words.Status(preset.Model.Model, status), swatch{fills[status]})
		}
	}
	paint(p, across, up, 1000, 700, func(x, τ float64) color.Color {
		status, stable := chart.StateAt(d, x, τ)
		switch {
		case stable:
			return stableFill
		case fills[status] != nil:
			return fills[status]
		}
		return color.White
	})
	for _, e := range d.Edges {
		f.rule(p, e.Value, 0, e.Value, top)
	}
	named := map[string]bool{}
	for _, curve := range d.Curves(top, chart.Laps) {
		points := make(plotter.XYs, len(curve.Tau))
		for i, τ := range curve.Tau {
			points[i] = plotter.XY{X: d.Axis.Value(curve.From + i), Y: min(τ, 1e3*top)}
		}
		name, dashes := fmt.Sprint("mode ", curve.Mode), []vg.Length(nil)
		if curve.Lap > 0 {
			name, dashes = name+", j > 0", dashed
		}
		if l := f.line(p, points, hue(curve.Mode), dashes); !named[name] && len(named) < keyEntries {
			named[name] = true
			key.Add(name, l)
		}
	}
	var corners plotter.XYs
	for _, point := range d.DoubleHopf {
		if point.Tau <= top {
			corners = append(corners, plotter.XY{X: point.Values[0], Y: point.Tau})
		}
	}
	if s := marks(p, corners, color.Black, draw.CircleGlyph{}); len(corners) > 0 {
		key.Add("double Hopf", s)
	}
	frame(p, across, up)
	f.panels = []panel{{Plot: p, height: 4.2 * vg.Inch, key: key}}
	return f
}
