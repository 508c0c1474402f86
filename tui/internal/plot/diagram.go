package plot

import (
	"fmt"
	"slices"
	"strings"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
)

// Span returns the range of an axis, from its lower end to its higher.
func Span(x bifurcation.Axis) Range {
	if x.From == x.To {
		return Empty.With(x.From).Rounded()
	}
	return Empty.With(x.From, x.To)
}

// Ceil returns a delay up to which a diagram is worth showing: well above most
// of its stable region, whose edge may run off to infinity.
func Ceil(d *bifurcation.Diagram) float64 {
	var edges []float64
	for _, p := range d.Points {
		if n := len(p.StableIntervals); n > 1 {
			edges = append(edges, min(p.StableIntervals[min(n, 4)-1].From, 1e9))
		} else if len(p.Crossings) > 0 {
			edges = append(edges, p.Crossings[0].Tau)
		}
	}
	slices.Sort(edges)
	top := 1.2 * d.System.Tau()
	if len(edges) > 0 {
		top = max(top, 2*edges[len(edges)*3/4])
	}
	if top == 0 {
		return 1
	}
	return Ceiling(top, Fine)
}

// StableAt reports whether a delay lies in one of the stable intervals.
func StableAt(intervals []bifurcation.Interval, τ float64) bool {
	return slices.ContainsFunc(intervals, func(i bifurcation.Interval) bool { return i.From <= τ && τ < i.To })
}

// StateAt returns the status and the verdict anywhere on a diagram. Between two
// points, the stable intervals' ends run straight as the curves do, and the
// status changes at the edge that was solved for.
func StateAt(d *bifurcation.Diagram, x, τ float64) (status bifurcation.Status, stable bool) {
	i := d.Axis.Nearest(x)
	near, far := &d.Points[i], &d.Points[i]
	for _, j := range []int{i - 1, i + 1} {
		if j >= 0 && j < len(d.Points) && (d.Points[j].Value > near.Value) == (x > near.Value) {
			far = &d.Points[j]
		}
	}
	if slices.ContainsFunc(d.Edges, func(e bifurcation.Edge) bool { return (e.Value > near.Value) != (e.Value > x) }) {
		near = far
	}
	if near == far || near.Status != far.Status || len(near.StableIntervals) != len(far.StableIntervals) {
		return near.Status, StableAt(near.StableIntervals, τ)
	}
	share := (x - near.Value) / (far.Value - near.Value)
	for k, a := range near.StableIntervals {
		b := far.StableIntervals[k]
		stable = stable || (τ >= a.From+share*(b.From-a.From) && τ < min(a.To, 1e300)*(1-share)+min(b.To, 1e300)*share)
	}
	return near.Status, stable
}

// ShadeStable marks a cell as stable.
func ShadeStable(c canvas.Canvas, x, y int) {
	if c.Blocks {
		c.Set(x, y, ' ', canvas.Style{BG: c.StableTint})
	} else {
		c.Set(x, y, '░', c.Stable)
	}
}

func stableKey(c canvas.Canvas) Key {
	if c.Blocks {
		return Key{"  ", canvas.Style{BG: c.StableTint}, "stable"}
	}
	return Key{"░░", c.Stable, "stable"}
}

// Laps is how many repeats of each Hopf curve are drawn.
const Laps = 8

// Diagram draws τ up to top against the swept parameter, with its legend.
func Diagram(c canvas.Canvas, d *bifurcation.Diagram, top float64, more ...Key) Area {
	chart, legend := c.Top(c.H - 1)
	a := Axes(chart, Span(d.Axis), Range{0, top}, words.Symbol(d.System, d.Axis.Parameter))
	var regions regions
	for column := range a.W {
		for row := range a.H {
			x, τ := a.Point(column, row)
			switch status, stable := StateAt(d, x, τ); {
			case status <= bifurcation.NoEquilibrium:
				regions.add(words.Status(d.System.Model(), status), column, row)
				hatch(a.Canvas, column, row)
			case stable:
				regions.add("stable", column, row)
				ShadeStable(a.Canvas, column, row)
			case status == bifurcation.UnstableWithoutDelay:
				regions.add(words.Status(d.System.Model(), status), column, row)
			default:
				regions.add("unstable", column, row)
			}
		}
	}
	for _, e := range d.Edges {
		a.Line(e.Value, 0, e.Value, top, 2, c.Dim)
	}
	curves := d.Curves(top, Laps)
	for _, curve := range slices.Backward(curves) {
		for i := 1; i < len(curve.Tau); i++ {
			a.Line(d.Axis.Value(curve.From+i-1), curve.Tau[i-1], d.Axis.Value(curve.From+i), curve.Tau[i], 1+min(curve.Lap, 1), c.Hue(curve.Mode))
		}
	}
	for _, point := range d.DoubleHopf {
		a.Put(point.Values[0], point.Tau, '◆', c.Strong)
	}
	for _, curve := range curves[:min(len(curves), 12)] {
		labelCurve(a, d, curve)
	}
	regions.label(a, func(string) canvas.Style { return c.Dim })
	keys := append([]Key{stableKey(c)}, more...)
	if len(d.DoubleHopf) > 0 {
		keys = append(keys, Key{"◆", c.Strong, "double Hopf"})
	}
	Legend(legend.Inset(), append(keys, Key{"n", c.Plain, "mode"}, Key{"j", c.Plain, "repeat"})...)
	return a
}

func hatch(c canvas.Canvas, x, y int) {
	if (x+y)%4 == 0 {
		c.Set(x, y, '╱', c.Frame)
	}
}

// curveName follows the papers' τ_n^j.
func curveName(curve bifurcation.Curve) string {
	if curve.Lap > 0 {
		return fmt.Sprintf("n=%d j=%d", curve.Mode, curve.Lap)
	}
	return fmt.Sprintf("n=%d", curve.Mode)
}

func labelCurve(a Area, d *bifurcation.Diagram, curve bifurcation.Curve) {
	var visible []int
	for i, τ := range curve.Tau {
		if a.Up.Holds(τ) {
			visible = append(visible, i)
		}
	}
	for _, tenths := range []int{3, 6, 1, 8, 5} {
		if len(visible) > 0 {
			i := visible[len(visible)*tenths/10]
			if a.Label(d.Axis.Value(curve.From+i), curve.Tau[i], curveName(curve), a.Hue(curve.Mode).Strengthened()) {
				return
			}
		}
	}
}

// regions collects the cells of each named part of a chart, to label it.
type regions struct {
	names []string
	cells map[string][][2]int
}

func (r *regions) add(name string, x, y int) {
	if r.cells == nil {
		r.cells = map[string][][2]int{}
	}
	if r.cells[name] == nil {
		r.names = append(r.names, name)
	}
	r.cells[name] = append(r.cells[name], [2]int{x, y})
}

// label writes each name as near to its region's middle as it fits wholly inside.
func (r *regions) label(a Area, style func(name string) canvas.Style) {
	for _, name := range r.names {
		cells, width := r.cells[name], a.Width(name)
		free := make([]bool, a.W*a.H)
		var middleX, middleY int
		for _, at := range cells {
			mark := a.Rune(at[0], at[1])
			free[at[1]*a.W+at[0]] = mark&^0xff != braille && !strings.ContainsRune("nj=0123456789◆X'*,", mark)
			middleX, middleY = middleX+at[0], middleY+at[1]
		}
		best, least := [2]int{}, -1
		for _, at := range cells {
			dx, dy := at[0]+width/2-middleX/len(cells), 2*(at[1]-middleY/len(cells))
			if d := dx*dx + dy*dy; (least < 0 || d < least) && at[0]+width <= a.W && !slices.Contains(free[at[1]*a.W+at[0]:][:width], false) {
				best, least = at, d
			}
		}
		if least >= 0 {
			a.Text(best[0], best[1], name, style(name))
		}
	}
}
