package report

import (
	"errors"

	"taustar/dynamics"
	"taustar/presets"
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

// run lays the film over so many columns.
func (f *Film) run(columns int) (*plot.Run, error) {
	recorded := f.recorder.Snapshot()
	if recorded.Empty() || recorded.Times().Span() == 0 {
		return nil, errors.New("the simulation has only just started; let it run")
	}
	run := &plot.Run{System: f.Preset.System, Equilibrium: f.Centre, Strip: recorded.Strip(recorded.Times(), columns)}
	run.Fit()
	return run, nil
}

// Simulation writes the outcome of a run that ended at a time, and plots a film of it.
func (t Terminal) Simulation(film *Film, end float64, outcome dynamics.Outcome) string {
	s, model := t.sheet(), film.Preset.Model.Model
	s.heading(film.Preset)
	s.entry("t = "+words.Number(end, 7), factColumn, words.Outcome(outcome, model, 5), s.Strong)
	layout := terminal.Layout{Left: terminal.AxisMargin, Right: terminal.BarMargin, AxisRows: 1}
	run, err := film.run(s.width - layout.Left - layout.Right)
	if err != nil {
		return s.String()
	}
	if model.HasSpace() {
		s.gap()
		spaceTime := run.SpaceTime(0)
		s.chart(spaceTime, seriesRows, layout)
		s.entry("", layout.Left, terminal.MarksKey(s.Theme, spaceTime), s.Dim)
	}
	for _, pair := range run.Pairs(0) {
		s.gap()
		s.chart(run.Series(pair...), seriesRows, layout)
	}
	s.caveat(film.Preset)
	return s.String()
}
