package main

import (
	"cmp"
	"context"
	"errors"
	"math"

	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/report"
)

// recording runs a solver, and samples it for the CSV and for plots.
type recording struct {
	study      presets.Study
	solver     *dynamics.Solver
	end, every float64
	points     int
	window     timeWindow
	centre     []float64
	filming    bool
	magnified  bool
	// paced says that the context makes the work take turns, which one derived from it would not.
	paced    bool
	progress func(done float64)

	schedules      []*schedule
	whole, closeUp *report.Film
	cycle          float64 // 0 if the solution does not oscillate
	// wholeNotNeeded says that the run has settled into more cycles than any plot will show.
	wholeNotNeeded bool
}

// places returns how many values of x a row has.
func (r *recording) places() int {
	if !r.study.Preset.Model.HasSpace() {
		return 1
	}
	return r.points
}

// positions returns the x of each point, or none for a model without space.
func (r *recording) positions() []float64 {
	list := []float64{}
	for j := 0; j < r.points && r.study.Preset.Model.HasSpace(); j++ {
		list = append(list, float64(j)/float64(r.points-1)*math.Pi*r.study.Preset.System.Length())
	}
	return list
}

// sampler returns a way to get each species' present values at the row's places.
// Each call writes over the last one's.
func (r *recording) sampler() func() [][]float64 {
	values := make([][]float64, len(r.study.Preset.Model.Species))
	for i := range values {
		values[i] = make([]float64, r.places())
	}
	return func() [][]float64 {
		for i := range values {
			r.solver.Sample(i, values[i])
		}
		return values
	}
}

func (r *recording) startRows(t *table) error {
	positions, sample := r.positions(), r.sampler()
	r.schedules = append(r.schedules, &schedule{step: r.every, end: r.end, take: func(time float64) error {
		values := sample()
		for j := range values[0] {
			t.numbers(time)
			if len(positions) > 0 {
				t.numbers(positions[j])
			}
			for _, species := range values {
				t.numbers(species[j])
			}
			if err := t.end(); err != nil {
				return err
			}
		}
		return nil
	}})
	t.text("t")
	if len(positions) > 0 {
		t.text("x")
	}
	return t.text(speciesNames(r.study.Preset.Model.Model)...).end()
}

// run goes to the end, and writes rows to t unless it is nil.
func (r *recording) run(ctx context.Context, t *table) error {
	r.schedules = []*schedule{{step: r.end / inspections, end: r.end, take: r.planCloseUp}}
	if r.filming {
		r.whole = r.startFilm(r.window.from, cmp.Or(r.window.to, r.end))
	}
	if t != nil {
		if err := r.startRows(t); err != nil {
			return err
		}
	}
	for time := 0.0; time < r.end; {
		time = r.end
		for _, s := range r.schedules {
			if !s.finished {
				time = min(time, s.next())
			}
		}
		if err := r.advance(ctx, time); err != nil {
			return err
		}
		r.progress(time / r.end)
		for _, s := range r.schedules {
			if err := s.reached(time); err != nil {
				return err
			}
		}
	}
	return nil
}

// advance pauses now and then, to show progress.
func (r *recording) advance(ctx context.Context, to float64) error {
	if r.paced {
		return r.solver.Advance(ctx, to)
	}
	for {
		part, cancel := context.WithTimeout(ctx, barInterval)
		err := r.solver.Advance(part, to)
		cancel()
		if ctx.Err() != nil || !errors.Is(err, context.DeadlineExceeded) {
			return cmp.Or(ctx.Err(), err)
		}
		r.progress(r.solver.Time() / r.end)
	}
}
