package tui

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/term"

	"taustar/dynamics/input"
	"taustar/presets"
	"taustar/tui/internal/explorer"
)

// Options say what the explorer opens with.
type Options struct {
	// Library has the presets that keys step through. Its first one is opened,
	// unless there is a Lesson.
	Library presets.Library
	// Start, if it has a system, is opened instead of the library's first: it is
	// usually that preset with some values changed.
	Start  presets.Preset
	Lesson *presets.Lesson
	// ASCII keeps the screen within ASCII.
	ASCII bool
}

// Run shows the explorer on the process's terminal until the user quits or ctx
// ends. The terminal is restored on every way out.
func Run(ctx context.Context, options Options) error {
	if !term.IsTerminal(os.Stdin.Fd()) || !term.IsTerminal(os.Stdout.Fd()) || os.Getenv("TERM") == "dumb" {
		return input.Refuse("the explorer needs a terminal, and there is none here; for plain output use: taustar analyze")
	}
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, os.Interrupt)
	defer stop()
	// Detect also asks terminfo and tmux, which may know of more colours.
	profile := ColourProfile(os.Environ())
	if profile > colorprofile.ASCII {
		profile = colorprofile.Detect(os.Stdout, os.Environ())
	}
	model := explorer.New(ctx, explorer.Options{Library: options.Library, Start: options.Start, Lesson: options.Lesson, ASCII: options.ASCII, Profile: profile})
	_, err := tea.NewProgram(model, tea.WithContext(ctx), tea.WithoutSignalHandler(), tea.WithFPS(120), tea.WithColorProfile(profile)).Run()
	model.AwaitFiles()
	if errors.Is(err, context.Canceled) {
		return nil
	}
	return err
}
