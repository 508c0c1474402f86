package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/internal/memory"
	"taustar/presets"
	"taustar/tui/report"
)

const (
	// The CSV parts the run into usualTimes, and the habitat into 32, unless the flags say otherwise.
	usualTimes, usualPoints = 200, 33

	maxPoints = 100_000
	maxRows   = 1e9
	// A simulation over SSH shares the server with a class.
	remotePoints, remoteRows = 2001, 200_000
)

func (a *app) simulateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "simulate [PRESET|FILE] --t-end T",
		Short: "Solve the equations, and measure what the solution does",
		Example: `  taustar simulate --preset schooling-fig5 --t-end 2000
  taustar simulate --t-end 500 --history 'u=u_star + 0.05*cos(x/l)' --json
  taustar simulate --preset herd-p1 --t-end 200 --every 0.5 --points 21 -o run.csv
  taustar simulate --preset fear-turing --t-end 2000 -o turing.png
  taustar simulate fear-fig1 --plot phase -o plane.svg`,
	}
	setting, output := a.settingFlags(cmd), a.outputFlags(cmd, allFormats)
	var end, every number
	var window timeWindow
	tolerance, points, plots := number(dynamics.DefaultTolerance), 0, ""
	flags := cmd.Flags()
	flags.Var(&end, "t-end", "stop at time `T` (required)")
	flags.Var(&every, "every", fmt.Sprintf("write CSV rows every `DT` (default T/%d)", usualTimes))
	flags.IntVar(&points, "points", usualPoints, "report `N` evenly spaced x, both ends included")
	flags.Var(&tolerance, "tol", "aim for the relative error `E`; it sets the grid and the step")
	flags.StringVar(&plots, "plot", "both", "what a figure shows: `map|series|both|phase`")
	flags.Var(&window, "window", "plot only the times `FROM:TO`; either may be left out")
	magnify := flags.Bool("magnify", false, "fit a plot's colours and axes to the motion, however small")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		study, err := setting.located(args)
		if err != nil {
			return err
		}
		if plots == phasePlot {
			return a.phasePlane(cmd.Context(), study, output)
		}
		r := &recording{study: study, end: float64(end), points: points, window: window, magnified: *magnify}
		r.every = cmp.Or(float64(every), r.end/usualTimes)
		options := dynamics.Options{Tolerance: float64(tolerance), End: r.end}
		if a.remote {
			options.Memory, r.paced = memory.Limit(cmd.Context()), true
		}
		if err := a.checkRecording(r, plots, output.wantsRows()); err != nil {
			return err
		}
		r.centre = study.CentreContext(cmd.Context())
		r.solver, err = study.Preset.StartContext(cmd.Context(), r.centre, options)
		if err != nil {
			return err
		}
		if startsFromEquilibrium(study.Preset) {
			a.warnOfStars(r)
		}
		return a.record(cmd, r, output, plots)
	}
	return cmd
}

// warnOfStars says where u_star in a history is not the equilibrium of the run.
func (a *app) warnOfStars(r *recording) {
	p := r.study.Preset
	if r.study.Equilibrium() == nil {
		why := "no coexistence equilibrium was found"
		if _, err := bifurcation.ConservedTotals(p.System); errors.Is(err, bifurcation.ErrNotIsolated) {
			why = "no equilibrium is singled out (analyze says why)"
		}
		a.warn(fmt.Sprintf("%s, so in the history %s_star is %.4g", why, p.Model.Species[0].Name, r.centre[0]))
		return
	}
	for _, total := range r.study.Totals {
		const visible = 1e-3 // in the four digits below
		own, size := 0.0, 0.0
		for i, weight := range total.Weights {
			part := weight * r.solver.Profile(i, nil).Mode(0)
			own, size = own+part, size+math.Abs(part)
		}
		if math.Abs(own-total.Value) > visible*size {
			a.warn(fmt.Sprintf("this run conserves %s = %.4g, but its history's _star values are those for %.4g; write numbers in their place", total.Name, own, total.Value))
		}
	}
}

// startsFromEquilibrium reports whether the history has no value without one.
func startsFromEquilibrium(p presets.Preset) bool {
	_, err := p.System.History(p.History, slices.Repeat([]float64{math.NaN()}, len(p.Model.Species)))
	return err != nil
}

func (a *app) checkRecording(r *recording, plots string, csv bool) error {
	pointLimit, rowLimit := maxPoints, maxRows
	if a.remote {
		pointLimit, rowLimit = remotePoints, remoteRows
	}
	choices := []string{"map", "series", "both", phasePlot}
	switch {
	case r.end == 0:
		return input.Refuse("simulate needs to know when to stop; add, for example, --t-end 1000")
	case r.points < 2 || r.points > pointLimit:
		return input.Refuse(fmt.Sprintf("--points %d is out of range; the limit is from 2 to %d", r.points, pointLimit))
	case csv && r.end/r.every*float64(r.places()) > rowLimit:
		return input.Refuse(fmt.Sprintf("the CSV is over the limit of %.0f rows; raise --every, or lower --points", rowLimit))
	case r.window.from >= r.end || r.window.to > r.end:
		return input.Refuse(fmt.Sprintf("--window reaches past the end of the run, t = %g; raise --t-end", r.end))
	case !slices.Contains(choices, plots):
		return input.Unknown("plot", plots, choices)
	}
	return nil
}

// record runs the simulation. CSV is written as it goes, and all else at the end.
func (a *app) record(cmd *cobra.Command, r *recording, output *output, plots string) error {
	progress, wipe := a.follow(r, output)
	defer wipe()
	r.progress = progress
	run := func(streams ...io.Writer) error {
		defer wipe()
		if output.csv {
			streams = append(streams, output.stream())
		}
		if len(streams) == 0 {
			return r.run(cmd.Context(), nil)
		}
		return writeTable(io.MultiWriter(streams...), func(t *table) error { return r.run(cmd.Context(), t) })
	}
	rest := *output
	r.filming = (!output.json && !output.csv) || output.isFigure()
	var err error
	if output.format() == ".csv" {
		rest.path, err = "", report.Save(output.path, func(w io.Writer) error { return run(w) })
	} else {
		err = run()
	}
	if err != nil {
		return err
	}
	for _, warning := range r.solver.Warnings() {
		a.warn(warning.String())
	}
	outcome := r.solver.Outcome(r.study.Equilibrium())
	return rest.write(result{
		text:   func() string { return a.terminal.Simulation(r.film(textCycles), r.end, outcome) },
		json:   asJSON(newSimulationJSON(r, outcome)),
		csv:    func(*table) error { return nil }, // already written
		figure: func() *report.Figure { return r.film(figureCycles).Figure(plots != "series", plots != "map") },
	})
}
