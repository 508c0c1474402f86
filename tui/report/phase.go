package report

import (
	"context"

	"taustar/presets"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/portrait"
)

// PhasePlane has the nullclines, the equilibria and some paths of a model with
// two species, all uniform in space. A lone species with a delay is drawn against its own past.
type PhasePlane struct {
	preset presets.Preset
	chart  chart.Chart
}

// NewPhasePlane computes a study's. It refuses any other model.
func NewPhasePlane(ctx context.Context, study presets.Study) (*PhasePlane, error) {
	p, err := portrait.New(ctx, study)
	if err != nil {
		return nil, err
	}
	return &PhasePlane{study.Preset, plot.PhasePlane(p)}, nil
}

// Figure draws it.
func (p *PhasePlane) Figure() *Figure { return newFigure(p.preset, []chart.Chart{p.chart}) }

// PhasePlane writes one.
func (t Terminal) PhasePlane(p *PhasePlane) string {
	s := t.sheet()
	s.heading(p.preset)
	s.chart(p.chart, phaseRows, withLegend)
	return s.String()
}
