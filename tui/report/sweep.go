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
	s, symbol, τ := t.sheet(), names.Symbol(d.Axis.Parameter), words.DelaySymbol(d.System)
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
	if i := slices.IndexFunc(d.Points, func(p bifurcation.Point) bool { return p.Reason != nil }); i >= 0 {
		s.fact("not known", d.Points[i].Reason.Error())
	}
	if len(d.DoubleHopf)+len(d.Edges) > 0 {
		s.gap()
	}
	second := τ + "*"
	if !d.System.Model().HasDelay() {
		second = "kind"
	}
	rows, shown := [][]string{{symbol, second, "mode", "equilibrium", "verdict"}}, min(len(d.Points), listed-1)
	for k := range shown {
		point := d.Points[k*(len(d.Points)-1)/max(shown-1, 1)]
		row := []string{words.Number(point.Value, 6), words.PointStatus(d.System, point.Status), "", "", ""}
		if name, _ := words.Instability(point.Instability); point.Instability == bifurcation.RunawayInstability {
			row[1] = name
		} else if name != "" {
			row[1] += " (" + name + ")"
		}
		if c := point.Critical; c != nil {
			row[1], row[2] = words.Delay(c.Tau), strconv.Itoa(c.Mode)
		}
		if point.Equilibrium != nil {
			row[3], row[4] = words.State(point.Equilibrium, 5), "not stable"
		}
		if point.Stable {
			row[4] = "stable"
		}
		rows = append(rows, row)
	}
	s.table(rows)
	s.more(shown, len(d.Points))
	return s.String()
}

// cornerPlace gives the varied parameters' values, and any delay that is not among them.
func cornerPlace(system *dynamics.System, symbols []string, values []float64, delay float64) string {
	if τ := words.DelaySymbol(system); delay > 0 && !slices.Contains(symbols, τ) {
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
	if n := len(plane.DoubleHopf); plane.Diagram != nil {
		s.doubleHopf(plane.System, plane.DoubleHopf, x, y)
	} else if n > 0 {
		rows, shown := [][]string{{"double Hopf at " + x, y, words.DelaySymbol(plane.System), "modes", "θ", "δ", ""}}, min(n, listed/2)
		for k := range shown {
			point := plane.DoubleHopf[k*(n-1)/max(shown-1, 1)]
			θ, δ := "", ""
			if f := point.Form; f.Meaning != bifurcation.InteractionUndecided {
				θ, δ = words.Number(f.Theta, 4), words.Number(f.Delta, 4)
			}
			rows = append(rows, []string{
				words.Number(point.Values[0], 6), words.Number(point.Values[1], 6), words.Delay(point.Tau),
				fmt.Sprintf("%d and %d", point.Modes[0], point.Modes[1]), θ, δ, point.Form.Meaning.String(),
			})
		}
		s.table(rows)
		s.more(shown, n)
	}
	s.turingHopf(plane.System, plane.TuringHopf, x, y)
	if plane.Reason != nil {
		s.fact("not known", plane.Reason.Error())
	}
	return s.String()
}
