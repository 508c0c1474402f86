package view

import (
	"slices"
	"strings"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

const liveTab = "Live"

func init() {
	register("live", Kind{Tab: liveTab, Moves: true}, func(w *workspace.Workspace) View { return &liveView{w: w} })
}

// liveView shows the simulation.
type liveView struct {
	w       *workspace.Workspace
	picture picture
}

// livePage is one of the view's plots, which t turns through.
type livePage string

const (
	overview    livePage = "overview"
	twoMaps     livePage = "maps"
	seriesPage  livePage = "series"
	profilePage livePage = "profile"
	sizesPage   livePage = "mode-sizes"
	phasePage   livePage = "phase"
)

func (v *liveView) page() livePage {
	pages := []livePage{overview, seriesPage, profilePage, sizesPage, phasePage, twoMaps}
	model := v.w.Model()
	switch {
	case !model.HasSpace():
		pages = []livePage{seriesPage, phasePage}
	case len(model.Species) == 1:
		pages = pages[:len(pages)-1]
	}
	return pages[v.w.Scene.Panel%len(pages)]
}

func (v *liveView) Sync(pane canvas.Canvas, shown bool) {
	if shown || v.w.Scene.Paused { // the cursor's keys need its columns
		syncPictures(v.w, runColumns(pane.W), &v.picture)
	}
}

func (v *liveView) Turn() { v.w.Scene.Panel++ }

func (v *liveView) Hints() []widget.Hint {
	var cursor, compare, pause []widget.Hint
	if !v.w.Scene.Paused {
		pause = []widget.Hint{{Key: "space", Word: "pause"}}
	} else if v.w.Model().HasSpace() {
		cursor = []widget.Hint{{Key: "< >", Word: "time"}, {Key: "J K", Word: "place"}, {Key: "D", Word: "patch"}}
	}
	if v.w.Model().HasMean() {
		compare = []widget.Hint{{Key: "c", Word: "compare"}}
	}
	return slices.Concat(cursor, magnifyHint(v.w, &v.picture), []widget.Hint{wholeRunHint(v.w), {Key: "t", Word: "plots"}}, compare,
		[]widget.Hint{{Key: "f", Word: "skip"}}, variantHint(v.w), []widget.Hint{{Key: "d", Word: "disturb"}}, pause)
}

func (v *liveView) Commands() []widget.Command {
	return append(cursorKeys{v.w, &v.picture}.commands(), widget.Bind(widget.Simulation, magnifyKey, magnifyKey, "magnify a small motion, or stop", v.magnify))
}

const magnifyKey = "M"

func (v *liveView) magnify() {
	if kinds[v.w.Scene.Preset.View].Tab != liveTab {
		v.w.Refuse("Only the Live view's run can be magnified. Press 1 for that.")
		return
	}
	v.w.Scene.Magnified = !v.w.Scene.Magnified
}

// detail returns the chart of a page that has no time axis.
func (v *liveView) detail(run *plot.Run, page livePage) (c chart.Chart, ok bool) {
	species := v.w.Scene.Species
	switch page {
	case profilePage:
		return run.Profile(species), true
	case sizesPage:
		return run.ModeSizes(species, v.picture.side.Modes[species][:]), true
	case phasePage:
		return run.Phase(species), true
	}
	return c, false
}

// bands returns the charts of a page that has a time axis, to fill so many rows.
// In the overview, the map takes mapRows of them.
func (v *liveView) bands(run *plot.Run, rows, mapRows int) (bands []band) {
	species, pairs := v.w.Scene.Species, run.Pairs(v.w.Scene.Species)
	switch v.page() {
	case overview:
		return []band{{run.SpaceTime(species), mapRows, species}, {run.Series(pairs[0]...), rows - mapRows, -1}}
	case twoMaps:
		for _, each := range pairs[0] {
			bands = append(bands, band{Chart: run.SpaceTime(each), species: each})
		}
	default:
		for _, pair := range pairs {
			bands = append(bands, band{Chart: run.Series(pair...), species: -1})
		}
	}
	for i := range bands {
		bands[i].rows = (rows + len(bands) - 1 - i) / len(bands)
	}
	return bands
}

func (v *liveView) Draw(pane canvas.Canvas, f *widget.Frame) {
	p := &v.picture
	if !p.shown {
		runBox{v.w, p, f}.explain(pane.Box("Simulation", ""), 0)
		return
	}
	if c, ok := v.detail(&p.Run, v.page()); ok {
		inside := pane.Box(fittedTitle(pane, c.Title), p.clock())
		terminal.Draw(inside.Inset(), c, terminal.Layout{AxisRows: 2})
		runBox{v.w, p, f}.explain(inside, 0)
		return
	}
	lines := v.equations(pane.H)
	rows, details := shareRows(pane.H, len(lines)), []livePage{phasePage, profilePage, sizesPage}
	switch {
	case f.FullScreen:
		rows = liveRows{spaceTime: (pane.H - runBoxRows) * 2 / 3}
	case !v.w.Model().HasSpace() && rows.details > 0:
		rows.details, details = (pane.H-rows.equations)*2/5, details[:1]
	case v.page() != overview:
		rows = liveRows{}
	}
	equations, rest := pane.Top(rows.equations)
	box, under := rest.Top(rest.H - rows.details)
	if equations.H > 0 {
		v.drawEquations(equations, lines)
	}
	v.drawRun(box, rows.spaceTime, f)
	if under.H > 0 {
		v.drawDetails(under, details)
	}
}

// equations writes the definitions out where a pane has no rows for them.
func (v *liveView) equations(height int) []string {
	model, local := v.w.Model(), v.w.System().Local()
	lines := model.WrittenEquations(local)
	if len(lines) > len(model.Species) && shareRows(height, len(lines)).equations == 0 && shareRows(height, len(model.Species)).equations > 0 {
		return model.Equations(local)
	}
	return lines
}

func (v *liveView) drawEquations(box canvas.Canvas, lines []string) {
	inside := box.Box("Equations", meanNote(v.w, box.Theme)).Inset()
	for y, equation := range lines {
		inside.Text(0, y, equation, box.Plain)
	}
}

func (v *liveView) drawRun(box canvas.Canvas, mapRows int, f *widget.Frame) {
	p, species := &v.picture, v.w.Scene.Species
	bands := v.bands(&p.Run, box.H-runBoxRows, mapRows)
	title := bands[0].Title
	if v.page() == twoMaps {
		title += " above " + bands[1].Title
		if box.Width(title) > box.W-canvas.BoxMargins {
			all := v.w.Model().Species
			title = p.Titled(words.Species(all[species]) + " above " + words.Species(all[bands[1].species]))
		}
	}
	room, remark := box.W-box.Width(title)-canvas.BoxMargins, p.faintNote(species)
	notes := []string{words.Heading(remark, p.clock()), remark, p.clock()}
	if remark == "" {
		notes = []string{words.Heading(p.lag(species), p.clock()), p.clock()}
	}
	inside := box.Box(title, words.Longest(room, notes...))
	drawing := runBox{v.w, p, f}
	readOut := drawing.draw(inside, bands, true)
	drawing.explain(inside, 0)
	if readOut != "" {
		box.Footnote(readOut)
		return
	}

	edge, x := box.Inset().Sub(0, box.H-1, box.W, 1), 0
	for _, each := range bands {
		if each.species < 0 {
			x = terminal.AxisKeys(edge, x, each.Chart, terminal.Layout{})
		}
	}
	if place := p.SeriesPlace(); v.page() == overview && x+box.Width(place) < edge.W {
		x = edge.Text(x, 0, place+" ", box.Dim)
	}
	if v.w.Model() == v.w.Scene.Origin.Model.Model { // or else the equations are no longer the source's
		box.Footnote(words.Longest(box.W-x-canvas.BoxMargins, v.w.Scene.Preset.Source, ""))
	}
}

// fittedTitle leaves off the last clause of a title that is too long for a box.
func fittedTitle(box canvas.Canvas, title string) string {
	const around = 6 // the corners, and a little of the edge and a space at each side
	if end := strings.LastIndexAny(title, ",:"); end > 0 && box.Width(title) > box.W-around {
		return fittedTitle(box, title[:end])
	}
	return title
}

func (v *liveView) drawDetails(row canvas.Canvas, pages []livePage) {
	const narrowest = 27
	pages = pages[:min(len(pages), max(row.W/narrowest, 1))]
	for i, page := range pages {
		var box canvas.Canvas
		box, row = row.Left(row.W / (len(pages) - i))
		c, _ := v.detail(&v.picture.Run, page)
		terminal.Draw(box.Box(fittedTitle(box, c.Title), "").Inset(), c, terminal.Layout{AxisRows: 1})
	}
}

func (v *liveView) Export() (Export, error) {
	runs, err := forFigure(&v.picture)
	if err != nil {
		return Export{}, err
	}
	run := runs[0]
	var charts []chart.Chart
	if c, ok := v.detail(run, v.page()); ok {
		c.Title = words.Heading(c.Title, v.picture.clock())
		charts = append(charts, c)
	} else {
		for _, b := range v.bands(run, 0, 0) {
			charts = append(charts, b.Chart)
		}
	}
	file := figureOf(v.w.Present(), charts)
	if v.page() != overview {
		file.Name = string(v.page())
	}
	return file, nil
}
