package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/spf13/cobra"

	"taustar/bifurcation/orbit"
	"taustar/dynamics/input"
	"taustar/presets"
	"taustar/tui/report"
)

// usualReach times the delay shows where a branch is heading, at little extra cost.
const usualReach = 1.25

func (a *app) orbitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "orbit [PRESET]",
		Short: "Solve for the periodic orbits at this delay, with their Floquet multipliers",
		Long: `Solve for the periodic orbits at this delay, stable or not, with their Floquet
multipliers. Each mode's branch is followed from its first Hopf point. Where
several orbits share the delay, a stable one is reported first.

CSV and figures hold the whole branches.`,
		Example: `  taustar orbit --preset schooling-early-onset
  taustar orbit --preset schooling-fig6 --mode 0 --json
  taustar orbit --preset cooperation-fig6 --mode 1 -o branches.pdf`,
	}
	setting, output := a.settingFlags(cmd), a.outputFlags(cmd, allFormats)
	var mode int
	var limit number
	cmd.Flags().IntVar(&mode, "mode", 0, "follow only mode `N` (default: the first few to cross)")
	cmd.Flags().Var(&limit, "tau-max", "follow the branches until the delay passes `T` (default a quarter beyond this one)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		study, err := setting.study(args)
		if err != nil {
			return err
		}
		τ := study.Preset.System.Tau()
		if limit != 0 && float64(limit) < τ {
			return input.Refuse(fmt.Sprintf("--tau-max is below the delay, %g; raise it, or lower tau with --set", τ))
		}
		var branches []orbit.Branch
		if analysis := study.Analysis; analysis != nil {
			reach := usualReach * τ
			if len(analysis.Crossings) > 0 {
				reach = usualReach * max(τ, analysis.Crossings[0].Tau)
			}
			reach = cmp.Or(float64(limit), reach)
			modes := []int{mode}
			if !cmd.Flags().Changed("mode") {
				modes, err = orbit.ModesContext(cmd.Context(), analysis, reach)
				if err != nil {
					return err
				}
			}
			branches, err = a.trace(cmd, study, modes, reach)
			if err != nil {
				return err
			}
		}
		orbits, unsolved := orbit.At(cmd.Context(), branches, τ)
		if err := cmp.Or(cmd.Context().Err(), output.write(a.orbitResult(study, orbits, branches))); err != nil {
			return err
		}
		if len(orbits) == 0 && slices.ContainsFunc(branches, func(b orbit.Branch) bool { return b.Failed }) {
			return cmp.Or(unsolved, errors.New("a branch was lost before it reached this delay, so the orbit is not known"))
		}
		return unsolved
	}
	return cmd
}

func (a *app) trace(cmd *cobra.Command, study presets.Study, modes []int, limit float64) ([]orbit.Branch, error) {
	tracer, err := orbit.NewTracerContext(cmd.Context(), study.Analysis, modes, limit)
	if err != nil {
		return nil, err
	}
	show, wipe := a.progress("tracing")
	defer wipe()
	for tracer.Step(cmd.Context()) {
		done := 1.0
		for _, b := range tracer.Branches() {
			if b.Ending == orbit.Unfinished {
				done = min(done, b.Orbits[len(b.Orbits)-1].Tau/limit)
			}
		}
		show(done)
	}
	return tracer.Branches(), cmd.Context().Err()
}

func (a *app) orbitResult(study presets.Study, orbits []*orbit.Orbit, branches []orbit.Branch) result {
	return result{
		text:   func() string { return a.terminal.Orbits(study, orbits, branches) },
		json:   asJSON(newOrbitsJSON(study.Preset, orbits, branches)),
		figure: func() *report.Figure { return report.OrbitFigure(study.Preset, branches) },
		csv: func(t *table) error {
			err := t.text("branch", "mode", "lopsided", "tau", "period", "amplitude", "stable", "largest_multiplier", "change").end()
			for n, b := range branches {
				for i := 0; i < len(b.Orbits) && err == nil; i++ {
					err = orbitRow(t.numbers(float64(n+1)), b, b.Orbits[i]).end()
				}
			}
			return err
		},
	}
}

func orbitRow(t *table, b orbit.Branch, o *orbit.Orbit) *table {
	t.numbers(float64(b.Mode)).flag(b.Side).numbers(o.Tau, o.Period, o.Amplitude)
	if len(o.Multipliers) == 0 {
		t.text("", "")
	} else {
		t.flag(o.Stable()).numbers(cmplx.Abs(o.Multipliers[0]))
	}
	if i := slices.IndexFunc(b.Changes, func(c orbit.Change) bool { return c.Orbit == o }); i >= 0 {
		return t.text(string(b.Changes[i].Kind))
	}
	if o.Amplitude == 0 {
		return t.text("hopf")
	}
	return t.text("")
}

type orbitsJSON struct {
	settingJSON
	orbitJSON
	Orbits   []orbitJSON  `json:"orbits"`
	Branches []branchJSON `json:"branches"`
}

// orbitJSON is null but for tau where there is no orbit.
type orbitJSON struct {
	Tau         float64       `json:"tau"`
	Mode        *int          `json:"mode"`
	Species     *string       `json:"species"`
	Period      *float64      `json:"period"`
	Amplitude   *float64      `json:"amplitude"`
	Range       *[2]float64   `json:"range"`
	Lopsided    *bool         `json:"lopsided"`
	Stable      *bool         `json:"stable"`
	Multipliers []complexJSON `json:"multipliers"`
	Accuracy    *float64      `json:"accuracy"`
	Unknown     *string       `json:"unknown"`
}

type complexJSON struct {
	Re float64 `json:"re"`
	Im float64 `json:"im"`
}

type branchJSON struct {
	Mode     int          `json:"mode"`
	Lopsided bool         `json:"lopsided"`
	From     float64      `json:"from"`
	To       float64      `json:"to"`
	Changes  []changeJSON `json:"changes"`
	End      string       `json:"end"`
	Failed   bool         `json:"failed"`
}

type changeJSON struct {
	Kind   orbit.Kind `json:"kind"`
	Tau    float64    `json:"tau"`
	Before int        `json:"unstable_before"`
	After  int        `json:"unstable_after"`
}

func newOrbitsJSON(p presets.Preset, orbits []*orbit.Orbit, branches []orbit.Branch) orbitsJSON {
	j := orbitsJSON{describe(p), orbitJSON{Tau: p.System.Tau(), Multipliers: []complexJSON{}}, []orbitJSON{}, []branchJSON{}}
	for _, o := range orbits {
		one := orbitJSON{
			Tau: o.Tau, Mode: &o.Mode, Species: &p.Model.Species[o.Species].Name, Period: &o.Period, Amplitude: &o.Amplitude,
			Range: &[2]float64{o.Low, o.High}, Lopsided: &o.Lopsided, Multipliers: []complexJSON{}, Unknown: reason(o.Unknown),
		}
		if o.Unknown == nil {
			one.Stable, one.Accuracy = new(o.Stable()), &o.Accuracy
		}
		for _, μ := range o.Multipliers {
			one.Multipliers = append(one.Multipliers, complexJSON{real(μ), imag(μ)})
		}
		j.Orbits = append(j.Orbits, one)
		j.orbitJSON = j.Orbits[0]
	}
	for _, b := range branches {
		one := branchJSON{b.Mode, b.Side, b.Orbits[0].Tau, b.Orbits[len(b.Orbits)-1].Tau, []changeJSON{}, b.End, b.Failed}
		for _, c := range b.Changes {
			one.Changes = append(one.Changes, changeJSON{c.Kind, c.Orbit.Tau, c.Before, c.After})
		}
		j.Branches = append(j.Branches, one)
	}
	return j
}
