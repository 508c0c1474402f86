// Package view has the ways to fill the body of the explorer's screen.
//
// Each view is a type in a file of its own, which registers it under one of the
// names in [presets.Views]. The order of those names is the order of the tabs.
package view

import (
	"errors"
	"io"

	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/figure"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
)

// View is one way to fill the body of the screen.
type View interface {
	// Sync brings the view's own state and background work into line with the
	// workspace. pane has the size that it would be drawn at, but no cells.
	Sync(pane canvas.Canvas, shown bool)
	// Draw only reads.
	Draw(pane canvas.Canvas, f *widget.Frame)
	// Hints names the keys most worth pressing here.
	Hints() []widget.Hint
	// Export returns what is on screen as a file, or why it cannot.
	Export() (Export, error)
}

// roomyHeight is the least height of a pane in which each part has a box of its own.
const roomyHeight = 24

// withCommands is a view that adds keys. They work whichever view is shown.
type withCommands interface{ Commands() []widget.Command }

// withPlots is a view that has another plot to turn to.
type withPlots interface{ Turn() }

// Kind is what is known of a view without making one.
type Kind struct {
	// Tab is the label that it is found under. Views may share one.
	Tab string
	// Moves says that it draws the simulation, and so is worth every frame.
	Moves bool
	// BothVariants asks for the nonlocal and the local model side by side.
	BothVariants bool
	// ShowsCrossings says that the strip of crossings need not be drawn beside it.
	ShowsCrossings bool

	create func(*workspace.Workspace) View
}

// kinds is by name, and is written only while the program starts.
var kinds = map[string]Kind{}

func register(name string, kind Kind, create func(*workspace.Workspace) View) {
	kind.create = create
	kinds[name] = kind
}

// Export is a file that is yet to be written. Write may run in any goroutine.
type Export struct {
	// Name ends the file's, and is empty for the view's own.
	Name string
	// Extension is empty for a figure, which can take any of its formats.
	Extension string
	Write     func(w io.Writer, extension string) error
	// Warning, if it is not nil, says what a format cannot show, or nothing.
	Warning func(extension string) string
}

func exportOf(f figure.Figure) Export { return Export{Write: f.Write, Warning: f.Warning} }

func figureOf(p presets.Preset, charts []chart.Chart, varied ...string) Export {
	return exportOf(plot.Figure(p, charts, varied...))
}

var errNotDrawn = errors.New("there is nothing to export until this view has been drawn")
