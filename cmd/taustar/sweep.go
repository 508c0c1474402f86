package main

import (
	"errors"
	"io"
	"iter"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"taustar/bifurcation"
	"taustar/dynamics/input"
	"taustar/presets"
	"taustar/tui/report"
)

func (a *app) sweepCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sweep [PRESET] [--vary NAME=FROM:TO:COUNT]",
		Short: "Draw the Hopf curves along one parameter, or map the first unstable mode over two",
		Example: `  taustar sweep --model schooling --vary beta=0.01:1:200
  taustar sweep --model herd --vary d1=0.1:3:200 --vary d2=0:3:200 -o regions.png
  taustar sweep herd-fig2 -o fig2.pdf`,
	}
	setting, output := a.settingFlags(cmd), a.outputFlags(cmd, allFormats)
	var vary []string
	cmd.Flags().StringArrayVar(&vary, "vary", nil, "sweep `NAME=FROM:TO:COUNT`, both ends included (once or twice; default: the preset's ranges)")
	setting.completeParameters("vary")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		study, err := setting.located(args)
		if err != nil {
			return err
		}
		p := study.Preset
		axes := ownAxes(p)
		if vary != nil || axes == nil {
			axes, err = parseAxes(vary)
		}
		if err != nil {
			return err
		}
		show, wipe := a.progress("sweeping")
		var r result
		if len(axes) == 1 {
			var d *bifurcation.Diagram
			d, err = bifurcation.Sweep(cmd.Context(), p.System, study.Equilibrium(), axes[0], show)
			r = a.diagramResult(p, d)
		} else {
			var plane *bifurcation.Plane
			plane, err = bifurcation.SweepPlane(cmd.Context(), p.System, study.Equilibrium(), axes[0], axes[1], bifurcation.PlaneOptions{Progress: show})
			r = a.planeResult(p, plane)
		}
		wipe()
		if err != nil {
			return err
		}
		return output.write(r)
	}
	return cmd
}

// ownAxes returns those of a preset's axes, from the first on, that it gives ranges for.
func ownAxes(p presets.Preset) (axes []bifurcation.Axis) {
	const points = 201
	for _, name := range p.Axes {
		ends, ok := p.Framing.Ranges[input.Name(name)]
		if !ok || (len(axes) == 1 && p.View == "map") {
			break
		}
		axes = append(axes, bifurcation.Axis{Parameter: name, From: ends[0], To: ends[1], Count: points})
	}
	return axes
}

func parseAxes(vary []string) (axes []bifurcation.Axis, err error) {
	if len(vary) != 1 && len(vary) != 2 {
		return nil, input.Refuse("sweep needs --vary once or twice, as in --vary d1=0.1:2:50")
	}
	for _, text := range vary {
		name, span, _ := strings.Cut(text, "=")
		parts := strings.Split(span, ":")
		if len(parts) != 3 {
			return nil, refuseFlag("vary", text, errors.New("write NAME=FROM:TO:COUNT, as in d1=0.1:2:50"))
		}
		var values [3]float64
		for i, part := range parts {
			values[i], err = input.Number(part)
			if err != nil {
				return nil, refuseFlag("vary", text, err)
			}
		}
		if values[2] != math.Trunc(values[2]) {
			return nil, refuseFlag("vary", text, errors.New("the last number counts the points, and must be whole"))
		}
		axes = append(axes, bifurcation.Axis{Parameter: name, From: values[0], To: values[1], Count: int(min(max(values[2], 0), 1e9))})
	}
	return axes, nil
}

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
