package view

import (
	"fmt"

	"taustar/dynamics"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

const orbitName = "orbit"

func init() {
	register(orbitName, Kind{Tab: "Orbit", Moves: true}, func(w *workspace.Workspace) View { return &orbitView{w: w} })
}

// orbitView shows the branches of periodic orbits, and those at the present τ.
type orbitView struct {
	w      *workspace.Workspace
	search orbitSearch
}

func (v *orbitView) hasHopfPoint() bool {
	return v.w.Analysis() != nil && len(v.w.Analysis().Crossings) > 0
}

// limit is the delay up to which branches are traced.
func (v *orbitView) limit() float64 {
	const beyond, shortest = 1.3, 1e-6
	a := v.w.Analysis()
	reach := max(beyond*v.w.Scene.Origin.System.Tau(), beyond*a.Crossings[0].Tau, shortest)
	return chart.DoubledToHold(chart.Ceiling(reach, chart.Fine), a.System.Tau())
}

func (v *orbitView) Sync(_ canvas.Canvas, shown bool) {
	if shown && v.hasHopfPoint() {
		v.search.sync(v.w, v.limit())
	} else {
		v.search.stop()
	}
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
	return plot.Branches(v.w.Analysis().System, v.search.branches, v.limit(), measure, v.seen(measure)...)
}

func (v *orbitView) Hints() []widget.Hint {
	_, other := v.measures()
	return append([]widget.Hint{{Key: "o", Word: "start on an orbit"}, {Key: "t", Word: string(other)}}, variantHint(v.w)...)
}

func (v *orbitView) Commands() []widget.Command {
	return []widget.Command{widget.Bind(widget.Simulation, "o", "o", "start on a periodic orbit", v.chooseOrbit)}
}

func (v *orbitView) Draw(pane canvas.Canvas, f *widget.Frame) {
	if explainMissingAnalysis(v.w, pane, "Orbits") {
		return
	}
	if !v.hasHopfPoint() {
		pane.Box("Orbits", "").Centred("No roots cross the axis as τ changes, so there is no Hopf point for a branch to start from.", pane.Dim)
		return
	}
	c, status := v.chart(), ""
	if v.search.tracing.Busy {
		status = "tracing…"
	}
	if pane.H < roomyHeight {
		inside := pane.Box(c.Title, status).Inset()
		branches, summary := inside.Top(inside.H - 2)
		v.drawBranches(branches, c, f)
		v.paintOrbitsHere(summary, false)
		return
	}
	box, text := pane.Top(pane.H - min(pane.H/3, 12))
	v.drawBranches(box.Box(c.Title, status).Inset(), c, f)
	inside := text.Box("At τ = "+words.Number(v.w.Analysis().System.Tau(), 8), "o starts the simulation on one").Inset()
	f.Scrolled(text, inside, func(c canvas.Canvas) int {
		y := v.paintOrbitsHere(c, true) + 1
		for _, b := range v.search.branches {
			y = c.Paragraph(y, words.Branch(b, v.w.Model()), c.Dim)
		}
		return y
	})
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
	return []chart.Point{{X: v.w.Analysis().System.Tau(), Y: measure.Of(o.Amplitude, o.Period)}}
}

func (v *orbitView) drawBranches(inside canvas.Canvas, c chart.Chart, f *widget.Frame) {
	if err := v.search.tracing.Err; err != nil {
		inside.Centred(words.Sentence(err), inside.Caution)
		return
	}
	area := terminal.Draw(inside, c, terminal.Roomy(inside))
	f.OnClick(area.Canvas, func(column, _ int) {
		v.w.SetNear(workspace.Value{Parameter: v.w.Delay(), Value: area.Point(column, 0).X})
	})
}

func (v *orbitView) paintOrbitsHere(c canvas.Canvas, multipliers bool) (y int) {
	s := &v.search
	switch {
	case s.pending():
		return c.Paragraph(0, "Solving for the orbits at this τ…", c.Dim)
	case s.solving.Err != nil:
		y = c.Paragraph(0, words.Sentence(s.solving.Err), c.Caution)
	case len(s.here) == 0:
		return c.Paragraph(0, words.NoOrbit(s.branches), c.Dim)
	}
	for i, o := range s.here {
		text := words.Orbit(o, v.w.Model(), 4)
		if hidden := len(s.here) - i - 1; y == c.H-1 && hidden > 0 && !multipliers {
			text = fmt.Sprintf("%s, period %s; %d more: o", words.OrbitName(o, v.w.Model()), words.Number(o.Period, 4), hidden)
		}
		c.Text(0, y, text, terminal.Style(c.Theme, plot.BranchInk(o.Mode, o.Lopsided)))
		y++
		if multipliers {
			c.Text(2, y, words.Multipliers(o, 4, 4), c.Plain)
			y++
		}
	}
	return y
}

// chooseOrbit starts the simulation on an orbit, and turns to watch it.
func (v *orbitView) chooseOrbit() {
	w := v.w
	switch {
	case w.Scene.Preset.View != orbitName:
		w.SetView(orbitName)
		w.Say("Press o again to choose among the orbits at this τ.")
		return
	case v.hasHopfPoint() && v.search.pending():
		w.Refuse("The orbits at this τ are still being solved for. Try again in a moment.")
		return
	case !v.hasHopfPoint() || len(v.search.here) == 0:
		w.Refuse("There is no orbit at this τ to start on. Move τ under a branch.")
		return
	}
	var choices []widget.Choice
	for _, o := range v.search.here {
		name := words.OrbitName(o, w.Model())
		choices = append(choices, widget.Choice{Name: name, About: words.OrbitSize(o, 4), Take: func() {
			w.Restart()
			w.Scene.Orbit, w.Scene.Paused = o, false
			w.SetView(scene.HomeView())
			w.Say("Started a hair off the orbit (" + name + "). r goes back to the history.")
		}})
	}
	w.Dialog = widget.NewPicker("Start on an orbit", choices, 0)
}

func (v *orbitView) Export() (Export, error) {
	if !v.hasHopfPoint() || len(v.search.branches) == 0 {
		return Export{}, errNotDrawn
	}
	return figureOf(v.w.Present(), []chart.Chart{v.chart()}, dynamics.Delay), nil
}
