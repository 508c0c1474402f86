package main

import (
	"io"
	"maps"
	"strings"

	"github.com/spf13/cobra"

	"taustar/dynamics/input"
	"taustar/presets"
)

func (a *app) presetsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "presets [NAME]", Short: "List the presets, or print one's file",
		Example: "  taustar presets\n  taustar presets herd-p1 > start.toml",
		Args:    cobra.MaximumNArgs(1), ValidArgsFunction: completer(a.presetCompletions, cobra.ShellCompDirectiveNoFileComp),
	}
	output := a.outputFlags(cmd, jsonOnly)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if len(args) == 1 {
			p, err := a.library.Preset(args[0])
			if err != nil {
				return err
			}
			if a.remote {
				p.Model.Path = "" // the server's folders are its own business
			}
			return output.write(result{text: func() string { return string(p.File(".")) }, json: asJSON(newPresetJSON(p))})
		}
		return output.write(result{
			text: func() string { return a.terminal.Presets(a.library.Summaries()) },
			json: func(w io.Writer) error { return asJSON(presetsJSON(a.library.Presets()))(w) },
		})
	}
	return cmd
}

type presetJSON struct {
	Name string `json:"name"`
	settingJSON
	History map[string]string `json:"history"`
	Title   *string           `json:"title"`
	Source  *string           `json:"source"`
	Note    *string           `json:"note"`
	Caveat  *string           `json:"caveat"`
}

func presetsJSON(all []presets.Preset) (list []presetJSON) {
	for _, p := range all {
		list = append(list, newPresetJSON(p))
	}
	return list
}

func newPresetJSON(p presets.Preset) presetJSON {
	j := presetJSON{p.Name, describe(p), map[string]string{}, orNull(p.Title), orNull(p.Source), orNull(p.Note), orNull(p.Caveat)}
	maps.Copy(j.History, p.History)
	return j
}

func (a *app) modelsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "models [NAME]", Short: "List the models, or print one's file",
		Example: "  taustar models\n  taustar models herd > mine.toml",
		Args:    cobra.MaximumNArgs(1), ValidArgsFunction: completer(a.modelCompletions, cobra.ShellCompDirectiveNoFileComp),
	}
	output := a.outputFlags(cmd, jsonOnly)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if len(args) == 1 {
			m, err := a.library.Model(args[0])
			if err != nil {
				return err
			}
			return output.write(result{text: func() string { return printable(m.Text) }, json: asJSON(newModelJSON(m))})
		}
		models := a.library.Models()
		return output.write(result{
			text: func() string { return a.terminal.Models(models) },
			json: func(w io.Writer) error { return asJSON(modelsJSON(models))(w) },
		})
	}
	return cmd
}

// printable returns a file as UTF-8, without anything that a terminal would obey.
func printable(file []byte) string {
	lines := strings.Split(input.Decode(file), "\n")
	for i, line := range lines {
		lines[i] = input.Plain(line)
	}
	return strings.Join(lines, "\n")
}

type modelJSON struct {
	Name       string         `json:"name"`
	Title      string         `json:"title"`
	Citation   *string        `json:"citation"`
	Species    []string       `json:"species"`
	Equations  []string       `json:"equations"`
	Parameters named[float64] `json:"parameters"`
}

func modelsJSON(all []presets.Model) (list []modelJSON) {
	for _, m := range all {
		list = append(list, newModelJSON(m))
	}
	return list
}

func newModelJSON(m presets.Model) modelJSON {
	return modelJSON{m.Name, m.Title, orNull(m.Citation), speciesNames(m.Model), m.Equations(false), parameters(m.System())}
}
