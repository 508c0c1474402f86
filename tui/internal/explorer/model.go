// Package explorer is the interactive screen.
//
// Keys change a [scene.Scene]. After every message, sync brings all else into
// line with it: the analysis at once, and the simulation and the slower results
// in the background. Drawing only reads.
package explorer

import (
	"context"
	"image"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/background"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/live"
	"taustar/tui/internal/view"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
)

// Model is one explorer. It passes each message to the part that it concerns.
type Model struct {
	options Options
	w       *workspace.Workspace
	tabs    *view.Tabs

	catalogue catalogue
	class     classLink
	quiz      quiz
	place     placeKeeper
	watcher   modelWatcher
	exporter  exporter
	commands  []widget.Command

	// window has the size and the theme, but no cells.
	window       canvas.Canvas
	fullScreen   bool
	pointer      image.Point
	scrolled     scrolled
	followerPane view.FollowerPane
}

// New returns an explorer whose background work ends with ctx.
func New(ctx context.Context, options Options) *Model {
	if options.Remote {
		options.Library = options.Library.Sealed()
	}
	w := &workspace.Workspace{Queue: &background.Queue{Context: ctx, Share: options.Share}}
	w.Show(options.opening())
	m := &Model{options: options, w: w, tabs: view.NewTabs(w), pointer: widget.OffScreen}
	m.watcher = newModelWatcher(w)
	m.catalogue = catalogue{w, options.Library, options.Library.Presets(), &m.watcher}
	m.class = classLink{w: w, seat: options.Seat}
	m.quiz, m.place = quiz{w: w, class: &m.class}, placeKeeper{w: w, class: &m.class}
	m.exporter.w, m.exporter.tabs = w, m.tabs
	m.commands = m.bindKeys()
	m.restyle()
	return m
}

// Init starts the explorer's work.
func (m *Model) Init() tea.Cmd {
	warnings := m.w.Scene.Preset.Warnings
	if len(warnings) > 0 && !m.options.Remote {
		m.w.Refuse(warnings[0] + ".")
	}
	m.class.join()
	m.place.arrive()
	return m.sync()
}

// Update takes a message.
func (m *Model) Update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.window.W, m.window.H = min(msg.Width, maxWidth), min(msg.Height, maxHeight)
	case tea.ColorProfileMsg:
		m.options.Terminal.Profile = msg.Profile
		m.restyle()
	case tea.BackgroundColorMsg:
		if !m.options.BackgroundKnown {
			m.options.Terminal.Light = !msg.IsDark()
			m.restyle()
		}
	case tea.KeyPressMsg:
		m.pointer = widget.OffScreen
		m.press(msg)
	case tea.PasteMsg:
		m.paste(msg.Content)
	case tea.MouseClickMsg:
		m.click(msg.Mouse())
	case tea.MouseMotionMsg:
		m.pointer = image.Pt(msg.X, msg.Y)
		return nil // it changes only what is drawn
	case tea.MouseWheelMsg:
		m.wheel(msg.Mouse())
	case live.Frame:
		m.w.Simulation.Receive(msg, m.w.Scene.Paused)
	case background.Result:
		msg()
	}
	return m.sync()
}

func (m *Model) sync() tea.Cmd {
	m.class.leaveIfChanged()
	m.quiz.sync()
	if !m.options.Remote {
		m.watcher.sync()
	}
	m.tabs.SyncWorkspace() // first, since the notes, and so the layout, depend on the analysis
	visible := !tooSmall(m.window) && !m.w.Scene.Concealed()
	pane := m.layOut(m.window).pane
	m.scrolled.sync(m.w)
	m.tabs.Sync(pane, visible)
	if visible {
		_, typing := m.w.Dialog.(*widget.Prompt)
		watched := m.w.Dialog == nil || typing || m.class.state.Presenting
		m.w.RequestFrame(pane.W, m.tabs.Kind().Moves && watched)
	}
	m.recordProgress()
	m.class.broadcast()
	m.place.sync()
	return m.w.Queue.Flush()
}

func (m *Model) restyle() { m.window.Theme = canvas.NewTheme(m.options.Terminal) }

// AwaitFiles returns once every file that was asked for has been written, so
// that quitting at once loses none.
func (m *Model) AwaitFiles() { m.exporter.writing.Wait() }
