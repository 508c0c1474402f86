package main

import (
	"cmp"

	"taustar/dynamics"
	"taustar/tui/report"
)

// A plot is made from a film of the whole run, or from a close-up of its last cycles.

const (
	// A film has at least filmFrames, which is several for each column of a terminal.
	filmFrames = 900
	// A film has a frame at least once in so many of the solver's steps, of which a
	// cycle takes dozens. So it misses no cycle, however long the run.
	stepsPerFrame = 6
	// A plot of more cycles than these is a blur, so it shows the last few instead.
	textCycles, figureCycles, closeCycles = 8, 45, 5
	// The run is looked at this many times, to see whether the close-up is due.
	inspections = 100
)

func (r *recording) startFilm(from, to float64) *report.Film {
	film := &report.Film{Preset: r.study.Preset, Centre: r.centre, NoEquilibrium: r.study.Equilibrium() == nil, Magnified: r.magnified}
	longest := (to - from) / filmFrames
	s := &schedule{from: from, step: longest / filmFrames, end: to} // short, until the solver's steps are known
	before, _ := r.solver.Work()
	s.take = func(t float64) error {
		film.Record(r.solver)
		steps, _ := r.solver.Work()
		switch {
		case film == r.whole && r.wholeNotNeeded:
			s.respace(t, longest)
		case steps-before > stepsPerFrame && t > from:
			s.respace(t, max(s.step/2, shortestFrame*t))
		case steps-before < stepsPerFrame/2:
			s.respace(t, min(2*s.step, longest))
		}
		before = steps
		return nil
	}
	r.schedules = append(r.schedules, s)
	return film
}

// shortestFrame, relative to the time, is well above what a schedule's rounding can tell apart.
const shortestFrame = 1e-9

// film returns the whole run or its window, unless that was not asked for and has more than so many cycles.
func (r *recording) film(cycles float64) *report.Film {
	if r.closeUp != nil && r.end > cycles*r.cycle {
		return r.closeUp
	}
	return r.whole
}

// planCloseUp starts the film of the last few cycles, if they begin before the next inspection.
func (r *recording) planCloseUp(now float64) error {
	// The cycle is not trusted in the first third of the run, or before it has come round a few times.
	const fewestCycles = 3
	if !r.filming || r.window.given || r.closeUp != nil || now == r.end {
		return nil
	}
	o := r.solver.Outcome(nil)
	r.wholeNotNeeded = o.Pattern == dynamics.Periodic && o.Settled && r.end > figureCycles*o.Period
	oscillates := o.Pattern == dynamics.Periodic || o.Pattern == dynamics.Irregular
	if now < r.end/3 || o.Cycles < fewestCycles || !oscillates {
		return nil
	}
	cycle := cmp.Or(o.Period, o.Span/float64(o.Cycles))
	from := r.end - closeCycles*cycle
	if from <= now+r.end/inspections {
		r.cycle = cycle
		r.closeUp = r.startFilm(max(from, now+cycle/filmFrames), r.end)
	}
	return nil
}
