package view

import (
	"fmt"
	"io"

	"taustar/dynamics"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
	"taustar/tui/report"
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
	return plot.DoubledToHold(plot.Ceiling(reach, plot.Fine), a.System.Tau())
}

func (v *orbitView) Sync(_ canvas.Canvas, shown bool) {
	if shown && v.hasHopfPoint() {
		v.search.sync(v.w, v.limit())
	} else {
		v.search.stop()
	}
}

func (v *orbitView) Turn() { v.w.Scene.Panel++ }

func (v *orbitView) showsPeriods() bool { return v.w.Scene.Panel%2 == 1 }

func (v *orbitView) Hints() []widget.Hint {
	other := "period"
	if v.showsPeriods() {
		other = "amplitude"
	}
	return append([]widget.Hint{{Key: "o", Word: "start on an orbit"}, {Key: "t", Word: other}}, variantHint(v.w)...)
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
	title, status := "Amplitude against τ", ""
	if v.showsPeriods() {
		title = "Period against τ"
	}
	if v.search.tracing.Busy {
		status = "tracing…"
	}
	if pane.H < roomyHeight {
		inside := pane.Box(title, status).Inset()
		branches, summary := inside.Top(inside.H - 2)
		v.drawBranches(branches, f)
		v.paintOrbitsHere(summary, false)
		return
	}
	box, text := pane.Top(pane.H - min(pane.H/3, 12))
	v.drawBranches(box.Box(title, status).Inset(), f)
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
func (v *orbitView) seen() *[2]float64 {
	s, τ := &v.w.Simulation, v.w.Analysis().System.Tau()
	if !s.Current || len(s.Frame.Sides) == 0 {
		return nil
	}
	switch o := s.Frame.Sides[0].Outcome; {
	case o.Pattern == dynamics.Periodic && v.showsPeriods():
		return &[2]float64{τ, o.Period}
	case o.Pattern == dynamics.Periodic, o.Pattern == dynamics.Equilibrium && !v.showsPeriods():
		return &[2]float64{τ, o.Amplitude}
	}
	return nil
}

func (v *orbitView) drawBranches(c canvas.Canvas, f *widget.Frame) {
	if err := v.search.tracing.Err; err != nil {
		c.Centred(words.Sentence(err), c.Caution)
		return
	}
	area := plot.Branches(c, v.w.Analysis(), v.search.branches, v.limit(), v.showsPeriods(), v.seen())
	f.OnClick(area.Canvas, func(column, _ int) {
		τ, _ := area.Point(column, 0)
		v.w.SetNear(workspace.Value{Parameter: v.w.Delay(), Value: τ})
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
		c.Text(0, y, text, c.Hue(plot.BranchHue(o.Mode, o.Lopsided)))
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
	p, branches := v.w.Present(), v.search.branches
	return Export{Write: func(w io.Writer, extension string) error { return report.OrbitFigure(p, branches).Write(w, extension) }}, nil
}
