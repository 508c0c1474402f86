package main

import (
	"io"
	"iter"

	"taustar/bifurcation"
	"taustar/presets"
	"taustar/tui/report"
)

var statusNames = [...]string{"unknown", "no_equilibrium", "unstable_without_delay", "always_stable", "loses_stability"}

func (a *app) diagramResult(p presets.Preset, d *bifurcation.Diagram) result {
	return result{
		text:   func() string { return a.terminal.Diagram(p, d) },
		figure: func() *report.Figure { return report.DiagramFigure(p, d, 0) },
		json:   func(w io.Writer) error { return writeDiagramJSON(w, p, d) },
		csv: func(t *table) error {
			err := t.text(d.Axis.Parameter, "tau_star", "mode", "omega", "status").text(speciesNames(p.Model.Model)...).end()
			for i := 0; i < len(d.Points) && err == nil; i++ {
				point := d.Points[i]
				t.numbers(point.Value).critical(point.Critical).text(statusNames[point.Status]).numbers(point.Equilibrium...)
				err = t.text(make([]string, len(p.Model.Species)-len(point.Equilibrium))...).end()
			}
			return err
		},
	}
}

func (t *table) critical(c *bifurcation.Crossing) *table {
	if c == nil {
		return t.text("", "", "")
	}
	return t.numbers(c.Tau, float64(c.Mode), c.Omega)
}

func (a *app) planeResult(p presets.Preset, plane *bifurcation.Plane) result {
	return result{
		text:   func() string { return a.terminal.Plane(p, plane) },
		figure: func() *report.Figure { return report.PlaneFigure(p, plane) },
		json:   func(w io.Writer) error { return writePlaneJSON(w, p, plane) },
		csv: func(t *table) error {
			err := t.text(plane.X.Parameter, plane.Y.Parameter, "tau_star", "mode", "omega", "status", "region").end()
			for values, cell := range cells(plane) {
				if err != nil {
					break
				}
				err = t.numbers(values...).critical(cell.Critical()).text(statusNames[cell.Status], cell.Region()).end()
			}
			return err
		},
	}
}

// cells yields a plane's points, with the second parameter changing fastest.
func cells(plane *bifurcation.Plane) iter.Seq2[[]float64, bifurcation.Cell] {
	return func(yield func([]float64, bifurcation.Cell) bool) {
		for i := range plane.X.Count {
			for j := range plane.Y.Count {
				if !yield([]float64{plane.X.Value(i), plane.Y.Value(j)}, plane.Cells[j][i]) {
					return
				}
			}
		}
	}
}
