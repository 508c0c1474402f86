package main

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/presets"
)

// setting holds the flags that choose a system.
type setting struct {
	app                    *app
	cmd                    *cobra.Command
	preset, model          string
	set, history           []string
	reactions, definitions []string
	local                  bool
	equilibrium            int
}

func (a *app) settingFlags(cmd *cobra.Command) *setting {
	s := &setting{app: a, cmd: cmd}
	flags := cmd.Flags()
	flags.StringVar(&s.preset, "preset", "", "start from this preset: a `NAME|FILE` (default: the one that the explorer opens on)")
	flags.StringVar(&s.model, "model", "", "start from this model's own values: a `NAME|FILE`")
	flags.StringArrayVar(&s.set, "set", nil, "change a parameter: `NAME=VALUE` (repeatable)")
	flags.StringArrayVar(&s.reactions, "reaction", nil, "replace a species' reaction by `'u=EXPR'`; --set gives a new name its value (repeatable)")
	flags.StringArrayVar(&s.definitions, "define", nil, "add or replace a definition: `'NAME=EXPR'`, or 'f(a, b)=EXPR' (repeatable)")
	flags.BoolVar(&s.local, "local", false, "replace mean(u), and each kernel of u, by u")
	flags.IntVar(&s.equilibrium, "equilibrium", 0, "use equilibrium `K`, counting from 1 by rising first species")
	flags.StringArrayVar(&s.history, "history", nil, "start a species from `'u=EXPR'`, in x, t and u_star (repeatable)")
	cmd.Args = s.checkArguments
	cmd.ValidArgsFunction = completer(a.presetCompletions, cobra.ShellCompDirectiveDefault)
	complete(cmd, "preset", a.presetCompletions)
	complete(cmd, "model", a.modelCompletions)
	s.completeParameters("set")
	return s
}

// checkArguments finds the value of a --set that a space has parted from its name.
func (s *setting) checkArguments(cmd *cobra.Command, args []string) error {
	isValue := func(arg string) bool {
		_, err := input.Number(strings.TrimPrefix(arg, "="))
		return err == nil
	}
	stray := slices.IndexFunc(args, isValue)
	for _, assignment := range s.set {
		name, value, _ := strings.Cut(assignment, "=")
		if value == "" && stray >= 0 {
			return fmt.Errorf("--set joins a name to its value by =, with no spaces; write --set %s=%s", name, strings.TrimPrefix(args[stray], "="))
		}
	}
	return cobra.MaximumNArgs(1)(cmd, args)
}

// named returns the preset or model that the flags name, as it stands.
func (s *setting) named(args []string) (presets.Preset, error) {
	library, name := s.app.library, s.preset
	if len(args) > 0 {
		if name != "" && name != args[0] {
			return presets.Preset{}, input.Refuse(fmt.Sprintf("two presets are named, %q and %q; give one", name, args[0]))
		}
		name = args[0]
	}
	if err := refuseEmpty(s.cmd, "give it a name or a file", "preset", "model"); err != nil {
		return presets.Preset{}, err
	}
	if s.model == "" && name == "" {
		return library.First(), nil
	}
	if s.model == "" {
		return library.Preset(name)
	}
	model, err := library.Model(s.model)
	if err != nil {
		return presets.Preset{}, err
	}
	if name == "" {
		return presets.FromModel(model), nil
	}
	p, err := library.Preset(name)
	if err == nil && !bytes.Equal(p.Model.Text, model.Text) {
		err = input.Refuse(fmt.Sprintf("the preset %s is for the model %s, not %s; give --preset or --model, and change values with --set", p.Name, p.Model.Name, model.Name))
	}
	return p, err
}

// resolve returns what the flags name, with their changes.
func (s *setting) resolve(args []string) (presets.Preset, error) {
	named, err := s.named(args)
	if err != nil {
		return named, err
	}
	return s.change(named)
}

// change returns a preset with the flags' changes.
func (s *setting) change(named presets.Preset) (presets.Preset, error) {
	s.app.warnOnce(named.Warnings...)
	p, err := s.withEdit(named)
	if err != nil {
		return p, err
	}
	for _, assignment := range s.set {
		p.System, err = assign(p.System, assignment)
		if err != nil {
			return p, refuseFlag("set", assignment, err)
		}
	}
	if s.cmd.Flags().Changed("local") {
		p.System = p.System.WithLocal(s.local)
	}
	if s.cmd.Flags().Changed("equilibrium") {
		p.Equilibrium = s.equilibrium
		if p.Equilibrium < 1 {
			return p, input.Refuse("--equilibrium counts from 1; give 1 or more")
		}
	}
	p.History, err = s.historyOf(p)
	if err != nil {
		return p, err
	}
	if !sameButForDelay(p.System, named.System) {
		p.Caveat = "" // a paper's difference is of its own values
	}
	return p, nil
}

// historyOf returns a preset's formulas, with those of --history in their places.
func (s *setting) historyOf(p presets.Preset) (map[string]string, error) {
	history := map[string]string{}
	maps.Copy(history, p.History)
	for _, assignment := range s.history {
		name, formula, ok := strings.Cut(assignment, "=")
		if !ok {
			return nil, refuseFlag("history", assignment, fmt.Errorf("name the species, as in '%s=%[1]s_star + 0.01'", p.Model.Species[0].Name))
		}
		history[input.Name(name)] = strings.TrimSpace(formula)
	}
	return history, nil
}

func sameButForDelay(a, b *dynamics.System) bool {
	a, err := a.With(a.Model().DelayName(), b.Tau())
	return err == nil && a.Equal(b)
}

func assign(s *dynamics.System, assignment string) (*dynamics.System, error) {
	name, text, ok := strings.Cut(assignment, "=")
	if !ok {
		return nil, errors.New("write NAME=VALUE, as in --set tau=5")
	}
	if _, err := s.Model().FindParameter(name); err != nil {
		return nil, err
	}
	value, err := input.Number(text)
	if err != nil {
		return nil, err
	}
	return s.With(name, value)
}

// study resolves the flags and analyses the result.
func (s *setting) study(args []string) (presets.Study, error) {
	p, err := s.resolve(args)
	if err != nil {
		return presets.Study{}, err
	}
	return s.analysis(p)
}

func (s *setting) analysis(p presets.Preset) (presets.Study, error) {
	_, wipe := s.app.progress("analysing")
	defer wipe()
	return p.StudyContext(s.cmd.Context(), presets.Study{})
}

// located is like study, for a command that needs only the equilibrium. It does
// not mind if that cannot be found or analysed.
func (s *setting) located(args []string) (presets.Study, error) {
	p, err := s.resolve(args)
	if err != nil {
		return presets.Study{}, err
	}
	study, err := s.analysis(p)
	if err := s.cmd.Context().Err(); err != nil {
		return study, err
	}
	if study.Equilibrium() == nil && errors.As(err, new(*input.Error)) {
		return study, err
	}
	return study, nil
}
