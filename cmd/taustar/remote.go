package main

import (
	"context"

	"github.com/spf13/cobra"

	"taustar/presets"
	"taustar/tui"
	"taustar/tui/classroom"
)

// remoteCommands returns what a client may run: no command that writes a file,
// on a library that reads none.
func remoteCommands(library presets.Library) (names []string, run func(context.Context, classroom.Call) int) {
	library = library.Sealed()
	for _, cmd := range (&app{library: library, remote: true}).root().Commands() {
		names = append(append(names, cmd.Name()), cmd.Aliases...)
	}
	return append(names, "help", "--help", "-h", "--version"), func(ctx context.Context, call classroom.Call) int {
		return (&app{stdout: call.Stdout, stderr: call.Stderr, terminal: call.Terminal, library: library, remote: true}).run(ctx, call.Args)
	}
}

// remoteOpening reads the explorer's own flags for a client. It reads no file,
// and --lesson means the class's.
func remoteOpening(class tui.Options) func(context.Context, []string) (tui.Options, error) {
	return func(ctx context.Context, args []string) (tui.Options, error) {
		cmd := &cobra.Command{Use: "taustar"}
		opening := (&app{library: class.Library.Sealed(), remote: true}).openingFlags(cmd)
		opening.classLesson = class.Lesson
		if err := cmd.ParseFlags(args); err != nil {
			return tui.Options{}, explainFlag(cmd, err)
		}
		args = cmd.Flags().Args()
		if err := cmd.ValidateArgs(args); err != nil {
			return tui.Options{}, err
		}
		return opening.options(ctx, args)
	}
}
