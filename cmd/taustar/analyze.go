package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"taustar/bifurcation"
	"taustar/presets"
	"taustar/tui/report"
)

func (a *app) analyzeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "analyze [PRESET]", Aliases: []string{"analyse"},
		Short: "Print equilibria, the critical delay, mode sets, verdict, roots and normal form",
		Example: `  taustar analyze --preset herd-p1
  taustar analyze --model schooling --set beta=0.18 --local --json
  taustar analyze --set tau=22 -o roots.pdf`,
	}
	setting, output := a.settingFlags(cmd), a.outputFlags(cmd, allFormats)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		study, err := setting.study(args)
		if err != nil && study.Doubt == nil {
			return err
		}
		var roots []bifurcation.Root
		var rootsErr error
		if study.Analysis != nil {
			roots, rootsErr = study.Analysis.Roots(cmd.Context())
		}
		if err := cmd.Context().Err(); err != nil {
			return err
		}
		return a.writeAnalysis(output, study.WithRoots(roots), roots, rootsErr)
	}
	return cmd
}

// writeAnalysis writes what is known. If the verdict is in doubt, it then fails.
func (a *app) writeAnalysis(output *output, study presets.Study, roots []bifurcation.Root, rootsErr error) error {
	rootsErr = cmp.Or(study.Doubt, rootsErr)
	if rootsErr != nil && (output.csv || (output.path != "" && output.format() != ".json")) {
		return rootsErr // they are all that these formats hold
	}
	err := output.write(result{
		text:   func() string { return a.terminal.Analysis(study, roots, rootsErr) },
		json:   asJSON(newAnalysisJSON(study, roots, rootsErr)),
		figure: func() *report.Figure { return report.RootsFigure(study, roots) },
		csv: func(t *table) error {
			err := t.text("mode", "re", "im").end()
			for i := 0; i < len(roots) && err == nil; i++ {
				err = t.numbers(float64(roots[i].Mode), real(roots[i].Lambda), imag(roots[i].Lambda)).end()
			}
			return err
		},
	})
	return cmp.Or(err, study.Doubt)
}

type analysisJSON struct {
	settingJSON
	Equilibria         []named[float64] `json:"equilibria"`
	Equilibrium        named[float64]   `json:"equilibrium"`
	Outside            []named[float64] `json:"equilibria_outside_range"`
	SaddleNode         bool             `json:"saddle_node"`
	Verdict            string           `json:"verdict"`
	Explanation        string           `json:"explanation"`
	StableWithoutDelay *bool            `json:"stable_without_delay"`
	ModesBreakingH1    []int            `json:"modes_breaking_h1"`
	W1                 []int            `json:"w1"`
	W2                 []int            `json:"w2"`
	ModesTruncated     bool             `json:"modes_truncated"`
	Crossings          []crossingJSON   `json:"crossings"`
	Critical           *criticalJSON    `json:"critical"`
	Stable             *bool            `json:"stable"`
	UnstableRoots      *int             `json:"unstable_roots"`
	StableIntervals    [][2]*float64    `json:"stable_intervals"`
	KnownTo            *float64         `json:"known_to"`
	RightmostRoot      *rootJSON        `json:"rightmost_root"`
	Roots              []rootJSON       `json:"roots"`
	RootsUnknown       *string          `json:"roots_unknown"`
	Hopf               *hopfJSON        `json:"hopf"`
}

type rootJSON struct {
	Mode int     `json:"mode"`
	Re   float64 `json:"re"`
	Im   float64 `json:"im"`
}

type hopfJSON struct {
	C1          [2]*float64 `json:"c1"`
	DLambda     [2]*float64 `json:"dlambda"`
	Mu2         *float64    `json:"mu2"`
	Beta2       *float64    `json:"beta2"`
	T2          *float64    `json:"t2"`
	StableOrbit *bool       `json:"stable_orbit"`
	Undecided   *string     `json:"undecided"`
}

func newAnalysisJSON(study presets.Study, roots []bifurcation.Root, rootsErr error) analysisJSON {
	model := study.Preset.Model.Model
	j := analysisJSON{
		settingJSON: describe(study.Preset), Equilibria: states(model, study.Equilibria), Outside: states(model, study.Outside),
		Equilibrium:     state(model, study.Equilibrium()),
		ModesBreakingH1: []int{}, W1: []int{}, W2: []int{}, Crossings: crossings(nil), StableIntervals: intervals(nil),
		Roots: []rootJSON{}, RootsUnknown: reason(rootsErr),
	}
	j.Verdict, j.Explanation = report.Verdict(study)
	a := study.Analysis
	if a == nil {
		return j
	}
	j.StableWithoutDelay, j.Stable, j.UnstableRoots = &a.StableWithoutDelay, &a.Stable, &a.UnstableRoots
	j.SaddleNode = a.SaddleNode
	j.W1, j.W2, j.ModesTruncated = a.Set(1), a.Set(2), a.ModesTruncated
	j.Crossings, j.Critical, j.StableIntervals, j.KnownTo = crossings(a.Crossings), critical(a.Critical), intervals(a.StableIntervals), finite(a.KnownTo)
	for n, mode := range a.Modes {
		if !mode.StableWithoutDelay() {
			j.ModesBreakingH1 = append(j.ModesBreakingH1, n)
		}
	}
	for _, r := range roots {
		j.Roots = append(j.Roots, rootJSON{r.Mode, real(r.Lambda), imag(r.Lambda)})
		j.RightmostRoot = &j.Roots[0]
	}
	if f := study.Hopf; f != nil {
		pair := func(z complex128) [2]*float64 { return [2]*float64{finite(real(z)), finite(imag(z))} }
		j.Hopf = &hopfJSON{pair(f.C1), pair(f.DLambda), finite(f.Mu2), finite(f.Beta2), finite(f.T2), nil, orNull(f.Undecided)}
		if f.Degeneracy == bifurcation.Nondegenerate {
			j.Hopf.StableOrbit = new(f.Stable())
		}
	}
	return j
}
