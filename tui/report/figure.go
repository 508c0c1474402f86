package report

import (
	"errors"
	"fmt"
	"io"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/presets"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/figure"
	"taustar/tui/internal/plot"
)

// Figure is one or more plots under a title and the parameters.
type Figure struct {
	// Width and Height are in inches. With 0, the width is 7, and the height suits the plots.
	Width, Height float64
	// Untitled leaves out the title and the parameters, for a figure that gets a caption elsewhere.
	Untitled bool

	described figure.Figure
	err       error // why it cannot be drawn
}

func newFigure(p presets.Preset, charts []chart.Chart, varied ...string) *Figure {
	return &Figure{described: plot.Figure(p, charts, varied...)}
}

func noFigure(reason error) *Figure {
	return &Figure{err: fmt.Errorf("the figure cannot be drawn: %w", reason)}
}

// Write draws the figure in the format of an extension: ".png", ".svg" or ".pdf".
func (f *Figure) Write(w io.Writer, extension string) error {
	if f.err != nil {
		return f.err
	}
	return f.page().Write(w, extension)
}

// Warning says which characters [Figure.Write] cannot draw in a format, and is empty if there are none.
func (f *Figure) Warning(extension string) string { return f.page().Warning(extension) }

func (f *Figure) page() figure.Figure {
	page := f.described
	page.Width, page.Height = f.Width, f.Height
	if f.Untitled {
		page.Title, page.Caption = "", ""
	}
	return page
}

// RootsFigure draws a study's roots in the complex plane and, if the model has
// space, each mode's growth rate.
func RootsFigure(study presets.Study, roots []bifurcation.Root) *Figure {
	if len(roots) == 0 {
		return noFigure(errors.New("there are no roots without an equilibrium; change the parameters"))
	}
	word, sentence := Verdict(study)
	charts := []chart.Chart{plot.Roots(study.Analysis, roots, nil)}
	charts[0].Title = word + ": " + sentence
	rates := bifurcation.GrowthRates(roots)
	if len(rates) > 1 {
		charts = append(charts, plot.Growth(rates))
	}
	return newFigure(study.Preset, charts)
}

// DiagramFigure draws the Hopf curves and the stable region, for τ up to top. A
// top of 0 stands for the preset's range, or else one that suits the diagram.
func DiagramFigure(preset presets.Preset, d *bifurcation.Diagram, top float64) *Figure {
	delays := chart.Range{High: top}
	if top == 0 {
		delays = plot.Delays(preset, d)
	}
	return newFigure(preset, []chart.Chart{plot.Diagram(d, delays, preset.Framing.Marks, nil)}, d.Axis.Parameter, preset.Model.DelayName())
}

// PlaneFigure draws the regions of the first unstable modes, and under them τ*.
func PlaneFigure(preset presets.Preset, plane *bifurcation.Plane) *Figure {
	return newFigure(preset, planeCharts(preset, plane), plane.X.Parameter, plane.Y.Parameter)
}

func planeCharts(preset presets.Preset, plane *bifurcation.Plane) []chart.Chart {
	if plane.Diagram != nil {
		return []chart.Chart{plot.DelayPlane(plane, preset.Framing.Marks)}
	}
	partition := plot.NewPartition(plane)
	charts := []chart.Chart{partition.Regions(preset.Framing.Marks, nil)}
	if delays, ok := partition.CriticalDelays(); ok {
		charts = append(charts, delays)
	}
	return charts
}

// OrbitFigure draws the branches' amplitude and period against their parameter.
func OrbitFigure(preset presets.Preset, branches []orbit.Branch) *Figure {
	if len(branches) == 0 {
		return noFigure(errors.New("no branch of orbits starts along this parameter; choose another with --along"))
	}
	var charts []chart.Chart
	for _, measure := range []plot.Measure{plot.Amplitude, plot.Period} {
		charts = append(charts, plot.Branches(preset.System, branches, reach(branches, 0), measure))
	}
	return newFigure(preset, charts, branches[0].Hopf.Parameter)
}

// Figure draws each species' space-time map, and under them the time series.
// Either may be left out; a model without space has only the series.
func (f *Film) Figure(maps, series bool) *Figure {
	runs, err := runsOf(plot.FigureColumns, f)
	if err != nil {
		return noFigure(err)
	}
	run := runs[0]
	var charts []chart.Chart
	model := f.Preset.Model
	if maps && model.HasSpace() {
		for species := range model.Species {
			charts = append(charts, run.SpaceTime(species))
		}
	}
	if series || !model.HasSpace() {
		for _, pair := range run.Pairs(0) {
			charts = append(charts, run.Series(pair...))
		}
	}
	return newFigure(f.Preset, charts)
}

// ComparisonFigure draws one species of several films, on one time axis and one colour scale.
func ComparisonFigure(films []*Film, species int) *Figure {
	runs, err := runsOf(plot.FigureColumns, films...)
	if err != nil {
		return noFigure(err)
	}
	return &Figure{described: plot.Comparison(films[0].Preset, runs, species)}
}
