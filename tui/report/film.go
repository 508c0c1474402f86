package report

import (
	"errors"

	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/timeline"
	"taustar/tui/internal/words"
)

// filmPlaces is how many evenly spaced values of x a film keeps, both ends included.
const filmPlaces = 161

// Film is a stretch of a simulation, sampled for plotting. However many times are
// added, it keeps to about the detail that a figure can show.
type Film struct {
	// Preset is what was simulated, and Centre the middle of each species' colour scale.
	Preset presets.Preset
	Centre []float64
	// NoEquilibrium says that Centre is not one, so that no plot calls it that.
	NoEquilibrium bool
	// Magnified fits colours and axes to the motion, however small that is beside Centre.
	Magnified bool

	recorder timeline.Recorder
	sampler  timeline.Sampler
}

// Record adds a solver's present state. Unlike [Film.Add], it keeps a patch that
// is narrower than the film's places are apart.
func (f *Film) Record(solver *dynamics.Solver) {
	f.sampler.Places = f.places()
	f.add(solver.Time(), f.sampler.Profiles(solver, len(f.Centre)))
}

// Add records the solution at a time, later than the last. at gives a species'
// value a fraction of the way across the domain.
func (f *Film) Add(time float64, at func(species int, fraction float64) float64) {
	profiles := make([]timeline.Profile, len(f.Centre))
	for i := range profiles {
		profiles[i] = make(timeline.Profile, f.places())
		for j := range profiles[i] {
			profiles[i][j] = at(i, float64(j)/(filmPlaces-1))
		}
	}
	f.add(time, profiles)
}

func (f *Film) places() int {
	if !f.Preset.Model.HasSpace() {
		return 1
	}
	return filmPlaces
}

func (f *Film) add(time float64, profiles []timeline.Profile) {
	recorded := f.recorder.Snapshot()
	if !recorded.Empty() && time <= recorded.Times().High {
		return
	}
	f.recorder.Instants, f.recorder.Stretches = plot.FigureColumns, plot.FigureColumns
	f.recorder.Add(time, profiles)
}

// runsOf lays some films over so many columns, on one time axis and one scale.
func runsOf(columns int, films ...*Film) ([]*plot.Run, error) {
	times := chart.Empty
	for _, f := range films {
		recorded := f.recorder.Snapshot()
		if recorded.Empty() || recorded.Times().Span() == 0 {
			return nil, errors.New("the simulation has only just started; let it run")
		}
		times = times.With(recorded.Times().Low, recorded.Times().High)
	}
	runs := make([]*plot.Run, len(films))
	for i, f := range films {
		runs[i] = &plot.Run{System: f.Preset.System, Magnified: films[0].Magnified, Strip: f.recorder.Snapshot().Strip(times, columns)}
		if !f.NoEquilibrium {
			runs[i].Equilibrium = f.Centre
		}
	}
	plot.Fit(runs...)
	return runs, nil
}

// Simulation writes the outcome of a run that ended at a time, and plots a film of it.
func (t Terminal) Simulation(film *Film, end float64, outcome dynamics.Outcome) string {
	s, model := t.sheet(), film.Preset.Model.Model
	s.heading(film.Preset)
	s.entry("t = "+words.Number(end, 7), factColumn, words.Outcome(outcome, model, 5), s.Strong)
	layout := terminal.Layout{Left: terminal.AxisMargin, Right: terminal.WordMargin, AxisRows: 1, Lines: true}
	runs, err := runsOf(s.width-layout.Left-layout.Right, film)
	if err != nil {
		return s.String()
	}
	run := runs[0]
	if model.HasSpace() {
		s.gap()
		s.chart(run.SpaceTime(0), seriesRows, layout)
	}
	for _, pair := range run.Pairs(0) {
		s.gap()
		series := run.Series(pair...)
		s.chart(series, seriesRows, layout)
		s.draw(1, func(row canvas.Canvas) { terminal.AxisKeys(row, layout.Left-1, series, layout) })
	}
	if run.Faint(0) {
		s.gap()
		s.paragraph("The motion is small, and is drawn so. --magnify enlarges it.", s.Dim)
	}
	s.caveat(film.Preset)
	return s.String()
}
