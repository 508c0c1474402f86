package view

import (
	"io"
	"math"

	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/live"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
	"taustar/tui/report"
)

func init() {
	register("live", Kind{Tab: "Live", Moves: true}, func(w *workspace.Workspace) View { return &liveView{w} })
}

// liveView shows the simulation.
type liveView struct{ w *workspace.Workspace }

// sidebarWidth is that of the profile, bars and phase portrait beside the maps,
// or 0 if there is no room for them.
func (v *liveView) sidebarWidth(pane canvas.Canvas) int {
	if pane.W >= 80 && pane.H >= 22 && v.w.Model().HasSpace() {
		return min(pane.W*3/10+2, 48)
	}
	return 0
}

func (v *liveView) Sync(pane canvas.Canvas, _ bool) {
	v.w.Simulation.Columns = max(pane.W-v.sidebarWidth(pane)-2-plot.BarWidth-plot.Margin, 0)
	v.fitScales()
}

func (v *liveView) fitScales() {
	if len(v.w.Findings.Variants) < 2 {
		v.w.Simulation.FitScales(v.w.Simulation.Columns, v.w.Analysis() != nil && !v.w.Analysis().Stable)
	}
}

func (v *liveView) Turn() { v.w.Scene.Panel++ }

func (v *liveView) Hints() (hints []widget.Hint) {
	if v.w.Model().HasMean() {
		hints = []widget.Hint{{Key: "c", Word: "compare"}}
	}
	hints = append(hints, widget.Hint{Key: "f", Word: "skip"}, widget.Hint{Key: "t", Word: "plots"})
	return append(append(hints, variantHint(v.w)...), widget.Hint{Key: "d", Word: "disturb"}, widget.Hint{Key: "space", Word: "pause"})
}

func (v *liveView) Export() (Export, error) {
	films, species := v.films(v.w.Present()), v.w.Scene.Species
	return Export{Write: func(w io.Writer, extension string) error {
		if len(films) > 1 {
			return report.ComparisonFigure(films, species).Write(w, extension)
		}
		return films[0].Figure(true, true).Write(w, extension)
	}}, nil
}

// films returns what the maps show, in the order of time.
func (v *liveView) films(p presets.Preset) (films []*report.Film) {
	for side, system := range v.w.Findings.Systems() {
		p.System = system
		film := &report.Film{Preset: p, Centre: v.w.Simulation.Centre}
		for age := max(v.w.Simulation.Columns, 60); age >= 0; age-- {
			if column := v.w.Simulation.Tape.Back(age); column != nil && column.Sides[side] != nil {
				film.Add(column.Time, func(species int, fraction float64) float64 { return column.Sides[side][species].At(fraction) })
			}
		}
		films = append(films, film)
	}
	return films
}

func (v *liveView) Draw(c canvas.Canvas, _ *widget.Frame) {
	if v.w.Simulation.Centre == nil || len(v.w.Simulation.Centre) != len(v.w.Model().Species) {
		return
	}
	sidebarWidth := v.sidebarWidth(c)
	if equations := v.w.Model().Equations(v.w.System().Local()); c.H >= 32+len(equations) {
		var box canvas.Canvas
		box, c = c.Top(len(equations) + 2)
		inside := box.Box("Equations", meanNote(v.w, c.Theme)).Inset()
		for y, equation := range equations {
			inside.Text(0, y, equation, c.Plain)
		}
	}
	main, sidebar := c.Left(c.W - sidebarWidth)
	species, count := v.w.Scene.Species, len(v.w.Model().Species)
	firstMap := func(c canvas.Canvas) { v.drawMap(c, species) }
	secondMap := func(c canvas.Canvas) { v.drawMap(c, (species+1)%count) }
	details := []func(canvas.Canvas){v.drawProfile, v.drawBars, v.drawPhase}
	var pages [][]func(canvas.Canvas)
	switch {
	case !v.w.Model().HasSpace():
		if details, pages = details[2:], [][]func(canvas.Canvas){{v.drawSeries}}; c.H >= 26 {
			pages = [][]func(canvas.Canvas){{v.drawSeries, v.drawPhase}, {v.drawSeries}}
		}
	case c.H >= 30 && count > 1:
		pages = [][]func(canvas.Canvas){{firstMap, secondMap, v.drawSeries}, {firstMap}, {v.drawSeries}}
	case c.H >= 22:
		pages = [][]func(canvas.Canvas){{firstMap, v.drawSeries}, {firstMap}, {v.drawSeries}}
	default:
		pages = [][]func(canvas.Canvas){{firstMap}, {v.drawSeries}}
	}
	if sidebar.W > 0 {
		stack(sidebar, details)
	} else {
		for _, detail := range details {
			pages = append(pages, []func(canvas.Canvas){detail})
		}
	}
	stack(main, pages[v.w.Scene.Panel%len(pages)])
	main.Footnote(v.w.Scene.Preset.Source)
}

// stack shares the height among plots, and gives the first any rows left over.
func stack(c canvas.Canvas, plots []func(canvas.Canvas)) {
	for i, draw := range plots {
		var part canvas.Canvas
		left := len(plots) - i
		part, c = c.Top((c.H + left - 1) / left)
		draw(part)
	}
}

func (v *liveView) clock() string {
	return "t = " + words.Number(v.w.Simulation.Frame.Time, max(3, int(math.Log10(max(v.w.Simulation.Frame.Time, 1)))+1))
}

func (v *liveView) drawMap(box canvas.Canvas, species int) {
	c := box.Box(words.Species(v.w.Model().Species[species])+"(x, t)", v.clock())
	chart, bar := c.Left(c.W - plot.BarWidth)
	v.drawSweep(chart, plot.Margin, 0, species)
	v.w.Scale(species).Bar(bar.Sub(0, 0, bar.W, bar.H-2))
}

// drawSweep draws one side's space-time map and its axes, with margin columns for x.
func (v *liveView) drawSweep(c canvas.Canvas, margin, side, species int) {
	chart, axis := c.Top(c.H - 2)
	labels, area := chart.Left(margin)
	columns, cursor := v.w.Simulation.Tape.Sweep(area.W)
	scale := v.w.Scale(species)
	plot.SpaceAxis(labels)
	plot.Heat(area, func(x int, up float64) float64 {
		if columns[x] == nil || side >= len(columns[x].Sides) || columns[x].Sides[side] == nil {
			return math.NaN()
		}
		return (columns[x].Sides[side][species].At(up) - scale.Centre) / scale.Radius
	})
	area.Sub(cursor, 0, 1, area.H).Fill('┃', c.Accent)
	drawTimeAxis(axis, margin, columns)
	if text, bad := v.w.Seen(side); bad {
		message := area.Sub(0, max(area.H-6, 0)/2, area.W, 6)
		message.Clear()
		message.Centred(text, c.Caution)
	}
}

// drawTimeAxis marks, with a triangle, each column before which something was changed.
func drawTimeAxis(c canvas.Canvas, margin int, columns []*live.Column) {
	times := make([]float64, len(columns))
	c.Set(margin-1, 0, '└', c.Frame)
	for x, column := range columns {
		times[x] = math.NaN()
		c.Set(margin+x, 0, map[bool]rune{true: '┬', false: '─'}[x%plot.TimeTick == 0], c.Frame)
		if column == nil {
			continue
		}
		if times[x] = column.Time; column.Marked {
			c.Set(margin+x, 0, '▲', c.Caution)
		}
	}
	plot.TimeAxis(c.Sub(0, 1, c.W, 1), margin, times)
}

// shownRange holds the colour scales of some species, and so changes as rarely as they do.
func (v *liveView) shownRange(species ...int) plot.Range {
	r := plot.Empty
	for _, i := range species {
		s := v.w.Scale(i)
		low := s.Centre - s.Radius
		if v.w.Model().Species[i].Positive() {
			low = max(low, 0)
		}
		r = r.With(low, s.Centre+s.Radius)
	}
	return r.Rounded()
}

func (v *liveView) allSpecies() []int {
	all := make([]int, len(v.w.Model().Species))
	for i := range all {
		all[i] = i
	}
	return all
}

func (v *liveView) drawSeries(box canvas.Canvas) {
	c := box.Box(words.SeriesTitle(v.w.Model()), v.clock())
	chart, axis := c.Top(c.H - 2)
	columns, cursor := v.w.Simulation.Tape.Sweep(c.W - plot.Margin - plot.BarWidth)
	plot.SpeciesLines(chart, v.w.Model().Species, v.shownRange(v.allSpecies()...), func(species, x int) float64 {
		if columns[x] == nil || columns[x].Sides[0] == nil {
			return math.NaN()
		}
		return columns[x].Sides[0][species].At(0)
	})
	chart.Sub(plot.Margin+cursor, 0, 1, chart.H).Fill('┃', c.Accent)
	drawTimeAxis(axis, plot.Margin, columns)
}

// newest returns the latest column's species, or nil.
func (v *liveView) newest() []live.Slice {
	if column := v.w.Simulation.Tape.Back(0); column != nil {
		return column.Sides[0]
	}
	return nil
}

func (v *liveView) drawProfile(box canvas.Canvas) {
	species := v.w.Scene.Species
	c := box.Box("Profile "+v.w.Model().Species[species].Symbol+"(x)", "")
	chart, axis := c.Sub(0, 0, c.W-1, c.H).Top(c.H - 1)
	curve := plot.SpeciesSeries(c.Theme, species)
	for x, width := 0, chart.W-plot.Margin; x < width && v.newest() != nil; x++ {
		curve.Values = append(curve.Values, v.newest()[species].At(float64(x)/float64(max(width-1, 1))))
	}
	plot.Lines(chart, v.shownRange(species), curve)
	axis.Text(plot.Margin, 0, "0", c.Dim)
	axis.Text((plot.Margin+axis.W)/2-1, 0, "x", c.Plain)
	axis.Right(axis.W, 0, "lπ", c.Dim)
}

func (v *liveView) drawBars(box canvas.Canvas) {
	species := v.w.Scene.Species
	s := v.w.Model().Species[species].Symbol
	c := box.Box("Modes of "+s+" − "+v.w.Scale(species).Name, "")
	sizes := make([]float64, live.Modes)
	if now := v.newest(); now != nil {
		for n, coefficient := range now[species].Modes {
			sizes[n] = math.Abs(float64(coefficient))
		}
		sizes[0] = math.Abs(now[species].Offset - v.w.Simulation.Centre[species])
	}
	plot.Bars(c, sizes, v.w.Simulation.Radius[species])
}

// drawPhase plots the second species against the first, or a lone species
// against its own past.
func (v *liveView) drawPhase(box canvas.Canvas) {
	all, tape := v.w.Model().Species, &v.w.Simulation.Tape
	first := v.w.Scene.Species
	second := (first + 1) % len(all)
	title := all[second].Symbol + " against " + all[first].Symbol
	if second == first {
		title = all[first].Symbol + "(t−τ) against " + all[first].Symbol
	}
	if v.w.Model().HasSpace() {
		title += ", x = 0"
	}
	c := box.Box(title, "")
	a := plot.Axes(c.Inset(), v.shownRange(first), v.shownRange(second), all[first].Symbol)
	x0, y0 := math.NaN(), math.NaN()
	for age := min(v.w.Simulation.Columns, 48); age >= 0; age-- {
		column, before := tape.Back(age), tape.Back(age+1)
		for k := 0; k < live.Substeps && before != nil && column.Sides[0] != nil; k++ {
			x, y := column.Sides[0][first].Left[k], column.Sides[0][second].Left[k]
			if second == first {
				y = tape.Left(first, before.Time+(column.Time-before.Time)*float64(k+1)/live.Substeps-v.w.System().Tau())
			}
			a.Line(x0, y0, x, y, 1, c.Hue(0))
			x0, y0 = x, y
		}
	}
	a.Put(v.w.Simulation.Centre[first], v.w.Simulation.Centre[second], '+', c.Plain)
	a.Put(x0, y0, '●', c.Accent)
}
