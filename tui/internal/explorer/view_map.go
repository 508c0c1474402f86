package explorer

import (
	"context"
	"fmt"
	"slices"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
)

type diagramResult struct {
	job
	*bifurcation.Diagram
}

type planeResult struct {
	job
	*bifurcation.Plane
}

// axes returns the parameters to map: the preset's choice, then the first others but τ.
func (m *Model) axes() (indices []int) {
	for _, name := range m.scene.Preset.Axes {
		i, _ := m.model().FindParameter(name)
		indices = append(indices, i)
	}
	for i, p := range m.model().Parameters {
		if p.Name != dynamics.Delay && !slices.Contains(indices, i) {
			indices = append(indices, i)
		}
	}
	return indices
}

// chooseAxis puts the chosen parameter across the map, and the one that was
// there up the plane. If it is τ or already there, the next parameter goes.
func (m *Model) chooseAxis() {
	axes, all := m.axes(), m.model().Parameters
	if len(axes) < 2 {
		m.refuse("There is no other parameter to map.")
		return
	}
	next := m.chosen
	if next == axes[0] || !slices.Contains(axes, next) {
		for next = (axes[0] + 1) % len(all); !slices.Contains(axes, next); {
			next = (next + 1) % len(all)
		}
	}
	m.chosen, m.scene.Preset.Axes = next, []string{all[next].Name, all[axes[0]].Name}
	if m.kind().tab != "Map" {
		m.setView(mapView)
	}
}

// axis returns a range around the preset's own value, doubled until it holds the present one.
func (m *Model) axis(parameter, count int) bifurcation.Axis {
	p, s := m.model().Parameters[parameter], m.findings.Preset.System
	value, reach := s.Value(parameter), plot.Ceiling(2.2*m.usual(parameter), plot.Fine)
	x := bifurcation.Axis{Parameter: p.Name, To: doubledToHold(reach, value), Count: count}
	if value < 0 || m.scene.Origin.System.Value(parameter) < 0 {
		x.From = doubledToHold(-reach, value)
	}
	if value >= p.Min && value <= p.Max && max(x.From, p.Min) < min(x.To, p.Max) {
		x.From, x.To = max(x.From, p.Min), min(x.To, p.Max)
	}
	if _, err := s.With(p.Name, x.From); err != nil {
		x.From = min(x.To/50, value)
	}
	return x
}

func (m *Model) syncMaps() {
	f, axes := m.findings, m.axes()
	var diagramKey, planeKey string
	var x, y bifurcation.Axis
	switch {
	case m.view() == mapView && len(axes) > 0 && m.model().HasDelay():
		x = m.axis(axes[0], 2*(m.width-m.panelWidth()))
		diagramKey = fmt.Sprint(scene.SettingKey(f.Preset, x.Parameter, dynamics.Delay), x)
	case m.kind().tab == "Map" && len(axes) > 1:
		x, y = m.axis(axes[0], m.width-m.panelWidth()), m.axis(axes[1], 2*m.height)
		planeKey = fmt.Sprint(scene.SettingKey(f.Preset, x.Parameter, y.Parameter, dynamics.Delay), x, y)
	}
	if m.tooSmall() {
		diagramKey, planeKey = "", ""
	}
	thinned := func(x bifurcation.Axis, by int) bifurcation.Axis {
		x.Count = max(x.Count/by, 6)
		return x
	}
	m.want(&m.diagram.job, diagramKey, refining(func(ctx context.Context, by int) func() {
		d, err := bifurcation.Sweep(ctx, f.Preset.System, f.Equilibrium(), thinned(x, by), nil)
		return func() { m.diagram.Diagram, m.diagram.err = d, err }
	}))
	m.want(&m.plane.job, planeKey, refining(func(ctx context.Context, by int) func() {
		p, err := bifurcation.Map(ctx, f.Preset.System, f.Equilibrium(), thinned(x, by), thinned(y, by), bifurcation.MapOptions{Workers: m.Share.Workers()})
		return func() { m.plane.Plane, m.plane.err = p, err }
	}))
}

// refining does work on a grid thinned by five, and then on the whole one.
func refining(work func(ctx context.Context, thinnedBy int) func()) stage {
	return func(ctx context.Context) (func(), stage) {
		return work(ctx, 5), func(ctx context.Context) (func(), stage) { return work(ctx, 1), nil }
	}
}

// delayTop is the top of the diagram's τ axis.
func (m *Model) delayTop() float64 {
	top := 2.5 * m.scene.Origin.System.Tau()
	if top == 0 {
		top = plot.Ceil(m.diagram.Diagram)
	}
	return doubledToHold(plot.Ceiling(top, plot.Fine), m.system().Tau())
}

func (m *Model) drawDiagram(box canvas.Canvas) {
	axes, d := m.axes(), &m.diagram
	if !m.model().HasDelay() {
		m.drawPlane(box)
		return
	}
	if len(axes) == 0 {
		box.Box("Map", "").Centred("The map needs a parameter other than τ, and this model has none.", box.Dim)
		return
	}
	across := m.model().Parameters[axes[0]]
	c := box.Box("Delay τ against "+across.Symbol, d.status(across.About))
	if d.err != nil {
		c.Centred(sentence(d.err), c.Caution)
	} else if d.Diagram != nil && d.System.Model() == m.model() && d.Axis.Parameter == across.Name {
		delay, _ := m.model().FindParameter(dynamics.Delay)
		m.drawCursor(plot.Diagram(c.Inset(), d.Diagram, m.delayTop(), cursorKey(c)), axes[0], delay)
	}
}

func (m *Model) drawPlane(box canvas.Canvas) {
	axes, p, all := m.axes(), &m.plane, m.model().Parameters
	if len(axes) < 2 {
		box.Box("Map", "").Centred("The plane needs two parameters other than τ, and this model has fewer.", box.Dim)
		return
	}
	c := box.Box("First unstable mode: "+all[axes[1]].Symbol+" against "+all[axes[0]].Symbol, p.status(""))
	if p.err != nil {
		c.Centred(sentence(p.err), c.Caution)
	} else if p.Plane != nil && p.System.Model() == m.model() && p.X.Parameter == all[axes[0]].Name && p.Y.Parameter == all[axes[1]].Name {
		m.drawCursor(plot.Regions(c.Inset(), p.Plane, cursorKey(c)), axes[0], axes[1])
	}
}

func cursorKey(c canvas.Canvas) plot.Key {
	return plot.Key{Sample: "+", Style: c.Accent.Badge(), Text: "here"}
}

// drawCursor marks the present values of two parameters, and lets a click move them.
func (m *Model) drawCursor(a plot.Area, across, up int) {
	clamp := func(r plot.Range, parameter int) float64 { return min(max(m.system().Value(parameter), r.Low), r.High) }
	a.Put(clamp(a.Across, across), clamp(a.Up, up), '+', a.Accent.Badge())
	m.button(a.Canvas, func(column, row int) {
		x, y := a.Point(column, row)
		depth := len(m.undo)
		m.point(across, x)
		m.point(up, y)
		m.undo = m.undo[:min(len(m.undo), depth+1)] // one click, one undo
	})
}
