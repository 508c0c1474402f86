// Taustar explores predator-prey models with diffusion, a delay and nonlocal
// competition. Run it without arguments for the explorer, or see taustar --help.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"syscall"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"taustar/dynamics/input"
	"taustar/presets"
	"taustar/tui"
	"taustar/tui/classroom"
	"taustar/tui/report"
)

// The exit codes.
const (
	exitAnswer      = 0
	exitFailed      = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

// app is what a command may use of the world.
type app struct {
	stdout, stderr io.Writer
	library        presets.Library
	terminal       report.Terminal
	theme          tui.Theme
	// watched says that a person sees standard error, so progress is worth showing.
	watched bool
	// remote says that the user came over SSH: no files, and bounded work.
	remote bool
	warned []string
}

func main() {
	postponeFirstCollection()
	ctx := untilSignalled()
	a := &app{stdout: os.Stdout, stderr: os.Stderr, library: presets.Builtin(), watched: term.IsTerminal(os.Stderr.Fd())}
	a.terminal = tui.TerminalOf(os.Environ())
	if term.IsTerminal(os.Stdout.Fd()) {
		a.terminal.Width, _, _ = term.GetSize(os.Stdout.Fd())
	} else {
		a.terminal.Profile = colorprofile.NoTTY
	}
	os.Exit(a.run(ctx, os.Args[1:]))
}

// run returns the exit code.
func (a *app) run(ctx context.Context, args []string) int {
	root, started := a.root(), false
	root.SetArgs(append([]string{}, args...))
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.PersistentPreRun = func(*cobra.Command, []string) {
		started = true
		if a.theme != "" {
			a.terminal.Light = a.theme == tui.Light
		}
	}
	command, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil || errors.Is(err, syscall.EPIPE):
		return exitAnswer
	case errors.Is(err, context.Canceled):
		a.warn("interrupted")
		return exitInterrupted
	case errors.Is(err, context.DeadlineExceeded):
		a.warn(fmt.Sprintf("this is over the server's time limit of %.0f s for one command; shorten the run, lower l, or use taustar on your own machine", classroom.TimeLimit.Seconds()))
		return exitFailed
	case !started:
		a.warn(fmt.Sprintf("%s (see %s --help)", strings.TrimSpace(err.Error()), command.CommandPath()))
		return exitBadInput
	}
	a.warn(err.Error())
	if errors.As(err, new(*input.Error)) {
		return exitBadInput
	}
	return exitFailed
}

// warnOnce is for warnings about files, which several steps of a lesson may share.
// A student is not told of the server's.
func (a *app) warnOnce(messages ...string) {
	for _, message := range messages {
		if message != "" && !a.remote && !slices.Contains(a.warned, message) {
			a.warned = append(a.warned, message)
			a.warn(message)
		}
	}
}

func (a *app) warn(message string) {
	fmt.Fprintln(a.stderr, "taustar: "+a.terminal.Line(input.Plain(message)))
}
