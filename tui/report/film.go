package report

import (
	"math"
	"slices"

	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/words"
)

// filmPlaces is how many evenly spaced values of x a film keeps.
const filmPlaces = 161

// Film is a stretch of a simulation, sampled for plotting.
type Film struct {
	// Preset is what was simulated, and Centre the middle of each species' colour scale.
	Preset presets.Preset
	Centre []float64

	times  []float64
	frames [][][]float64 // by time, species and place
}

// Add records the solution at a time, later than the last. at gives a species'
// value a fraction of the way across the domain.
func (f *Film) Add(time float64, at func(species int, fraction float64) float64) {
	if n := len(f.times); n > 0 && time <= f.times[n-1] {
		return
	}
	places := 1
	if f.Preset.Model.HasSpace() {
		places = filmPlaces
	}
	frame := make([][]float64, len(f.Centre))
	for i := range frame {
		frame[i] = make([]float64, places)
		for j := range places {
			frame[i][j] = at(i, float64(j)/(filmPlaces-1))
		}
	}
	f.times, f.frames = append(f.times, time), append(f.frames, frame)
}

func (f *Film) span() plot.Range { return plot.Empty.With(f.times...) }

// at interpolates between the frames.
func (f *Film) at(species int, time, fraction float64) float64 {
	i, _ := slices.BinarySearch(f.times, time)
	i = min(max(i, 1), len(f.times)-1)
	before, after := f.frames[i-1][species], f.frames[i][species]
	j := int(math.Round(min(max(fraction, 0), 1) * float64(len(after)-1)))
	return before[j] + (after[j]-before[j])*(time-f.times[i-1])/(f.times[i]-f.times[i-1])
}

func (f *Film) values(species int) plot.Range {
	r := plot.Empty
	for _, frame := range f.frames {
		r = r.With(frame[species]...)
	}
	return r
}

func (f *Film) scale(species int) plot.Scale {
	r, centre := f.values(species), f.Centre[species]
	radius := plot.Ceiling(max(r.High-centre, centre-r.Low, 1e-12), plot.Fine)
	return plot.Scale{Centre: centre, Radius: radius, Name: words.Fit(centre, 5)}
}

// Simulation writes the outcome of a run that ended at a time, and plots a film of it.
func (t Terminal) Simulation(film *Film, end float64, outcome dynamics.Outcome) string {
	s, model := t.sheet(), film.Preset.Model.Model
	s.heading(film.Preset)
	s.entry("t = "+words.Number(end, 7), factColumn, words.Outcome(outcome, model, 5), s.Strong)
	if film.tooShort() != nil {
		return s.String()
	}
	times := make([]float64, s.width-plot.Margin-plot.BarWidth)
	for x := range times {
		times[x] = film.span().At(float64(x) / float64(len(times)-1))
	}
	if model.HasSpace() {
		s.gap()
		s.paragraph(words.Species(model.Species[0])+"(x, t)", s.Strong)
		s.chart(11, func(c canvas.Canvas) {
			chart, axis := c.Top(c.H - 1)
			scale := film.scale(0)
			plot.SpaceAxis(chart.Sub(0, 0, plot.Margin, c.H))
			plot.Heat(chart.Sub(plot.Margin, 0, len(times), c.H), func(x int, up float64) float64 {
				return (film.at(0, times[x], up) - scale.Centre) / scale.Radius
			})
			scale.Bar(chart.Sub(c.W-plot.BarWidth, 0, c.W, c.H))
			plot.TimeAxis(axis, plot.Margin, times)
		})
	}
	s.gap()
	s.paragraph(words.SeriesTitle(model), s.Strong)
	s.chart(11, func(c canvas.Canvas) {
		chart, axis := c.Top(c.H - 1)
		shown := plot.Empty
		for i := range model.Species {
			shown = shown.With(film.values(i).Low, film.values(i).High)
		}
		plot.SpeciesLines(chart, model.Species, shown.Rounded(), func(species, x int) float64 { return film.at(species, times[x], 0) })
		plot.TimeAxis(axis, plot.Margin, times)
	})
	s.caveat(film.Preset)
	return s.String()
}
