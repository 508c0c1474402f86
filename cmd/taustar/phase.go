package main

import (
	"context"

	"taustar/dynamics/input"
	"taustar/presets"
	"taustar/tui/report"
)

// phasePlot is the --plot that takes the place of the run.
const phasePlot = "phase"

func (a *app) phasePlane(ctx context.Context, study presets.Study, output *output) error {
	if output.json || output.csv || (output.path != "" && !output.isFigure()) {
		return input.Refuse("--plot phase makes only a picture; leave out --json and --csv, and end -o in .png, .svg or .pdf")
	}
	plane, err := report.NewPhasePlane(ctx, study)
	if err != nil {
		return err
	}
	return output.write(result{text: func() string { return a.terminal.PhasePlane(plane) }, figure: plane.Figure})
}
