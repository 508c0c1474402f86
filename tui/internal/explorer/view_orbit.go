package explorer

import (
	"context"
	"fmt"
	"strings"
	"time"

	"taustar/bifurcation/orbit"
	"taustar/dynamics"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/words"
)

type orbitResult struct {
	tracing  job
	branches []orbit.Branch
	// solving finds the orbits at the present τ.
	solving job
	here    []*orbit.Orbit
}

// orbitLimit is the delay up to which branches are traced.
func (m *Model) orbitLimit() float64 {
	reach := max(1.3*m.scene.Origin.System.Tau(), 1.3*m.analysis().Crossings[0].Tau, 1e-6)
	return doubledToHold(plot.Ceiling(reach, plot.Fine), m.findings.Preset.System.Tau())
}

func (m *Model) branches() []orbit.Branch {
	if !m.orbits.tracing.fresh || m.analysis() == nil || len(m.analysis().Crossings) == 0 {
		return nil
	}
	return m.orbits.branches
}

func (m *Model) syncOrbits() {
	o, a := &m.orbits, m.analysis()
	if m.view() != orbitView || a == nil || len(a.Crossings) == 0 {
		m.want(&o.tracing, "", nil)
		m.want(&o.solving, "", nil)
		return
	}
	limit, τ := m.orbitLimit(), a.System.Tau()
	var tracer *orbit.Tracer
	var trace stage
	trace = func(ctx context.Context) (func(), stage) {
		var err error
		if tracer == nil {
			if tracer, err = orbit.NewTracer(a, orbit.Modes(a, limit), limit); err != nil {
				return func() { o.branches, o.tracing.err = nil, err }, nil
			}
		}
		next, start := trace, time.Now()
		for next != nil && time.Since(start) < m.Share.FrameInterval() {
			if !tracer.Step(ctx) {
				next = nil
			}
		}
		branches := tracer.Branches()
		return func() { o.branches = branches }, next
	}
	m.want(&o.tracing, fmt.Sprint(scene.SettingKey(m.findings.Preset, dynamics.Delay), limit), trace)

	branches, passes := m.branches(), 0
	for _, b := range branches {
		for i := 1; i < len(b.Orbits); i++ {
			if (b.Orbits[i-1].Tau-τ)*(b.Orbits[i].Tau-τ) <= 0 {
				passes++
			}
		}
	}
	m.want(&o.solving, fmt.Sprint(o.tracing.key, τ, passes), func(ctx context.Context) (func(), stage) {
		here, err := orbit.At(ctx, branches, τ)
		return func() { o.here, o.solving.err = here, err }, nil
	})
}

func (m *Model) drawOrbits(c canvas.Canvas) {
	if m.withoutAnalysis(c, "Orbits") {
		return
	}
	a, o := m.analysis(), &m.orbits
	if len(a.Crossings) == 0 {
		c.Box("Orbits", "").Centred("No roots cross the axis as τ changes, so there is no Hopf point for a branch to start from.", c.Dim)
		return
	}
	periods, title := m.scene.Panel%2 == 1, "Amplitude against τ"
	if periods {
		title = "Period against τ"
	}
	box, text := c.Top(c.H - min(c.H/3, 12))
	if c.H < 24 {
		box = c
	}
	status := ""
	if o.tracing.busy {
		status = "tracing…"
	}
	inside := box.Box(title, status).Inset()
	if c.H < 24 {
		inside, text = inside.Top(inside.H - 2)
		m.paintOrbitsHere(text, false)
	} else {
		scrolled(text, text.Box("At τ = "+words.Number(a.System.Tau(), 8), "o starts the simulation on one").Inset(), &m.scroll, func(c canvas.Canvas) int {
			y := m.paintOrbitsHere(c, true) + 1
			for _, b := range m.branches() {
				y = c.Paragraph(y, words.Branch(b, m.model()), c.Dim)
			}
			return y
		})
	}
	if o.tracing.err != nil {
		inside.Centred(sentence(o.tracing.err), c.Caution)
		return
	}
	τ := a.System.Tau()
	var seen *[2]float64
	if sides := m.sim.frame.Sides; m.sim.current && len(sides) > 0 && sides[0].Outcome.Pattern == dynamics.Periodic {
		if seen = &[2]float64{τ, sides[0].Outcome.Amplitude}; periods {
			seen[1] = sides[0].Outcome.Period
		}
	} else if m.sim.current && len(sides) > 0 && sides[0].Outcome.Pattern == dynamics.Equilibrium && !periods {
		seen = &[2]float64{τ, sides[0].Outcome.Amplitude}
	}
	area := plot.Branches(inside, a, m.branches(), m.orbitLimit(), periods, seen)
	m.button(area.Canvas, func(column, _ int) {
		delay, _ := m.model().FindParameter(dynamics.Delay)
		τ, _ := area.Point(column, 0)
		m.point(delay, τ)
	})
}

func (m *Model) paintOrbitsHere(c canvas.Canvas, multipliers bool) (y int) {
	o := &m.orbits
	switch {
	case !o.solving.fresh || (len(o.here) == 0 && o.tracing.busy):
		return c.Paragraph(0, "Solving for the orbits at this τ…", c.Dim)
	case o.solving.err != nil:
		y = c.Paragraph(0, sentence(o.solving.err), c.Caution)
	case len(o.here) == 0:
		return c.Paragraph(0, words.NoOrbit(m.branches()), c.Dim)
	}
	for i, found := range o.here {
		text := words.Orbit(found, m.model(), 4)
		if hidden := len(o.here) - i - 1; y == c.H-1 && hidden > 0 && !multipliers {
			text, _, _ = strings.Cut(text, ", amplitude")
			text += fmt.Sprintf("; %d more: o", hidden)
		}
		c.Text(0, y, text, c.Hue(plot.BranchHue(found.Mode, found.Lopsided)))
		if y++; multipliers {
			c.Text(2, y, words.Multipliers(found, 4, 4), c.Plain)
			y++
		}
	}
	return y
}

// chooseOrbit starts the simulation on an orbit, and turns to Live to watch it.
func (m *Model) chooseOrbit() {
	o := &m.orbits
	switch {
	case m.view() != orbitView:
		m.setView(orbitView)
		m.say("Press o again to choose among the orbits at this τ.")
		return
	case len(m.branches()) > 0 && (!o.solving.fresh || (len(o.here) == 0 && o.tracing.busy)), o.tracing.busy && !o.tracing.fresh:
		m.refuse("The orbits at this τ are still being solved for. Try again in a moment.")
		return
	case len(m.branches()) == 0 || len(o.here) == 0:
		m.refuse("There is no orbit at this τ to start on. Move τ under a branch.")
		return
	}
	var choices []choice
	for _, found := range o.here {
		choices = append(choices, choice{words.OrbitName(found, m.model()), words.OrbitSize(found, 4), func() {
			m.restart()
			m.scene.Orbit, m.scene.Paused = found, false
			m.setView(liveView)
			m.say("Started a hair off the orbit (" + words.OrbitName(found, m.model()) + "). r goes back to the history.")
		}})
	}
	m.overlay = newPicker("Start on an orbit", choices, 0)
}
