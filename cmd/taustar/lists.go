package main

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"taustar/dynamics/input"
)

// catalogue is a kind of thing that a command lists, or prints one of.
type catalogue struct {
	name, example string
	completions   func() []string
	all           func() result
	one           func(name string) (result, error)
}

func (a *app) catalogueCommand(c catalogue) *cobra.Command {
	cmd := &cobra.Command{
		Use:               c.name + " [NAME]",
		Short:             "List the " + c.name + ", or print one's file",
		Example:           "  taustar " + c.name + "\n  taustar " + c.name + " " + c.example,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completer(c.completions, cobra.ShellCompDirectiveNoFileComp),
	}
	output := a.outputFlags(cmd, jsonOnly)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if len(args) == 0 {
			return output.write(c.all())
		}
		r, err := c.one(args[0])
		if err != nil {
			return err
		}
		return output.write(r)
	}
	return cmd
}

func (a *app) presetsCommand() *cobra.Command {
	return a.catalogueCommand(catalogue{"presets", "herd-p1 > start.toml", a.presetCompletions, a.allPresets, a.onePreset})
}

func (a *app) allPresets() result {
	return result{
		text: func() string { return a.terminal.Presets(a.library.Summaries()) },
		json: func(w io.Writer) error { return asJSON(presetsJSON(a.library.Presets()))(w) },
	}
}

func (a *app) onePreset(name string) (result, error) {
	p, err := a.library.Preset(name)
	if err != nil {
		return result{}, err
	}
	if a.remote {
		p.Model.Path = "" // the server's folders are its own business
	}
	return result{text: func() string { return string(p.File(".")) }, json: asJSON(newPresetJSON(p))}, nil
}

func (a *app) modelsCommand() *cobra.Command {
	return a.catalogueCommand(catalogue{"models", "herd > mine.toml", a.modelCompletions, a.allModels, a.oneModel})
}

func (a *app) allModels() result {
	models := a.library.Models()
	return result{
		text: func() string { return a.terminal.Models(models) },
		json: func(w io.Writer) error { return asJSON(modelsJSON(models))(w) },
	}
}

func (a *app) oneModel(name string) (result, error) {
	m, err := a.library.Model(name)
	if err != nil {
		return result{}, err
	}
	return result{text: func() string { return printable(m.Text) }, json: asJSON(newModelJSON(m))}, nil
}

// printable returns a file as UTF-8, without anything that a terminal would obey.
func printable(file []byte) string {
	lines := strings.Split(input.Decode(file), "\n")
	for i, line := range lines {
		lines[i] = input.Plain(line)
	}
	return strings.Join(lines, "\n")
}
