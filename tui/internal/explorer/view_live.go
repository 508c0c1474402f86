package explorer

import (
	"math"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/live"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/words"
)

// sidebarWidth is that of the profile, bars and phase portrait beside the maps,
// or 0 if there is no room for them.
func (m *Model) sidebarWidth() int {
	if width := m.width - m.panelWidth(); width >= 80 && m.height >= 30 && m.view() != compareView && m.model().HasSpace() {
		return min(width*3/10+2, 48)
	}
	return 0
}

// mapColumns is how many columns of the simulation are on screen.
func (m *Model) mapColumns() int {
	width := m.width - m.panelWidth() - m.sidebarWidth() - 2 - plot.BarWidth
	if m.view() == compareView {
		return max((width-2-spaceMargin)/2, 0)
	}
	return max(width-plot.Margin, 0)
}

func (m *Model) drawLive(c canvas.Canvas) {
	if equations := m.model().Equations(m.system().Local()); c.H >= 32+len(equations) {
		var box canvas.Canvas
		box, c = c.Top(len(equations) + 2)
		inside := box.Box("Equations", m.meanNote()).Inset()
		for y, equation := range equations {
			inside.Text(0, y, equation, c.Plain)
		}
	}
	main, sidebar := c.Left(c.W - m.sidebarWidth())
	species, count := m.scene.Species, len(m.model().Species)
	firstMap := func(c canvas.Canvas) { m.drawMap(c, species) }
	secondMap := func(c canvas.Canvas) { m.drawMap(c, (species+1)%count) }
	details := []func(canvas.Canvas){m.drawProfile, m.drawBars, m.drawPhase}
	var pages [][]func(canvas.Canvas)
	switch {
	case !m.model().HasSpace():
		if details, pages = details[2:], [][]func(canvas.Canvas){{m.drawSeries}}; c.H >= 26 {
			pages = [][]func(canvas.Canvas){{m.drawSeries, m.drawPhase}, {m.drawSeries}}
		}
	case c.H >= 30 && count > 1:
		pages = [][]func(canvas.Canvas){{firstMap, secondMap, m.drawSeries}, {firstMap}, {m.drawSeries}}
	case c.H >= 22:
		pages = [][]func(canvas.Canvas){{firstMap, m.drawSeries}, {firstMap}, {m.drawSeries}}
	default:
		pages = [][]func(canvas.Canvas){{firstMap}, {m.drawSeries}}
	}
	if sidebar.W > 0 {
		stack(sidebar, details)
	} else {
		for _, detail := range details {
			pages = append(pages, []func(canvas.Canvas){detail})
		}
	}
	stack(main, pages[m.scene.Panel%len(pages)])
	main.Footnote(m.scene.Preset.Source)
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

func (m *Model) meanNote() string {
	if m.model().HasMean() && !m.system().Local() && !m.ASCII {
		return "⟨ ⟩: mean over x"
	}
	return ""
}

func (m *Model) clock() string {
	return "t = " + words.Number(m.sim.frame.Time, max(3, int(math.Log10(max(m.sim.frame.Time, 1)))+1))
}

func (m *Model) drawMap(box canvas.Canvas, species int) {
	c := box.Box(words.Species(m.model().Species[species])+"(x, t)", m.clock())
	chart, bar := c.Left(c.W - plot.BarWidth)
	m.drawSweep(chart, plot.Margin, 0, species)
	m.scale(species).Bar(bar.Sub(0, 0, bar.W, bar.H-2))
}

// drawSweep draws one side's space-time map and its axes, with margin columns for x.
func (m *Model) drawSweep(c canvas.Canvas, margin, side, species int) {
	chart, axis := c.Top(c.H - 2)
	labels, area := chart.Left(margin)
	columns, cursor := m.sim.tape.Sweep(area.W)
	scale := m.scale(species)
	plot.SpaceAxis(labels)
	plot.Heat(area, func(x int, up float64) float64 {
		if columns[x] == nil || side >= len(columns[x].Sides) || columns[x].Sides[side] == nil {
			return math.NaN()
		}
		return (columns[x].Sides[side][species].At(up) - scale.Centre) / scale.Radius
	})
	area.Sub(cursor, 0, 1, area.H).Fill('┃', c.Accent)
	drawTimeAxis(axis, margin, columns)
	if text, bad := m.seen(side); bad {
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
func (m *Model) shownRange(species ...int) plot.Range {
	r := plot.Empty
	for _, i := range species {
		s := m.scale(i)
		low := s.Centre - s.Radius
		if m.model().Species[i].Positive() {
			low = max(low, 0)
		}
		r = r.With(low, s.Centre+s.Radius)
	}
	return r.Rounded()
}

func (m *Model) allSpecies() []int {
	all := make([]int, len(m.model().Species))
	for i := range all {
		all[i] = i
	}
	return all
}

func (m *Model) drawSeries(box canvas.Canvas) {
	c := box.Box(words.SeriesTitle(m.model()), m.clock())
	chart, axis := c.Top(c.H - 2)
	columns, cursor := m.sim.tape.Sweep(c.W - plot.Margin - plot.BarWidth)
	plot.SpeciesLines(chart, m.model().Species, m.shownRange(m.allSpecies()...), func(species, x int) float64 {
		if columns[x] == nil || columns[x].Sides[0] == nil {
			return math.NaN()
		}
		return columns[x].Sides[0][species].At(0)
	})
	chart.Sub(plot.Margin+cursor, 0, 1, chart.H).Fill('┃', c.Accent)
	drawTimeAxis(axis, plot.Margin, columns)
}

// newest returns the latest column's species, or nil.
func (m *Model) newest() []live.Slice {
	if column := m.sim.tape.Back(0); column != nil {
		return column.Sides[0]
	}
	return nil
}

func (m *Model) drawProfile(box canvas.Canvas) {
	species := m.scene.Species
	c := box.Box("Profile "+m.model().Species[species].Symbol+"(x)", "")
	chart, axis := c.Sub(0, 0, c.W-1, c.H).Top(c.H - 1)
	curve := plot.SpeciesSeries(c.Theme, species)
	for x, width := 0, chart.W-plot.Margin; x < width && m.newest() != nil; x++ {
		curve.Values = append(curve.Values, m.newest()[species].At(float64(x)/float64(max(width-1, 1))))
	}
	plot.Lines(chart, m.shownRange(species), curve)
	axis.Text(plot.Margin, 0, "0", c.Dim)
	axis.Text((plot.Margin+axis.W)/2-1, 0, "x", c.Plain)
	axis.Right(axis.W, 0, "lπ", c.Dim)
}

func (m *Model) drawBars(box canvas.Canvas) {
	species := m.scene.Species
	s := m.model().Species[species].Symbol
	c := box.Box("Modes of "+s+" − "+m.scale(species).Name, "")
	sizes := make([]float64, live.Modes)
	if now := m.newest(); now != nil {
		for n, coefficient := range now[species].Modes {
			sizes[n] = math.Abs(float64(coefficient))
		}
		sizes[0] = math.Abs(now[species].Offset - m.sim.centre[species])
	}
	plot.Bars(c, sizes, m.sim.radius[species])
}

// drawPhase plots the second species against the first, or a lone species
// against its own past.
func (m *Model) drawPhase(box canvas.Canvas) {
	all, tape := m.model().Species, &m.sim.tape
	first := m.scene.Species
	second := (first + 1) % len(all)
	title := all[second].Symbol + " against " + all[first].Symbol
	if second == first {
		title = all[first].Symbol + "(t−τ) against " + all[first].Symbol
	}
	if m.model().HasSpace() {
		title += ", x = 0"
	}
	c := box.Box(title, "")
	a := plot.Axes(c.Inset(), m.shownRange(first), m.shownRange(second), all[first].Symbol)
	x0, y0 := math.NaN(), math.NaN()
	for age := min(m.mapColumns(), 48); age >= 0; age-- {
		column, before := tape.Back(age), tape.Back(age+1)
		for k := 0; k < live.Substeps && before != nil && column.Sides[0] != nil; k++ {
			x, y := column.Sides[0][first].Left[k], column.Sides[0][second].Left[k]
			if second == first {
				y = tape.Left(first, before.Time+(column.Time-before.Time)*float64(k+1)/live.Substeps-m.sim.system.Tau())
			}
			a.Line(x0, y0, x, y, 1, c.Hue(0))
			x0, y0 = x, y
		}
	}
	a.Put(m.sim.centre[first], m.sim.centre[second], '+', c.Plain)
	a.Put(x0, y0, '●', c.Accent)
}
