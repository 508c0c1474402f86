package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/report"
)

func (a *app) analyzeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "analyze [PRESET]", Aliases: []string{"analyse"},
		Short: "Print equilibria, the critical delay, mode sets, verdict, roots and normal form",
		Example: `  taustar analyze --preset herd-p1
  taustar analyze --model schooling --set beta=0.18 --local --json
  taustar analyze --model enrichment --along K=0.5:6
  taustar analyze --set tau=22 -o roots.pdf`,
	}
	setting, output := a.settingFlags(cmd), a.outputFlags(cmd, allFormats)
	along := setting.alongFlag()
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		study, err := setting.study(args)
		if err != nil && study.Doubt == nil {
			return err
		}
		var found findings
		if along.given() {
			found.path, found.onsets, err = along.follow(study)
		} else {
			found.thresholds, err = thresholds(cmd.Context(), study)
		}
		if err != nil {
			return err
		}
		if study.Analysis != nil {
			found.roots, found.rootsErr = study.Analysis.Roots(cmd.Context())
		}
		if err := cmd.Context().Err(); err != nil {
			return err
		}
		return a.writeAnalysis(output, study.WithRoots(found.roots), found)
	}
	return cmd
}

// findings are what analyze adds to a study.
type findings struct {
	roots    []bifurcation.Root
	rootsErr error // why they are not known
	// path is nil without --along. onsets are its events.
	path       *bifurcation.Path
	onsets     []bifurcation.Onset
	thresholds []bifurcation.Event
}

// thresholds returns each parameter's nearest, for a model that has no τ* to give.
func thresholds(ctx context.Context, study presets.Study) (list []bifurcation.Event, err error) {
	s := study.Preset.System
	if study.Analysis == nil || s.Model().HasDelay() {
		return nil, nil
	}
	for i, p := range s.Model().Parameters {
		span, _ := bifurcation.DefaultSpan(s, p.Name) // the name is the model's own
		path, err := bifurcation.Outline(ctx, s, study.Equilibrium(), span)
		if err != nil {
			continue // its range is too narrow to follow
		}
		if e, ok := path.Threshold(s.Value(i)); ok {
			list = append(list, e)
		}
	}
	return list, ctx.Err()
}

// writeAnalysis writes what is known. If the verdict is in doubt, it then fails.
func (a *app) writeAnalysis(output *output, study presets.Study, found findings) error {
	found.rootsErr = cmp.Or(study.Doubt, found.rootsErr)
	asRoots := found.path == nil && (output.csv || (output.path != "" && output.format() != ".json"))
	if asRoots && found.rootsErr != nil {
		return found.rootsErr // they are all that these formats hold
	}
	r := result{
		text:   func() string { return a.terminal.AnalysisWith(study, found.thresholds, found.roots, found.rootsErr) },
		json:   asJSON(newAnalysisJSON(study, found)),
		figure: func() *report.Figure { return report.RootsFigure(study, found.roots) },
		csv:    found.writeRoots,
	}
	if found.path != nil {
		r.text = func() string { return a.terminal.Path(study, found.path, found.onsets) }
		r.figure = func() *report.Figure { return report.PathFigure(study.Preset, found.path) }
		r.csv = found.writeEvents
	}
	return cmp.Or(output.write(r), study.Doubt)
}

func (f findings) writeRoots(t *table) error {
	err := t.text("mode", "re", "im").end()
	for i := 0; i < len(f.roots) && err == nil; i++ {
		err = t.numbers(float64(f.roots[i].Mode), real(f.roots[i].Lambda), imag(f.roots[i].Lambda)).end()
	}
	return err
}

func (f findings) writeEvents(t *table) error {
	err := t.text("kind", f.path.Parameter, "mode", "omega", "direction").end()
	for i := 0; i < len(f.onsets) && err == nil; i++ {
		e := f.onsets[i]
		err = t.text(e.Kind.String()).numbers(e.Value, float64(e.Mode), e.Omega, float64(e.Direction)).end()
	}
	return err
}

type analysisJSON struct {
	settingJSON
	Equilibria         []named[float64] `json:"equilibria"`
	Equilibrium        named[float64]   `json:"equilibrium"`
	Outside            []named[float64] `json:"equilibria_outside_range"`
	Boundary           []boundaryJSON   `json:"boundary_equilibria"`
	Ending             *eventJSON       `json:"coexistence_ends"`
	SaddleNode         bool             `json:"saddle_node"`
	Delay              *string          `json:"delay"`
	Runaway            *string          `json:"infinitely_many_unstable"`
	Verdict            string           `json:"verdict"`
	Explanation        string           `json:"explanation"`
	StableWithoutDelay *bool            `json:"stable_without_delay"`
	ModesBreakingH1    []int            `json:"modes_breaking_h1"`
	W1                 []int            `json:"w1"`
	W2                 []int            `json:"w2"`
	MoreFrequencies    []int            `json:"modes_with_more_frequencies"`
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
	Thresholds         []eventJSON      `json:"thresholds"`
	Along              *pathJSON        `json:"along,omitempty"`
}

type boundaryJSON struct {
	State  named[float64] `json:"state"`
	Stable *bool          `json:"stable"`
}

func boundary(m *dynamics.Model, list []bifurcation.BoundaryEquilibrium) []boundaryJSON {
	out := make([]boundaryJSON, len(list))
	for i, e := range list {
		out[i].State = state(m, e.State)
		if e.Stability != bifurcation.Undetermined {
			out[i].Stable = new(e.Stability == bifurcation.Stable)
		}
	}
	return out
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

func newAnalysisJSON(study presets.Study, found findings) analysisJSON {
	model := study.Preset.Model.Model
	j := analysisJSON{
		settingJSON: describe(study.Preset), Equilibria: states(model, study.Equilibria), Outside: states(model, study.Outside),
		Equilibrium:     state(model, study.Equilibrium()),
		ModesBreakingH1: []int{}, W1: []int{}, W2: []int{}, MoreFrequencies: []int{}, Crossings: crossings(nil), StableIntervals: intervals(nil),
		Roots: []rootJSON{}, RootsUnknown: reason(found.rootsErr),
		Boundary: boundary(model, study.Boundary), Thresholds: []eventJSON{}, Along: newPathJSON(found.path, found.onsets),
	}
	if study.Ending != nil {
		j.Ending = new(newEventJSON(*study.Ending))
	}
	for _, e := range found.thresholds {
		j.Thresholds = append(j.Thresholds, newEventJSON(e))
	}
	j.Verdict, j.Explanation = report.Verdict(study)
	if model.HasDelay() {
		j.Delay = new(model.DelayName())
	}
	a := study.Analysis
	if a == nil {
		return j
	}
	j.StableWithoutDelay, j.Stable, j.UnstableRoots = &a.StableWithoutDelay, &a.Stable, &a.UnstableRoots
	if a.Runaway != bifurcation.NoRunaway {
		j.Runaway, j.UnstableRoots = new(a.Runaway.String()), nil
	}
	j.SaddleNode, j.MoreFrequencies = a.SaddleNode, a.Set(3)
	j.W1, j.W2, j.ModesTruncated = a.Set(1), a.Set(2), a.ModesTruncated
	j.Crossings, j.Critical, j.StableIntervals, j.KnownTo = crossings(a.Crossings), critical(a.Critical), intervals(a.StableIntervals), finite(a.KnownTo)
	for n, mode := range a.Modes {
		if !mode.StableWithoutDelay() {
			j.ModesBreakingH1 = append(j.ModesBreakingH1, n)
		}
	}
	for _, r := range found.roots {
		j.Roots = append(j.Roots, rootJSON{r.Mode, real(r.Lambda), imag(r.Lambda)})
		j.RightmostRoot = &j.Roots[0]
	}
	if f := study.Hopf; f != nil {
		j.Hopf = &hopfJSON{pair(f.C1), pair(f.DLambda), finite(f.Mu2), finite(f.Beta2), finite(f.T2), nil, orNull(f.Undecided)}
		if f.Degeneracy == bifurcation.Nondegenerate {
			j.Hopf.StableOrbit = new(f.Stable())
		}
	}
	return j
}
