package main

import (
	"cmp"
	"context"
	"errors"
	"math/cmplx"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/presets"
	"taustar/tui/report"
)

func (a *app) orbitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "orbit [PRESET|FILE]",
		Short: "Solve for the periodic orbits at these values, with their Floquet multipliers",
		Long: `Solve for the periodic orbits at these values, stable or not, with their Floquet
multipliers. Each mode's branch is followed from its first Hopf point along the
delay, or from its Hopf points along the parameter that --along names. Where
several orbits share the values, a stable one is reported first.

CSV and figures hold the whole branches.`,
		Example: `  taustar orbit --preset schooling-early-onset
  taustar orbit --preset schooling-fig6 --mode 0 --json
  taustar orbit --set tau=12 --along beta=0.1:0.8
  taustar orbit --preset cooperation-fig6 --mode 1 -o branches.pdf`,
	}
	setting, output := a.settingFlags(cmd), a.outputFlags(cmd, allFormats)
	flags := newOrbitFlags(setting)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		study, err := setting.study(args)
		if err != nil {
			return err
		}
		found, tracer, err := flags.plan(ctx, study)
		if err != nil {
			return err
		}
		unsolved := a.trace(ctx, tracer, &found)
		if len(found.Orbits) == 0 && (len(found.Branches) == 0 || study.Analysis == nil || !study.Analysis.Stable) {
			found.Leads = leadsBeside(ctx, study, found.Span.Parameter)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := output.write(a.orbitResult(study, found)); err != nil {
			return err
		}
		if len(found.Orbits) == 0 && slices.ContainsFunc(found.Branches, func(b orbit.Branch) bool { return b.MayReach(found.Value) }) {
			return cmp.Or(unsolved, errors.New("a branch was lost before it reached these values, so the orbit is not known"))
		}
		return unsolved
	}
	return cmd
}

// trace fills in the branches and their orbits. Its error is about orbits that could not be solved for.
func (a *app) trace(ctx context.Context, tracer *orbit.Tracer, found *report.OrbitSearch) (err error) {
	show, wipe := a.progress("tracing")
	defer wipe()
	tracer.Progress = show
	found.Branches, err = tracer.Finish(ctx)
	if err != nil {
		return err
	}
	found.Orbits, err = orbit.At(ctx, found.Branches, found.Value)
	return err
}

// leadsBeside looks for Hopf points along the other parameters. They are only
// advice, so it settles for those that it finds in a short time.
func leadsBeside(ctx context.Context, study presets.Study, followed string) []bifurcation.Event {
	const patience = 2 * time.Second
	if followed == "" {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	leads, _ := orbit.Leads(ctx, study.Preset.System, study.Equilibrium(), followed)
	return leads
}

func (a *app) orbitResult(study presets.Study, found report.OrbitSearch) result {
	return result{
		text:   func() string { return a.terminal.OrbitsAlong(study, found) },
		json:   asJSON(newOrbitsJSON(study.Preset, found)),
		figure: func() *report.Figure { return report.OrbitFigure(study.Preset, found.Branches) },
		csv: func(t *table) error {
			parameter := cmp.Or(found.Span.Parameter, study.Preset.Model.DelayName())
			err := t.text("branch", "mode", "lopsided", parameter, "period", "amplitude", "stable", "largest_multiplier", "change").end()
			for n, b := range found.Branches {
				for i := 0; i < len(b.Orbits) && err == nil; i++ {
					err = orbitRow(t.numbers(float64(n+1)), b, b.Orbits[i]).end()
				}
			}
			return err
		},
	}
}

func orbitRow(t *table, b orbit.Branch, o *orbit.Orbit) *table {
	t.numbers(float64(b.Mode)).flag(b.Side).numbers(o.Value, o.Period, o.Amplitude)
	if len(o.Multipliers) == 0 {
		t.text("", "")
	} else {
		t.flag(o.Stable()).numbers(cmplx.Abs(o.Multipliers[0]))
	}
	i := slices.IndexFunc(b.Changes, func(c orbit.Change) bool { return c.Orbit == o })
	if i >= 0 {
		return t.text(string(b.Changes[i].Kind))
	}
	if o.Amplitude == 0 {
		return t.text("hopf")
	}
	return t.text("")
}
