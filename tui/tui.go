package tui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/term"

	"taustar/dynamics/input"
	"taustar/presets"
	"taustar/tui/internal/display"
	"taustar/tui/internal/environment"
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
	// Step, unless it is 0, is the Lesson's to open, counting from 1. Start, if it has
	// a system, is then that step's preset with some values changed.
	Step int
	// ASCII keeps the screen within ASCII.
	ASCII bool
	Theme Theme
}

// shortestFrame keeps a key's effect well within 16 ms of it.
const shortestFrame = 8 * time.Millisecond

// Run shows the explorer on the process's terminal until the user quits or ctx
// ends. The terminal is restored on every way out.
func Run(ctx context.Context, options Options) error {
	variables := environment.Variables(os.Environ())
	if !term.IsTerminal(os.Stdin.Fd()) || !term.IsTerminal(os.Stdout.Fd()) || variables.Dumb() {
		return input.Refuse("the explorer needs a terminal, and there is none here; for plain output use: taustar analyze")
	}
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, os.Interrupt)
	defer stop()
	settings := explorer.Options{Library: options.Library, Start: options.Start, Lesson: options.Lesson, Step: options.Step}
	settings.Terminal, settings.BackgroundKnown = variables.Terminal(string(options.Theme))
	settings.Terminal.ASCII = options.ASCII
	if settings.Terminal.Profile > colorprofile.ASCII {
		// Detect also asks terminfo and tmux, which may know of more colours.
		settings.Terminal.Profile = colorprofile.Detect(os.Stdout, variables)
	}
	model := explorer.New(ctx, settings)
	screen := display.New(model, os.Stdout, shortestFrame)
	_, err := tea.NewProgram(screen,
		tea.WithContext(ctx), tea.WithoutSignalHandler(), tea.WithOutput(screen.Muted(os.Stdout)), tea.WithFPS(1),
		tea.WithColorProfile(settings.Terminal.Profile),
	).Run()
	screen.Restore()
	model.AwaitFiles()
	if errors.Is(err, context.Canceled) {
		return nil
	}
	if err == nil {
		fmt.Println(model.Farewell())
	}
	return err
}
