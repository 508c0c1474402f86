package main

import (
	"context"
	"errors"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"taustar/bifurcation"
	"taustar/dynamics/input"
	"taustar/presets"
)

func (a *app) sweepCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sweep [PRESET|FILE] [--vary NAME=FROM:TO:COUNT]",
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
		axes := ownAxes(study.Preset)
		if vary != nil || axes == nil {
			axes, err = parseAxes(vary)
		}
		if err != nil {
			return err
		}
		r, err := a.sweep(cmd.Context(), study, axes)
		if err != nil {
			return err
		}
		return output.write(r)
	}
	return cmd
}

// sweep makes a diagram along one axis, or a plane over two.
func (a *app) sweep(ctx context.Context, study presets.Study, axes []bifurcation.Axis) (result, error) {
	p := study.Preset
	show, wipe := a.progress("sweeping")
	defer wipe()
	if len(axes) == 1 {
		d, err := bifurcation.Sweep(ctx, p.System, study.Equilibrium(), axes[0], show)
		return a.diagramResult(p, d), err
	}
	plane, err := bifurcation.SweepPlane(ctx, p.System, study.Equilibrium(), axes[0], axes[1], bifurcation.PlaneOptions{Progress: show})
	return a.planeResult(p, plane), err
}

// ownAxes returns those of a preset's axes, from the first on, that it gives ranges for.
func ownAxes(p presets.Preset) (axes []bifurcation.Axis) {
	const points = 201 // so that the steps are round numbers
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
		count := min(max(values[2], 0), math.MaxInt32) // fits an int, and is still over the sweep's own limit
		axes = append(axes, bifurcation.Axis{Parameter: name, From: values[0], To: values[1], Count: int(count)})
	}
	return axes, nil
}
