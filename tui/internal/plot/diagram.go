package plot

import (
	"slices"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/internal/chart"
)

func sweptAxis(s *dynamics.System, x bifurcation.Axis) chart.Axis {
	span := chart.Empty.With(x.From, x.To)
	if x.From == x.To {
		span = span.Rounded()
	}
	return parameterAxis(s, x.Parameter, span)
}

// LongestDelay returns one up to which a diagram is worth showing: twice the
// upper quartile of its stable region's edge, which may run off to infinity.
func LongestDelay(d *bifurcation.Diagram) float64 {
	const intervalsShown, aboveOwn = 4, 1.2
	var edges []float64
	for _, p := range d.Points {
		n := len(p.StableIntervals)
		if n > 1 {
			edges = append(edges, p.StableIntervals[min(n, intervalsShown)-1].From)
		} else if len(p.Crossings) > 0 {
			edges = append(edges, p.Crossings[0].Tau)
		}
	}
	slices.Sort(edges)
	top := aboveOwn * d.System.Tau()
	if len(edges) > 0 {
		top = max(top, 2*edges[len(edges)*3/4])
	}
	if top == 0 {
		return 1
	}
	return chart.Ceiling(top, chart.Fine)
}

// Delays returns the range of τ for a preset's diagram: its own, or else one that suits the curves.
func Delays(p presets.Preset, d *bifurcation.Diagram) chart.Range {
	if asked, ok := AskedRange(p, p.Model.DelayName()); ok {
		return asked
	}
	return chart.Range{High: LongestDelay(d)}
}

// DelaysAround returns a range that sets an analysis' own delay well apart from the
// crossings on either side of it. It has no length if there is nothing to zoom in on.
func DelaysAround(a *bifurcation.Analysis) (r chart.Range) {
	const (
		farthest    = 4    // times τ or τ*; a crossing beyond would squash the rest
		margin      = 0.5  // of their spread, on each side
		leastMargin = 0.12 // of τ
		nearZero    = 0.25 // of the top; the axis then may as well start at 0
	)
	τ := a.System.Tau()
	if len(a.Crossings) == 0 || τ == 0 {
		return r
	}
	first := a.Crossings[0].Tau
	r = chart.Empty.With(τ, first)
	within := func(x bifurcation.Crossing) {
		if x.Tau < farthest*max(τ, first) {
			r = r.With(x.Tau)
		}
	}
	within(a.Crossings[min(1, len(a.Crossings)-1)])
	if next, ok := a.CrossingAfter(τ); ok && len(a.StableIntervals) > 1 {
		within(next)
	}
	room := max(margin*r.Span(), leastMargin*τ)
	r = chart.Range{Low: r.Low - room, High: r.High + room}
	if r.Low < nearZero*r.High {
		return chart.Range{High: chart.Ceiling(r.High-room/2, chart.Fine)}
	}
	return r.Rounded()
}

// stateAt returns the point that stands for a value, and the verdict anywhere on a diagram. Between two
// points, the stable intervals' ends run straight as the curves do, and the
// status changes at the edge that was solved for.
func stateAt(d *bifurcation.Diagram, x, τ float64) (point *bifurcation.Point, stable bool) {
	const endless = 1e300 // stands in for infinity, which cannot be interpolated
	last := len(d.Points) - 1
	along := chart.Range{Low: d.Axis.From, High: d.Axis.To}.Share(x)
	i := max(min(int(along*float64(last)), last-1), 0)
	near, far := &d.Points[i], &d.Points[min(i+1, last)]
	if (x-near.Value)/(far.Value-near.Value) > 0.5 {
		near, far = far, near
	}
	if slices.ContainsFunc(d.Edges, func(e bifurcation.Edge) bool { return (e.Value > near.Value) != (e.Value > x) }) {
		near = far
	}
	if near == far || near.Status != far.Status || len(near.StableIntervals) != len(far.StableIntervals) {
		return near, stableAt(near.StableIntervals, τ)
	}
	share := (x - near.Value) / (far.Value - near.Value)
	between := func(a, b float64) float64 { return min(a, endless)*(1-share) + min(b, endless)*share }
	for k, a := range near.StableIntervals {
		b := far.StableIntervals[k]
		stable = stable || (τ >= between(a.From, b.From) && τ < between(a.To, b.To))
	}
	return near, stable
}

const stabilityTitle = "Where the equilibrium holds"

// Diagram is a range of delays against the swept parameter. here may be nil.
func Diagram(d *bifurcation.Diagram, delays chart.Range, marks []presets.Mark, here *Here) chart.Chart {
	s := d.System
	across := sweptAxis(s, d.Axis)
	c := chart.Chart{Title: stabilityTitle, X: across, Y: parameterAxis(s, s.Model().DelayName(), delays)}
	// Between two delays, a swing where just one of them is 0 marks out no region.
	twoDelays := SetsADelay(s, d.Axis.Parameter)
	kindAt := func(status bifurcation.Status, why bifurcation.Instability, stable bool) kind {
		if twoDelays && status == bifurcation.UnstableWithoutDelay && why == bifurcation.HopfInstability {
			status, why = bifurcation.LosesStability, 0
		}
		return diagramKind(status, why, stable)
	}
	kinds := diagramKinds(d)
	var regions []chart.Region
	for _, k := range kinds {
		regions = append(regions, diagramRegion(s, k))
	}
	c.Add(chart.Regions{List: regions, At: func(x, τ float64) int {
		near, stable := stateAt(d, x, τ)
		return slices.Index(kinds, kindAt(near.Status, near.Instability, stable))
	}})
	var curves []chart.Curve
	for _, e := range d.Edges {
		if !twoDelays || e.Fold {
			curves = append(curves, chart.Curve{Points: []chart.Point{{X: e.Value, Y: delays.Low}, {X: e.Value, Y: delays.High}}, Ink: chart.Dim, Stroke: chart.Dashed})
		}
	}
	var borders [][]chart.Point
	for _, curve := range append(curves, hopfCurves(d, delays.High)...) {
		c.Add(curve)
		borders = append(borders, curve.Points)
	}
	c.Add(wedgeEdges(d, across.Range, delays, borders)...)
	c.Add(markLayers(marks, s, d.Axis.Parameter, s.Model().DelayName())...)
	corners := chart.Marks{Glyph: chart.Diamond, Key: "two swings at once (double Hopf)"}
	for _, point := range d.DoubleHopf {
		corners.Points = append(corners.Points, chart.Point{X: point.Values[0], Y: point.Tau})
	}
	c.Add(corners, turingHopfMarks(d.TuringHopf))
	if here != nil {
		k := kindAt(here.status(), here.kind().why, here.stable())
		cursor := here.cursor(slices.Index(kinds, k))
		cursor.Borders = borders
		c.Add(cursor)
	}
	return c
}

// turingHopfMarks has a diagram's points, or those of a plane that need no delay.
// A plane's others run all along a border.
func turingHopfMarks(points []bifurcation.TuringHopfPoint) chart.Marks {
	marks := chart.Marks{Glyph: chart.Triangle, Key: "pattern and swing at once (Turing-Hopf)"}
	for _, point := range points {
		if len(point.Values) == 1 {
			marks.Points = append(marks.Points, chart.Point{X: point.Values[0], Y: point.Tau})
		} else if point.Tau == 0 {
			marks.Points = append(marks.Points, chart.Point{X: point.Values[0], Y: point.Values[1]})
		}
	}
	return marks
}
