package plot

import (
	"slices"

	"taustar/bifurcation"
	"taustar/internal/names"
	"taustar/presets"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

func sweptAxis(x bifurcation.Axis) chart.Axis {
	span := chart.Empty.With(x.From, x.To)
	if x.From == x.To {
		span = span.Rounded()
	}
	return chart.Axis{Name: names.Symbol(x.Parameter), Range: span}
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

// Diagram is a range of delays against the swept parameter. here may be nil.
func Diagram(d *bifurcation.Diagram, delays chart.Range, marks []presets.Mark, here *Here) chart.Chart {
	across, top := sweptAxis(d.Axis), delays.High
	up := chart.Axis{Name: words.DelaySymbol(d.System), Range: delays}
	c := chart.Chart{Title: "Delay " + up.Name + " against " + across.Name, X: across, Y: up}
	// Between two delays, what happens where just one of them is 0 marks out no region.
	twoDelays := SetsADelay(d.System, d.Axis.Parameter)
	kindAt := func(status bifurcation.Status, why bifurcation.Instability, stable bool) kind {
		if twoDelays && status == bifurcation.UnstableWithoutDelay && why != bifurcation.RunawayInstability {
			status, why = bifurcation.LosesStability, 0
		}
		return diagramKind(status, why, stable)
	}
	kinds, wedges := diagramKinds(d), wedgesOf(d, across.Range, delays)
	var regions []chart.Region
	for _, k := range kinds {
		regions = append(regions, diagramRegion(d.System, k))
	}
	for _, w := range wedges {
		regions = append(regions, w.region(slices.Index(kinds, kind{status: bifurcation.LosesStability})))
	}
	regionAt := func(k kind, x, τ float64) int {
		i := slices.IndexFunc(wedges, func(w wedge) bool { return w.holds(x, τ) })
		if i >= 0 && k.status == bifurcation.LosesStability {
			return len(kinds) + i
		}
		return slices.Index(kinds, k)
	}
	c.Add(chart.Regions{List: regions, At: func(x, τ float64) int {
		near, stable := stateAt(d, x, τ)
		return regionAt(kindAt(near.Status, near.Instability, stable), x, τ)
	}})
	for _, w := range wedges {
		c.Add(w.outline())
	}
	for _, e := range d.Edges {
		if twoDelays && !e.Fold {
			continue
		}
		c.Add(chart.Curve{Points: []chart.Point{{X: e.Value, Y: delays.Low}, {X: e.Value, Y: top}}, Ink: chart.Dim, Stroke: chart.Dashed})
	}
	c.Add(hopfCurves(d, top)...)
	c.Add(markLayers(marks, d.System, d.Axis.Parameter, d.System.Model().DelayName())...)
	corners := chart.Marks{Glyph: chart.Diamond, Key: "double Hopf"}
	for _, point := range d.DoubleHopf {
		corners.Points = append(corners.Points, chart.Point{X: point.Values[0], Y: point.Tau})
	}
	c.Add(corners, turingHopfMarks(d.TuringHopf))
	if here != nil {
		k := kindAt(here.status(), here.kind().why, here.stable())
		c.Add(here.cursor(regionAt(k, here.X, here.Y), "here: "+diagramRegion(d.System, k).Label))
	}
	return c
}

// turingHopfMarks has a diagram's points, or those of a plane that need no delay.
// A plane's others run all along a border.
func turingHopfMarks(points []bifurcation.TuringHopfPoint) chart.Marks {
	marks := chart.Marks{Glyph: chart.Triangle, Key: "Turing-Hopf"}
	for _, point := range points {
		if len(point.Values) == 1 {
			marks.Points = append(marks.Points, chart.Point{X: point.Values[0], Y: point.Tau})
		} else if point.Tau == 0 {
			marks.Points = append(marks.Points, chart.Point{X: point.Values[0], Y: point.Values[1]})
		}
	}
	return marks
}
