package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/internal/names"
	"taustar/presets"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/words"
)

// Diagram writes a sweep over one parameter.
func (t Terminal) Diagram(p presets.Preset, d *bifurcation.Diagram) string {
	s, symbol := t.sheet(), names.Symbol(d.Axis.Parameter)
	s.heading(p, d.Axis.Parameter)
	if p.Model.HasDelay() && d.Axis.Parameter != p.Model.DelayName() {
		s.chart(plot.Diagram(d, plot.Delays(p, d), p.Framing.Marks, nil), diagramRows, withLegend)
		s.gap()
	}
	s.doubleHopf(d.System, d.DoubleHopf, symbol)
	s.turingHopf(d.System, d.TuringHopf, symbol)
	for _, e := range d.Edges {
		s.fact("edge", fmt.Sprintf("%s = %s: %s", symbol, words.Number(e.Value, 7), words.Change(d.System, e)))
	}
	i := slices.IndexFunc(d.Points, func(p bifurcation.Point) bool { return p.Reason != nil })
	if i >= 0 {
		s.fact("not known", d.Points[i].Reason.Error())
	}
	if len(d.DoubleHopf)+len(d.Edges) > 0 {
		s.gap()
	}
	s.points(d, symbol)
	return s.String()
}

// spread returns no more than so many of a list, evenly chosen, with both its ends.
func spread[Entry bifurcation.Point | bifurcation.DoubleHopf](list []Entry, most int) (chosen []Entry) {
	count := min(len(list), most)
	for k := range count {
		chosen = append(chosen, list[k*(len(list)-1)/max(count-1, 1)])
	}
	return chosen
}

// points writes a table of some of a diagram's.
func (s *sheet) points(d *bifurcation.Diagram, symbol string) {
	second := words.DelaySymbol(d.System) + "*"
	if !d.System.Model().HasDelay() {
		second = "kind"
	}
	rows := [][]string{{symbol, second, "mode", "equilibrium", "verdict"}}
	shown := spread(d.Points, listed-1)
	for _, point := range shown {
		rows = append(rows, pointRow(d.System, point))
	}
	s.table(rows)
	s.more(len(shown), len(d.Points))
}

func pointRow(system *dynamics.System, point bifurcation.Point) []string {
	var mode, equilibrium, verdict string
	answer := words.PointStatus(system, point.Status)
	instability, _ := words.Instability(point.Instability)
	switch {
	case point.Critical != nil:
		answer, mode = words.Delay(point.Critical.Tau), strconv.Itoa(point.Critical.Mode)
	case point.Instability == bifurcation.RunawayInstability:
		answer = instability
	case instability != "":
		answer += " (" + instability + ")"
	}
	if point.Equilibrium != nil {
		equilibrium, verdict = words.State(point.Equilibrium, 5), "not stable"
	}
	if point.Stable {
		verdict = "stable"
	}
	return []string{words.Number(point.Value, 6), answer, mode, equilibrium, verdict}
}

// cornerPlace gives the varied parameters' values, and any delay that is not among them.
func cornerPlace(system *dynamics.System, symbols []string, values []float64, delay float64) string {
	τ := words.DelaySymbol(system)
	if delay > 0 && !slices.Contains(symbols, τ) {
		symbols, values = slices.Concat(symbols, []string{τ}), slices.Concat(values, []float64{delay})
	}
	var parts []string
	for i, value := range values {
		parts = append(parts, words.Equation(symbols[i], value, 7))
	}
	return strings.Join(parts, ", ")
}

// doubleHopf lists the first points, and explains each. symbols are those of the varied parameters.
func (s *sheet) doubleHopf(system *dynamics.System, points []bifurcation.DoubleHopf, symbols ...string) {
	for _, point := range points[:min(len(points), listed)] {
		which := fmt.Sprintf("modes %d and %d", point.Modes[0], point.Modes[1])
		if point.Modes[0] == point.Modes[1] {
			which = words.Equation("ω", point.Omegas[0], 5) + " and " + words.Number(point.Omegas[1], 5)
			if system.Model().HasSpace() {
				which += fmt.Sprint(" in mode ", point.Modes[0])
			}
		}
		s.fact("double Hopf", cornerPlace(system, symbols, point.Values, point.Tau)+", "+which)
		s.fact("", words.Interaction(point.Form, point.Form.Explain()))
	}
	s.more(listed, len(points))
}

// turingHopf lists the first few points.
func (s *sheet) turingHopf(system *dynamics.System, points []bifurcation.TuringHopfPoint, symbols ...string) {
	const shown = listed / 3
	for _, point := range points[:min(len(points), shown)] {
		s.fact("Turing-Hopf", fmt.Sprintf("%s: a pattern in mode %d, and a swing in mode %d", cornerPlace(system, symbols, point.Values, point.Tau), point.TuringMode, point.HopfMode))
	}
	s.more(shown, len(points))
}

// Plane writes a sweep over two parameters.
func (t Terminal) Plane(p presets.Preset, plane *bifurcation.Plane) string {
	s := t.sheet()
	x, y := names.Symbol(plane.X.Parameter), names.Symbol(plane.Y.Parameter)
	s.heading(p, plane.X.Parameter, plane.Y.Parameter)
	for _, c := range planeCharts(p, plane) {
		s.chart(c, planeRows, withLegend)
		s.gap()
	}
	if plane.Diagram != nil {
		s.doubleHopf(plane.System, plane.DoubleHopf, x, y)
	} else if len(plane.DoubleHopf) > 0 {
		s.doubleHopfCurve(plane, x, y)
	}
	s.turingHopf(plane.System, plane.TuringHopf, x, y)
	if plane.Reason != nil {
		s.fact("not known", plane.Reason.Error())
	}
	return s.String()
}

// doubleHopfCurve writes a table of some of a plane's points, which run all along a border.
func (s *sheet) doubleHopfCurve(plane *bifurcation.Plane, x, y string) {
	rows := [][]string{{"double Hopf at " + x, y, words.DelaySymbol(plane.System), "modes", "θ", "δ", ""}}
	shown := spread(plane.DoubleHopf, listed/2)
	for _, point := range shown {
		θ, δ := "", ""
		if point.Form.Meaning != bifurcation.InteractionUndecided {
			θ, δ = words.Number(point.Form.Theta, 4), words.Number(point.Form.Delta, 4)
		}
		rows = append(rows, []string{
			words.Number(point.Values[0], 6), words.Number(point.Values[1], 6), words.Delay(point.Tau),
			fmt.Sprintf("%d and %d", point.Modes[0], point.Modes[1]), θ, δ, point.Form.Meaning.String(),
		})
	}
	s.table(rows)
	s.more(len(shown), len(plane.DoubleHopf))
}
