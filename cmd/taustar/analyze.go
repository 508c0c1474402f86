package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"taustar/bifurcation"
	"taustar/presets"
	"taustar/tui/report"
)

func (a *app) analyzeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "analyze [PRESET|FILE]", Aliases: []string{"analyse"},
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
			found.thresholds, err = a.thresholds(cmd.Context(), study)
		}
		if err != nil {
			return err
		}
		if study.Analysis != nil {
			_, wipe := a.progress("finding roots")
			found.roots, found.rootsErr = study.Analysis.Roots(cmd.Context())
			wipe()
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
func (a *app) thresholds(ctx context.Context, study presets.Study) (list []bifurcation.Event, err error) {
	s := study.Preset.System
	if study.Analysis == nil || s.Model().HasDelay() {
		return nil, nil
	}
	show, wipe := a.progress("finding thresholds")
	defer wipe()
	for i, p := range s.Model().Parameters {
		show(float64(i) / float64(len(s.Model().Parameters)))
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
	asRoots := found.path == nil && (output.wantsRows() || output.isFigure())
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
