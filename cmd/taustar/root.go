package main

import (
	"errors"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"taustar/dynamics/input"
	"taustar/tui"
)

// version is set by the release build.
var version = "0.1.0-dev"

func fullVersion() string {
	const shortHash = 12 // digits, as in Go's own pseudo-versions
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "vcs.revision" {
				return version + " (" + s.Value[:min(len(s.Value), shortHash)] + ")"
			}
		}
	}
	return version
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "taustar [PRESET|FILE]",
		Short: "Explore predator-prey models with diffusion, a delay and nonlocal competition",
		Long: `Explore predator-prey models with diffusion, a delay and nonlocal competition.

Without a command, taustar opens the explorer: change a parameter with the arrow
keys, and see the critical delay, the mode sets and the solution follow. Press ?
there for its keys.

The exit code is 0 for an answer, 1 for a failed computation and 2 for bad input.`,
		Example: `  taustar                      open the explorer
  taustar herd-p1              open it on another preset
  taustar --lesson             take the guided lesson
  taustar mine.toml            explore your own model; saving the file reloads it
  taustar analyze --set tau=5  print the analysis`,
		Version: fullVersion(), SilenceErrors: true, SilenceUsage: true,
	}
	root.PersistentFlags().BoolVar(&a.terminal.ASCII, "ascii", a.terminal.ASCII, "use only ASCII (chosen by itself when the locale is not UTF-8)")
	root.PersistentFlags().Var(&a.theme, "theme", "colours for a `light|dark` background (default: by COLORFGBG, or as the terminal says)")
	root.SetFlagErrorFunc(explainFlag)
	root.AddCommand(a.analyzeCommand(), a.simulateCommand(), a.presetsCommand(), a.modelsCommand())
	if a.remote {
		root.Use = "taustar"
		root.Long = root.Short + "."
		root.CompletionOptions.DisableDefaultCmd = true
		root.Example = "  ssh -t HOST herd-p1\n  ssh HOST analyze --preset herd-p1 --json"
		return root
	}
	root.AddCommand(a.sweepCommand(), a.orbitCommand(), a.verifyCommand(), a.serveCommand())
	root.AddCommand(manualCommand())
	opening := a.openingFlags(root)
	root.RunE = func(cmd *cobra.Command, args []string) error {
		options, err := opening.options(cmd.Context(), args)
		if err != nil {
			return a.misspeltCommand(cmd, args, err)
		}
		options.ASCII, options.Theme = a.terminal.ASCII, a.theme
		return tui.Run(cmd.Context(), options)
	}
	return root
}

// explainFlag adds the nearest flag to the complaint about an unknown one.
func explainFlag(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok || unknown.GetSpecifiedShortnames() != "" {
		return err
	}
	var known []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { known = append(known, "--"+f.Name) })
	return input.Unknown("flag", "--"+unknown.GetSpecifiedName(), known)
}

// misspeltCommand tells a mistyped command from a mistyped preset.
func (a *app) misspeltCommand(root *cobra.Command, args []string, err error) error {
	if len(args) != 1 {
		return err
	}
	_, noPreset := a.library.Sealed().Preset(args[0])
	_, noFile := os.Stat(args[0])
	if noPreset == nil || noFile == nil {
		return err
	}
	root.SuggestionsMinimumDistance = 2 // cobra's own, which it sets only when it finds the fault itself
	near := root.SuggestionsFor(args[0])
	if len(near) > 0 {
		return input.Unknown("command", args[0], near)
	}
	return err
}
