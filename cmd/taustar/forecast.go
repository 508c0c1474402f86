package main

import (
	"fmt"
	"time"
)

const (
	// firstLook is when a run's pace is first noted. Each later look is twice as late.
	firstLook = 500 * time.Millisecond
	// A run is warned of if it needs over longRun more, at a pace that has not grown by hastening since the last look.
	longRun, hastening = time.Hour, 1.5
	// fineGrid is a number of points at which the grid, and not the length alone, is to blame.
	fineGrid = 256
	// rowsPerPoint is how many rows of CSV cost as much as one step of one grid point.
	rowsPerPoint = 0.5
)

// milestone is how far a run has come.
type milestone struct {
	elapsed       time.Duration
	time          float64
	steps, points int
}

// forecast tells from a run's first moments whether it would take hours.
type forecast struct {
	end float64
	// rowRate is the rows of CSV in a unit of the model's time.
	rowRate float64

	last   milestone
	pace   float64 // the model's time in a second, up to the last look
	warned bool
}

// warning returns one for a run that has come so far, at most once, and otherwise "".
func (f *forecast) warning(now milestone) string {
	if f.warned || now.elapsed < max(firstLook, 2*f.last.elapsed) {
		return ""
	}
	covered, steps, earlier := now.time-f.last.time, float64(now.steps-f.last.steps), f.pace
	f.pace, f.last = covered/(now.elapsed-f.last.elapsed).Seconds(), now
	seconds := (f.end - now.time) / f.pace
	if covered == 0 || f.pace > hastening*earlier || seconds < longRun.Seconds() {
		return ""
	}
	f.warned = true
	cause := fmt.Sprintf("it needs %.1g steps, each about %.2g long", steps*(f.end-now.time)/covered, covered/max(steps, 1))
	fix := "or loosen --tol"
	switch {
	case f.rowRate*covered > rowsPerPoint*steps*float64(now.points):
		cause, fix = fmt.Sprintf("it writes %.1g rows", f.rowRate*f.end), "raise --every, or lower --points"
	case now.points >= fineGrid:
		cause, fix = fmt.Sprintf("%s, on %d points", cause, now.points), "shorten the habitat, or loosen --tol"
	}
	return fmt.Sprintf("at this pace the run would take about %s, since %s; lower --t-end (a minute reaches t = %.1g), %s",
		roughly(seconds), cause, time.Minute.Seconds()*f.pace, fix)
}

// roughly names a time in the largest unit that it has two of.
func roughly(seconds float64) string {
	const minute, hour, day, year = 60, 3600, 86400, 365 * 86400
	switch {
	case seconds >= 2*year:
		return fmt.Sprintf("%.2g years", seconds/year)
	case seconds >= 2*day:
		return fmt.Sprintf("%.0f days", seconds/day)
	case seconds >= 2*hour:
		return fmt.Sprintf("%.0f hours", seconds/hour)
	}
	return fmt.Sprintf("%.0f minutes", seconds/minute)
}

// follow returns what a recording calls as it goes. That warns if the run is
// long, and draws the progress bar unless rows are being printed.
func (a *app) follow(r *recording, o *output) (progress func(done float64), wipe func()) {
	show, wipeBar := func(float64) {}, func() {}
	startBar := func() {
		if !o.csv {
			show, wipeBar = a.progress("simulating")
		}
	}
	startBar()
	f, began := forecast{end: r.end}, time.Now()
	if o.wantsRows() {
		f.rowRate = float64(r.places()) / r.every
	}
	return func(done float64) {
		steps, points := r.solver.Work()
		warning := f.warning(milestone{time.Since(began), r.solver.Time(), steps, points})
		if warning != "" {
			wipeBar()
			a.warn(warning)
			startBar()
		}
		show(done)
	}, func() { wipeBar() }
}
