package report

import (
	"errors"
	"image/color"
	"math"

	"gonum.org/v1/plot/palette/moreland"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	chart "taustar/tui/internal/plot"
	"taustar/tui/internal/words"
)

// Figure draws each species' space-time map, and under them the time series.
// Either may be left out; a model without space has only the series.
func (f *Film) Figure(maps, series bool) *Figure {
	figure, model := newFigure(f.Preset), f.Preset.Model.Model
	if figure.check(f.tooShort()); figure.err != nil {
		return figure
	}
	if !model.HasSpace() {
		maps, series = false, true
	}
	for i := 0; i < len(model.Species) && maps; i++ {
		figure.panels = append(figure.panels, f.mapPanel(i, f.scale(i), ""))
	}
	if series {
		p, key, shown := newPlot(words.SeriesTitle(model), "t", "value"), newKey(), chart.Empty
		for i, species := range model.Species {
			points := make(plotter.XYs, len(f.times))
			for k, t := range f.times {
				points[k] = plotter.XY{X: t, Y: f.frames[k][i][0]}
				shown = shown.With(points[k].Y)
			}
			key.Add(words.Species(species), figure.line(p, points, hue(i), nil))
		}
		frame(p, f.span(), shown.Rounded())
		figure.panels = append(figure.panels, panel{Plot: p, height: 2.4 * vg.Inch, key: key})
	}
	return figure
}

func (f *Film) mapPanel(i int, scale chart.Scale, heading string) panel {
	species, space := f.Preset.Model.Species[i], chart.Empty.With(0, math.Pi*f.Preset.System.Length())
	shades := newShading(chart.Empty.With(scale.Centre-scale.Radius, scale.Centre+scale.Radius), moreland.SmoothBlueRed())
	p := newPlot(words.Heading(heading, words.Species(species)+"(x, t)"), "t", "x")
	paint(p, f.span(), space, 900, filmPlaces, func(t, x float64) color.Color { return shades.at(f.at(i, t, space.Share(x))) })
	// The colours stay centred on the equilibrium, but the bar stops at zero.
	shown := shades.Range
	if species.Positive() {
		shown.Low = max(shown.Low, 0)
	}
	return panel{Plot: p, height: 2.1 * vg.Inch, bar: shades.bar(species.Symbol, shown)}
}

// ComparisonFigure draws one species of several films on one colour scale.
func ComparisonFigure(films []*Film, species int) *Figure {
	figure, scale := newFigure(films[0].Preset), films[0].scale(species)
	figure.title = words.Heading(films[0].Preset.Model.Title, films[0].Preset.Title)
	for _, f := range films {
		scale.Radius = max(scale.Radius, f.scale(species).Radius)
	}
	for _, f := range films {
		if figure.check(f.tooShort()); figure.err == nil {
			figure.panels = append(figure.panels, f.mapPanel(species, scale, words.Variant(f.Preset.System)))
		}
	}
	return figure
}

func (f *Film) tooShort() error {
	if len(f.times) < 2 {
		return errors.New("the simulation has only just started; let it run")
	}
	return nil
}
