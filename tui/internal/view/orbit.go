package view

import (
	"cmp"
	"fmt"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/internal/names"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

const (
	orbitName   = "orbit"
	noParameter = "This model has no parameter for a branch of orbits to follow."
)

func init() {
	register(orbitName, Kind{Tab: "Orbit", Moves: true}, func(w *workspace.Workspace) View { return &orbitView{w: w} })
}

// orbitView shows the branches of periodic orbits, along the chosen parameter, and
// those at its present value.
type orbitView struct {
	w      *workspace.Workspace
	search orbitSearch
}

// value is the chosen parameter's, in the findings.
func (v *orbitView) value() float64 { return v.w.Findings.Preset.System.Value(v.w.Chosen) }

// span is the range of the chosen parameter. That of the delay has no ends.
func (v *orbitView) span() bifurcation.Span {
	if v.followsDelay() {
		return bifurcation.Span{Parameter: v.w.ChosenParameter().Name}
	}
	return v.w.SliderSpan(v.w.Chosen)
}

func (v *orbitView) followsDelay() bool { return !v.w.FollowsPath() }

// canSearch holds along a span even where the equilibrium is absent, as it may be present elsewhere.
func (v *orbitView) canSearch() bool {
	if len(v.w.Model().Parameters) == 0 {
		return false
	}
	return v.w.Analysis() != nil || (!v.followsDelay() && v.w.Findings.Variants != nil)
}

// limit is the delay up to which branches are traced.
func (v *orbitView) limit() float64 {
	const beyond, shortest = 1.3, 1e-6
	a := v.w.Analysis()
	reach := max(beyond*v.w.Scene.Origin.System.Tau(), beyond*a.Crossings[0].Tau, shortest)
	return chart.DoubledToHold(chart.Ceiling(reach, chart.Fine), a.System.Tau())
}

func (v *orbitView) Sync(_ canvas.Canvas, shown bool) {
	s := &v.search
	switch {
	case !shown:
		s.stop()
	case !v.canSearch():
		s.stop()
		s.drop()
	case !v.followsDelay():
		v.syncPath()
	case len(v.w.Analysis().Crossings) > 0:
		s.alongDelay(v.w, v.limit())
	default:
		s.advise(v.w, v.w.ChosenParameter().Name)
	}
}

// syncPath keeps the branches of the chosen parameter while a slow study is under way.
func (v *orbitView) syncPath() {
	v.w.Events.Require()
	held := v.search.branches
	path := v.w.Events.Path()
	if path != nil {
		v.search.alongPath(v.w, path, v.value())
	} else if !v.w.Findings.Stale || len(held) == 0 || held[0].Hopf.Parameter != v.w.ChosenParameter().Name {
		v.search.drop()
	}
}

// failure says why the branches are missing, or were cut short.
func (v *orbitView) failure() error {
	if !v.followsDelay() && v.w.Events.Path() == nil {
		return v.w.Events.Err()
	}
	return v.search.tracing.Err
}

func (v *orbitView) Turn() { v.w.Scene.Panel++ }

// measures returns what is plotted, and what t turns to.
func (v *orbitView) measures() (shown, other plot.Measure) {
	if v.w.Scene.Panel%2 == 1 {
		return plot.Period, plot.Amplitude
	}
	return plot.Amplitude, plot.Period
}

func (v *orbitView) chart() chart.Chart {
	measure, _ := v.measures()
	system := v.w.Findings.Preset.System
	if v.followsDelay() {
		return plot.Branches(system, v.search.branches, v.limit(), measure, v.seen(measure)...)
	}
	return plot.BranchesAlong(system, v.w.ChosenParameter().Name, v.search.branches, measure, v.seen(measure)...)
}

func (v *orbitView) Hints() []widget.Hint {
	_, other := v.measures()
	return append([]widget.Hint{{Key: "o", Word: "start on an orbit"}, {Key: "t", Word: string(other)}}, variantHint(v.w)...)
}

func (v *orbitView) Commands() []widget.Command {
	return []widget.Command{widget.Bind(widget.Simulation, "o", "o", "start on a periodic orbit", v.chooseOrbit)}
}

func (v *orbitView) Draw(pane canvas.Canvas, f *widget.Frame) {
	switch {
	case !v.canSearch():
		if !explainMissingAnalysis(v.w, pane, "Orbits") {
			pane.Box("Orbits", "").Centred(noParameter, pane.Dim)
		}
		return
	case v.search.barren:
		pane.Box("Orbits", v.search.advising.Status("")).Centred(v.noBranch(), pane.Dim)
		return
	}
	c, status := v.chart(), ""
	if !v.search.tracing.Fresh && v.failure() == nil {
		status = "tracing…"
	} else if v.search.tracing.Busy {
		status = fmt.Sprintf("tracing… %.0f%%", 100*v.search.traced)
	}
	const summaryRows, mostTextRows = 2, 12
	if pane.H < roomyHeight {
		inside := pane.Box(c.Title, status).Inset()
		branches, summary := inside.Top(inside.H - summaryRows)
		v.drawBranches(branches, c, f)
		v.paintOrbitsHere(summary, false)
		return
	}
	box, text := pane.Top(pane.H - min(pane.H/3, mostTextRows))
	v.drawBranches(box.Box(c.Title, status).Inset(), c, f)
	inside := text.Box("At "+v.w.ChosenParameter().Symbol+" = "+words.Number(v.value(), 8), "o starts the simulation on one").Inset()
	f.Scrolled(text, inside, func(c canvas.Canvas) int {
		y := v.paintOrbitsHere(c, true) + 1
		for _, b := range v.search.branches {
			y = c.Paragraph(y, words.Branch(b, v.w.Model()), c.Dim)
		}
		return y
	})
}

// noBranch says where no Hopf point was found, and which parameter has one.
func (v *orbitView) noBranch() string {
	s, text := &v.search, words.NoBranch(v.w.Analysis(), v.span())
	if !s.advising.Fresh || len(s.leads) == 0 {
		return text
	}
	return text + " " + words.Leads(s.leads) + " Choose " + names.Symbol(s.leads[0].Parameter) + " with ↑↓ to follow it."
}

// seen returns the simulation's own amplitude or period, if it has one.
func (v *orbitView) seen(measure plot.Measure) []chart.Point {
	s := &v.w.Simulation
	if !s.Current || len(s.Frame.Sides) == 0 {
		return nil
	}
	o := s.Frame.Sides[0].Outcome
	if o.Pattern != dynamics.Periodic && (o.Pattern != dynamics.Equilibrium || measure != plot.Amplitude) {
		return nil
	}
	return []chart.Point{{X: v.value(), Y: measure.Of(o.Amplitude, o.Period)}}
}

func (v *orbitView) drawBranches(inside canvas.Canvas, c chart.Chart, f *widget.Frame) {
	err := v.failure()
	if err != nil && len(v.search.branches) == 0 {
		inside.Centred(words.Sentence(err), inside.Caution)
		return
	}
	area := terminal.Draw(inside, c, terminal.Roomy(inside))
	f.OnClick(area.Canvas, func(column, _ int) {
		v.w.SetNear(workspace.Value{Parameter: v.w.Chosen, Value: area.Point(column, 0).X})
	})
}

func (v *orbitView) paintOrbitsHere(c canvas.Canvas, multipliers bool) (y int) {
	s := &v.search
	switch {
	case len(s.branches) == 0 && v.failure() != nil:
		return 0
	case s.pending():
		return c.Paragraph(0, "Solving for the orbits at this "+v.w.ChosenParameter().Symbol+"…", c.Dim)
	case len(s.branches) == 0:
		return c.Paragraph(0, words.NoBranch(v.w.Analysis(), v.span()), c.Dim)
	case !v.followsDelay() && !v.span().Holds(v.value()):
		return c.Paragraph(0, "This "+v.w.ChosenParameter().Symbol+" lies beyond its slider, where the branches end.", c.Dim)
	case s.solving.Err != nil || v.failure() != nil:
		y = c.Paragraph(0, words.Sentence(cmp.Or(s.solving.Err, v.failure())), c.Caution)
	case len(s.here) == 0:
		return c.Paragraph(0, words.NoOrbit(s.branches, v.value()), c.Dim)
	}
	for i, o := range s.here {
		text := words.Orbit(o, v.w.Model(), 4)
		hidden := len(s.here) - i - 1
		if y == c.H-1 && hidden > 0 && !multipliers {
			text = fmt.Sprintf("%s, period %s; %d more: o", words.OrbitName(o, v.w.Model()), words.Number(o.Period, 4), hidden)
		}
		c.Text(0, y, text, terminal.Style(c.Theme, plot.BranchInk(o.Mode, o.Lopsided)))
		y++
		if multipliers {
			const indent, listed = 2, 4
			c.Text(indent, y, words.Multipliers(o, listed, 4), c.Plain)
			y++
		}
	}
	return y
}

func (v *orbitView) Export() (Export, error) {
	if len(v.search.branches) == 0 {
		return Export{}, errNotDrawn
	}
	return figureOf(v.w.Present(), []chart.Chart{v.chart()}, v.w.ChosenParameter().Name), nil
}
