package plot

import (
	"math"
	"slices"
	"strconv"
	"unicode"

	"taustar/bifurcation/orbit"
	"taustar/dynamics"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

// Measure is what is plotted of an orbit.
type Measure string

// The measures.
const (
	Amplitude Measure = "amplitude"
	Period    Measure = "period"
)

// Of returns one of the two.
func (m Measure) Of(amplitude, period float64) float64 {
	if m == Period {
		return period
	}
	return amplitude
}

func (m Measure) point(o *orbit.Orbit) chart.Point {
	return chart.Point{X: o.Value, Y: m.Of(o.Amplitude, o.Period)}
}

// BranchInk gives a side branch another hue than its parent's.
func BranchInk(mode int, side bool) chart.Ink {
	if side {
		return chart.Hue(mode + 2)
	}
	return chart.Hue(mode)
}

// Branches is a measure of the orbits against their parameter; along τ, up to a
// limit. seen has the simulation's own point, if it has one.
func Branches(s *dynamics.System, branches []orbit.Branch, limit float64, m Measure, seen ...chart.Point) chart.Chart {
	if len(branches) > 0 && branches[0].Hopf.Parameter != s.Model().DelayName() {
		return BranchesAlong(s, branches[0].Hopf.Parameter, branches, m, seen...)
	}
	across, up := delayWindow(branches, s.Tau(), limit, m)
	return branchChart(parameterAxis(s, s.Model().DelayName(), across), up, s.Tau(), s.Model(), branches, m, seen)
}

// BranchesAlong is [Branches] in any parameter, over the values that they reach.
func BranchesAlong(s *dynamics.System, parameter string, branches []orbit.Branch, m Measure, seen ...chart.Point) chart.Chart {
	const margin = 0.1 // leaves some room behind a Hopf point
	present := ValueOf(s, parameter)
	across, up := chart.Empty.With(present), chart.Empty
	for _, b := range branches {
		for _, o := range b.Orbits {
			across, up = across.With(o.Value), up.With(m.point(o).Y)
		}
	}
	reached, room := across, margin*across.Span()
	for _, b := range branches {
		across = across.With(b.Hopf.Value - math.Copysign(room, b.Hopf.Mu2))
	}
	if reached.Low >= 0 {
		across.Low = max(across.Low, 0)
	}
	axis := parameterAxis(s, parameter, across.Rounded())
	return branchChart(axis, up, present, s.Model(), branches, m, seen)
}

func branchChart(across chart.Axis, up chart.Range, present float64, model *dynamics.Model, branches []orbit.Branch, m Measure, seen []chart.Point) chart.Chart {
	if m == Amplitude {
		up = up.With(0)
	}
	for _, p := range seen {
		up = up.With(p.Y)
	}
	title := "How large each cycle is"
	if m == Period {
		title = "How long each cycle takes"
	}
	c := chart.Chart{Title: title, X: across, Y: chart.Axis{Name: string(m), Range: up.Rounded()}}
	c.Add(chart.Rule{Vertical: true, At: present, Ink: chart.Faint, Stroke: chart.Dashed})
	for _, b := range branches {
		c.Add(chart.Curve{Points: predicted(b, m, across.Range), Ink: chart.Dim, Stroke: chart.Sparse, Key: "estimate (normal form)"})
	}
	for _, b := range slices.Backward(branches) {
		c.Add(stretches(b, m, model.HasSpace())...)
	}
	for _, b := range slices.Backward(branches) {
		for _, change := range slices.Backward(b.Changes) {
			initial := unicode.ToUpper(rune(change.Kind[0]))
			c.Add(chart.Marks{Points: []chart.Point{m.point(change.Orbit)}, Glyph: initial, Key: words.OrbitChange(change.Kind)})
		}
	}
	c.Add(chart.Marks{Points: seen, Glyph: chart.Ring, Ink: chart.Accent, Key: "this run"})
	return c
}

// delayWindow holds the branches up to a limit, and the present delay.
func delayWindow(branches []orbit.Branch, τ, limit float64, m Measure) (across, up chart.Range) {
	const before = 0.9      // leaves some room left of a Hopf point
	const mostHalvings = 10 // or τ = 0 would never be reached
	across, up = chart.Range{Low: before * limit, High: limit}, chart.Empty
	for _, b := range branches {
		for i, o := range b.Orbits {
			across.Low = min(across.Low, before*o.Tau)
			if i == 0 || b.Orbits[i-1].Tau <= limit {
				up = up.With(m.point(o).Y)
			}
		}
	}
	// By halves, so that the axis holds still while τ moves.
	for halvings := 0; τ < across.Low && halvings < mostHalvings; halvings++ {
		across.Low /= 2
	}
	across.Low = across.With(τ).Rounded().Low
	return across, up
}

// predicted follows the normal form, for as long as it is worth comparing.
func predicted(b orbit.Branch, m Measure, window chart.Range) (points []chart.Point) {
	const reachShare, steps = 0.5, 64
	f := b.Hopf
	if b.Side || f.Undecided != "" {
		return nil
	}
	reach := reachShare * math.Abs(f.Value)
	if window.Low < 0 || f.Value == 0 { // the value is then no measure of size
		reach = reachShare * window.Span()
	}
	if f.Mu2 < 0 {
		reach = -reach
	}
	for step := range steps + 1 {
		share := float64(step) / steps
		value := f.Value + reach*share*share // even in the amplitude
		amplitude, period, _ := f.Orbit(value)
		points = append(points, chart.Point{X: value, Y: m.Of(amplitude, period)})
	}
	return points
}

// stretches parts a branch where its stability changes, and labels the longest part.
func stretches(b orbit.Branch, m Measure, labelled bool) (layers []chart.Layer) {
	var curves []chart.Curve
	for i := 1; i < len(b.Orbits); i++ {
		curve := chart.Curve{Points: []chart.Point{m.point(b.Orbits[i-1])}, Ink: BranchInk(b.Mode, b.Side), Stroke: chart.Dashed, Key: words.Stretch(b, i), Smooth: true}
		if b.StableBefore(i) {
			curve.Stroke = chart.Thick
		} else if !b.KnownBefore(i) {
			curve.Stroke = chart.Thin
		}
		if len(curves) == 0 || curves[len(curves)-1].Stroke != curve.Stroke {
			curves = append(curves, curve)
		}
		last := &curves[len(curves)-1]
		last.Points = append(last.Points, m.point(b.Orbits[i]))
	}
	slices.SortStableFunc(curves, func(a, b chart.Curve) int { return len(b.Points) - len(a.Points) })
	for i, curve := range curves {
		if i == 0 && labelled {
			curve.Label = "mode " + strconv.Itoa(b.Mode)
			if b.Side {
				curve.Label += ", lopsided"
			}
		}
		layers = append(layers, curve)
	}
	return layers
}
