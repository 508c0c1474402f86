package view

import (
	"math"
	"slices"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/live"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/timeline"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// picture is one side of the simulation, laid over the columns of a view.
type picture struct {
	plot.Run
	side live.Side
	// shown is false until there is something to draw.
	shown bool
	key   pictureKey
}

type pictureKey struct {
	run         *live.Run
	frames      int
	columns     int
	span        spanKind
	magnified   bool
	equilibrium [dynamics.MaxSpecies]float64
}

// spanKind is which part of a run is shown.
type spanKind int

const (
	latest spanKind = iota
	approachToRest
	wholeRun
)

// syncPictures lays the simulation's sides, from the first on, over one span of time, and gives them one scale.
func syncPictures(w *workspace.Workspace, columns int, pictures ...*picture) {
	frame := w.Simulation.Frame
	var shown []*picture
	for side, p := range pictures {
		if side >= len(frame.Sides) || side >= len(w.Findings.Variants) {
			*p = picture{}
			continue
		}
		study := w.Findings.Variants[side].Study
		p.side, p.Changes = frame.Sides[side], frame.Changes
		p.System, p.Equilibrium = study.Preset.System, study.Equilibrium()
		p.shown = !p.side.Timeline.Empty() && columns > 0
		if p.shown {
			shown = append(shown, p)
		}
	}
	key := pictureKey{run: frame.Run, frames: w.Simulation.Frames, columns: columns, magnified: w.Scene.Magnified}
	resting := !slices.ContainsFunc(shown, func(p *picture) bool { return p.side.Rest == nil })
	switch {
	case w.Scene.WholeRun:
		key.span = wholeRun
	case resting:
		key.span = approachToRest
	}
	changed := false
	for _, p := range shown {
		key.equilibrium = [dynamics.MaxSpecies]float64{}
		copy(key.equilibrium[:], p.Equilibrium)
		if key.run != p.key.run || key.span != p.key.span || key.magnified != p.key.magnified {
			p.Forget()
		}
		changed, p.key = changed || key != p.key, key
	}
	if !changed {
		return
	}
	span, runs := key.over(shown, frame.Step, resting), make([]*plot.Run, len(shown))
	for i, p := range shown {
		p.Magnified = key.magnified
		p.Fading = key.span == latest && words.MayBeFading(p.side.Outcome) // the other spans show where it began
		p.Strip, runs[i] = p.timeline(shown).Strip(span, columns), &p.Run
	}
	plot.Fit(runs...)
}

// timeline is the one kept from when the side came to rest, unless another side went on for longer.
func (p *picture) timeline(all []*picture) timeline.Timeline {
	if p.key.span != approachToRest {
		return p.side.Timeline
	}
	kept := p.side.Rest.Timeline
	if slices.ContainsFunc(all, func(q *picture) bool { return q != p && q.side.Rest.Approach.High > kept.Times().High }) {
		return p.side.Timeline
	}
	return kept
}

// over returns the span of time to show, with the middles of the first and the last
// column at its ends. A run that is too young to fill them starts at the left.
func (k pictureKey) over(pictures []*picture, step float64, resting bool) chart.Range {
	times, gaps := chart.Empty, float64(max(k.columns-1, 1))
	for _, p := range pictures {
		own := p.side.Timeline.Times()
		if k.span == approachToRest {
			own = p.side.Rest.Approach
		}
		times = times.With(own.Low, own.High)
	}
	switch {
	case times.Span() < gaps*step && !resting:
		times.High = times.Low + gaps*step
	case k.span == latest:
		times.Low = times.High - gaps*step
	}
	half := times.Span() / gaps / 2
	return chart.Range{Low: times.Low - half, High: times.High + half}
}

// forFigure returns the same stretch of some pictures' runs, as finely as a figure can show it.
func forFigure(pictures ...*picture) ([]*plot.Run, error) {
	times := chart.Empty
	for _, p := range pictures {
		if !p.shown {
			return nil, errNotDrawn
		}
		own := p.Strip.Times()
		times = times.With(own.Clamp(p.Strip.Time(0)), own.Clamp(p.Strip.Time(p.Strip.Columns()-1)))
	}
	if times.Span() == 0 {
		return nil, errNotDrawn
	}
	var runs []*plot.Run
	for _, p := range pictures {
		run := p.Run
		run.Strip = p.Strip.Strip(times, plot.FigureColumns)
		run.Forget()
		runs = append(runs, &run)
	}
	plot.Fit(runs...)
	return runs, nil
}

// faintNote offers to magnify a species that moves too little to be seen well.
func (p *picture) faintNote(species int) string {
	if p.shown && p.Faint(species) {
		return "small: " + magnifyKey + " magnifies"
	}
	return ""
}

// clock says which part of the run is shown, or how far it has come.
func (p *picture) clock() string {
	if !p.shown {
		return ""
	}
	now := "t = " + timeText(p.Strip.Times().High)
	switch p.key.span {
	case wholeRun:
		return "whole run, to " + now
	case approachToRest:
		return "at rest by " + now
	}
	return now
}

// timeText keeps every digit before the point.
func timeText(t float64) string { return words.Number(t, max(3, int(math.Log10(max(t, 1)))+1)) }

// lag says how long after a species the next one peaks, once they cycle.
func (p *picture) lag(species int) string {
	all, o := p.System.Model().Species, p.side.Outcome
	next := (species + 1) % len(all)
	if !p.shown || next == species || o.Pattern != dynamics.Periodic {
		return ""
	}
	lag, ok := p.side.Timeline.Lag(species, next, o.Period)
	if !ok {
		return ""
	}
	return words.Called(all[next]) + " peak " + words.Number(lag, 2) + " after " + words.Called(all[species])
}

// lastColumn returns the last that the run has reached.
func (p *picture) lastColumn() int {
	share := p.Strip.Span.Share(p.Strip.Times().High)
	return min(int(share*float64(p.Strip.Columns())), p.Strip.Columns()-1)
}
