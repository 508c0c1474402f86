package plot

import (
	"taustar/presets"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/figure"
	"taustar/tui/internal/words"
)

// Title names a preset's model, figure and variant.
func Title(p presets.Preset) string {
	return words.Heading(p.Model.Title, p.Title, words.Variant(p.System))
}

// Figure sets charts under a preset's title and values, but for those that the charts vary.
func Figure(p presets.Preset, charts []chart.Chart, varied ...string) figure.Figure {
	return figure.Figure{Title: Title(p), Caption: words.Parameters(p.System, varied...), Charts: charts}
}

// Comparison is a figure of one species in the runs of several variants, which have been fitted together.
func Comparison(p presets.Preset, runs []*Run, species int) figure.Figure {
	f := Figure(p, nil)
	f.Title = words.Heading(p.Model.Title, p.Title) // of neither variant
	for _, run := range runs {
		c := run.SpaceTime(species)
		c.Title = words.Heading(words.Variant(run.System), c.Title)
		f.Charts = append(f.Charts, c)
	}
	return f
}

// FigureColumns is how finely a figure shows a run in time.
const FigureColumns = 1000
