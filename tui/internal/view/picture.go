package view

import (
	"math"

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
	equilibrium [dynamics.MaxSpecies]float64
}

// spanKind is which part of a run is shown.
type spanKind int

const (
	latest spanKind = iota
	approachToRest
	wholeRun
)

func (p *picture) sync(w *workspace.Workspace, side, columns int) {
	frame := w.Simulation.Frame
	if side >= len(frame.Sides) || side >= len(w.Findings.Variants) {
		*p = picture{}
		return
	}
	study := w.Findings.Variants[side].Study
	p.side, p.Changes = frame.Sides[side], frame.Changes
	p.System, p.Equilibrium = study.Preset.System, study.Equilibrium()
	p.shown = !p.side.Timeline.Empty() && columns > 0
	key := pictureKey{run: frame.Run, frames: w.Simulation.Frames, columns: columns}
	copy(key.equilibrium[:], p.Equilibrium)
	switch {
	case w.Scene.WholeRun:
		key.span = wholeRun
	case p.side.Rest != nil:
		key.span = approachToRest
	}
	if key == p.key || !p.shown {
		return
	}
	if key.run != p.key.run || key.span != p.key.span {
		p.Forget()
	}
	p.key = key
	p.Fading = key.span == latest && words.MayBeFading(p.side.Outcome) // the other spans show where it began
	p.Strip = p.timeline().Strip(p.span(frame.Step), columns)
	p.Fit()
}

func (p *picture) timeline() timeline.Timeline {
	if p.key.span == approachToRest {
		return p.side.Rest.Timeline
	}
	return p.side.Timeline
}

// span has the middles of the first and the last column at its ends. A run that
// is too young to fill them starts at the left.
func (p *picture) span(step float64) chart.Range {
	times, gaps := p.timeline().Times(), float64(max(p.key.columns-1, 1))
	switch {
	case p.key.span == approachToRest:
		times = p.side.Rest.Approach
	case times.Span() < gaps*step && p.side.Rest == nil:
		times.High = times.Low + gaps*step
	case p.key.span == latest:
		times.Low = times.High - gaps*step
	}
	half := times.Span() / gaps / 2
	return chart.Range{Low: times.Low - half, High: times.High + half}
}

// forFigure returns the same stretch of the run, as finely as a figure can show it.
func (p *picture) forFigure() (*plot.Run, error) {
	if !p.shown {
		return nil, errNotDrawn
	}
	times := p.Strip.Times()
	times = chart.Range{Low: times.Clamp(p.Strip.Time(0)), High: times.Clamp(p.Strip.Time(p.Strip.Columns() - 1))}
	if times.Span() == 0 {
		return nil, errNotDrawn
	}
	run := p.Run
	run.Strip = p.timeline().Strip(times, plot.FigureColumns)
	run.Forget()
	run.Fit()
	return &run, nil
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
	return all[next].Symbol + " peaks " + words.Number(lag, 2) + " after " + all[species].Symbol
}

// lastColumn returns the last that the run has reached.
func (p *picture) lastColumn() int {
	share := p.Strip.Span.Share(p.Strip.Times().High)
	return min(int(share*float64(p.Strip.Columns())), p.Strip.Columns()-1)
}
