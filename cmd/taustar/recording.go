package main

import (
	"cmp"
	"context"
	"math"
	"strconv"

	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/report"
)

const (
	filmFrames = 900
	// A plot of more cycles than these is a blur, so it shows the last few instead.
	textCycles, figureCycles, closeCycles = 8, 45, 5
)

// recording runs a solver, and samples it for the CSV and for plots.
type recording struct {
	study      presets.Study
	solver     *dynamics.Solver
	end, every float64
	points     int
	filming    bool
	progress   func(done float64)

	profiles       []dynamics.Profile
	whole, closeUp *report.Film
	cycle          float64 // 0 if the solution does not oscillate
}

// schedule is a row of evenly spaced times that ends exactly at the run's end.
type schedule struct {
	from, step, done float64
	take             func(t float64) error
}

func (s *schedule) next(end float64) float64 {
	// Rounding keeps 3 × 0.1 from being written as 0.30000000000000004.
	t, _ := strconv.ParseFloat(strconv.FormatFloat(s.from+s.done*s.step, 'g', 14, 64), 64)
	if t > end-1e-9*s.step && s.done > 0 {
		return end
	}
	return t
}

func (r *recording) fractions() []float64 {
	if !r.study.Preset.Model.HasSpace() {
		return []float64{0}
	}
	list := make([]float64, r.points)
	for j := range list {
		list[j] = float64(j) / float64(r.points-1)
	}
	return list
}

// look fetches the solver's present state, for at.
func (r *recording) look() {
	if r.profiles == nil {
		r.profiles = make([]dynamics.Profile, len(r.study.Preset.Model.Species))
	}
	for i, p := range r.profiles {
		r.profiles[i] = r.solver.Profile(i, p)
	}
}

func (r *recording) at(species int, fraction float64) float64 {
	return r.profiles[species].At(fraction)
}

func (r *recording) filmFrom(from float64) (*report.Film, *schedule) {
	film := &report.Film{Preset: r.study.Preset, Centre: r.study.Centre()}
	return film, &schedule{from: from, step: (r.end - from) / filmFrames, take: func(t float64) error {
		film.Add(t, r.at)
		return nil
	}}
}

// film returns the whole run, unless that has more than so many cycles.
func (r *recording) film(cycles float64) *report.Film {
	if r.closeUp != nil && r.end > cycles*r.cycle {
		return r.closeUp
	}
	return r.whole
}

func (r *recording) rows(t *table) (*schedule, error) {
	system, fractions := r.study.Preset.System, r.fractions()
	hasSpace := system.Model().HasSpace()
	t.text("t")
	if hasSpace {
		t.text("x")
	}
	return &schedule{step: r.every, take: func(time float64) error {
		for _, fraction := range fractions {
			t.numbers(time)
			if hasSpace {
				t.numbers(fraction * math.Pi * system.Length())
			}
			for i := range r.profiles {
				t.numbers(r.at(i, fraction))
			}
			if err := t.end(); err != nil {
				return err
			}
		}
		return nil
	}}, t.text(speciesNames(system.Model())...).end()
}

// run goes to the end, and writes rows to t unless it is nil.
func (r *recording) run(ctx context.Context, t *table) error {
	var schedules []*schedule
	// At each hundredth, it decides whether the close-up is due.
	schedules = append(schedules, &schedule{step: r.end / 100, take: func(time float64) error {
		if r.filming && r.closeUp == nil && time < r.end {
			if s := r.planCloseUp(time); s != nil {
				schedules = append(schedules, s)
			}
		}
		return nil
	}})
	if r.filming {
		var s *schedule
		r.whole, s = r.filmFrom(0)
		schedules = append(schedules, s)
	}
	if t != nil {
		s, err := r.rows(t)
		schedules = append(schedules, s)
		if err != nil {
			return err
		}
	}
	for time := 0.0; time < r.end; {
		time = r.end
		for _, s := range schedules {
			time = min(time, s.next(r.end))
		}
		if err := r.advance(ctx, time); err != nil {
			return err
		}
		r.progress(time / r.end)
		r.look()
		for _, s := range schedules {
			if s.next(r.end) == time {
				s.done++
				if err := s.take(time); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// advance goes in strides of some thousands of steps, to show progress between them.
func (r *recording) advance(ctx context.Context, to float64) error {
	for {
		steps, _ := r.solver.Work()
		now := r.solver.Time()
		stride := max(now*2000/float64(steps+1), 1e-9*now, 1e-6)
		if err := cmp.Or(ctx.Err(), r.solver.Advance(ctx, min(now+stride, to))); err != nil || now+stride >= to {
			return err
		}
		r.progress(now / r.end)
	}
}

// planCloseUp starts the film of the last few cycles, if they begin within the
// next hundredth of the run.
func (r *recording) planCloseUp(now float64) *schedule {
	if now < r.end/3 {
		return nil
	}
	o := r.solver.Outcome(nil)
	if o.Cycles < 3 || (o.Pattern != dynamics.Periodic && o.Pattern != dynamics.Irregular) {
		return nil
	}
	cycle := cmp.Or(o.Period, o.Span/float64(o.Cycles))
	from := r.end - closeCycles*cycle
	if from > now+r.end/100 {
		return nil
	}
	var s *schedule
	r.cycle = cycle
	r.closeUp, s = r.filmFrom(max(from, now+cycle/filmFrames))
	return s
}
