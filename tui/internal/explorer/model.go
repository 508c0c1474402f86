// Package explorer is the interactive screen.
//
// Keys change a [scene.Scene]. After every message, sync brings all else into
// line with it: the analysis at once, and the simulation and the slower results
// in the background. Drawing only reads.
package explorer

import (
	"context"
	"sync"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/class"
	"taustar/tui/internal/live"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/share"
)

// Options say what an explorer offers, and what it may touch.
type Options struct {
	Library presets.Library
	// The explorer opens on the Lesson, else on Start, else on the library's first preset.
	Start  presets.Preset
	Lesson *presets.Lesson
	ASCII  bool
	// Profile is given here, and not left to its message, which may come after the first frame.
	Profile colorprofile.Profile
	// Remote says that the user is not on this machine, and so gets no access to
	// its files or its job control.
	Remote bool
	Share  *share.Share
	// Seat is nil outside a class.
	Seat *class.Seat
}

// Model is one explorer, as a Bubble Tea model.
type Model struct {
	Options
	ctx context.Context

	width, height int
	dark          bool
	theme         *canvas.Theme
	screen        canvas.Canvas
	buttons       []button

	scene    scene.Scene
	undo     []scene.Scene
	lastEdit edit
	chosen   int // the parameter that ← and → change
	scroll   int
	overlay  overlay
	notice   notice
	pending  []tea.Cmd
	saving   sync.WaitGroup

	findings findings
	sim      simulation
	roots    rootsResult
	diagram  diagramResult
	plane    planeResult
	orbits   orbitResult
	printed  printedResult
	watch    watch
	class    classState
}

// New returns an explorer whose background work ends with ctx.
func New(ctx context.Context, options Options) *Model {
	m := &Model{Options: options, ctx: ctx, dark: true}
	m.restyle()
	m.scene.Lesson = m.Lesson
	if m.Lesson != nil {
		m.show(m.scene.Opening(m.Lesson.Steps[0].Preset, 1))
	} else {
		m.show(m.opening())
	}
	m.syncFindings()
	return m
}

// opening keeps the library's preset as the origin, so that values given on the
// command line show as changes, and R takes them back.
func (m *Model) opening() scene.Scene {
	if m.Start.System == nil {
		return m.scene.Opening(m.Library.First(), 0)
	}
	s := m.scene.Opening(m.Start, 0)
	if origin, err := m.Library.Sealed().Preset(m.Start.Name); err == nil && origin.Model.Model == m.Start.Model.Model {
		s.Origin = origin
	}
	return s
}

// Init implements [tea.Model].
func (m *Model) Init() tea.Cmd {
	m.do(tea.RequestBackgroundColor)
	m.joinClass()
	return m.sync()
}

// Update implements [tea.Model].
func (m *Model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = min(msg.Width, maxWidth), min(msg.Height, maxHeight)
		m.Share.SetWindow(m.width * m.height)
	case tea.ColorProfileMsg:
		m.Profile = msg.Profile
		m.restyle()
	case tea.BackgroundColorMsg:
		m.dark = msg.IsDark()
		m.restyle()
	case tea.KeyPressMsg:
		m.press(msg)
	case tea.PasteMsg:
		m.paste(msg.Content)
	case tea.MouseClickMsg:
		m.click(msg.Mouse())
	case tea.MouseWheelMsg:
		m.wheel(msg.Mouse())
	case live.Frame:
		m.sim.receive(msg, m.scene.Paused)
	case result:
		msg()
	}
	return m, m.sync()
}

// result is a message from the background, which is run in the explorer's own goroutine.
type result func()

func (m *Model) do(cmd tea.Cmd) { m.pending = append(m.pending, cmd) }

// later runs a function in the explorer's goroutine after a wait.
func (m *Model) later(wait time.Duration, then result) {
	m.do(func() tea.Msg {
		if !sleep(m.ctx, wait) {
			return nil
		}
		return then
	})
}

func sleep(ctx context.Context, wait time.Duration) bool {
	select {
	case <-time.After(wait):
		return true
	case <-ctx.Done():
		return false
	}
}

func (m *Model) sync() tea.Cmd {
	m.syncClass()
	m.syncWatch()
	m.syncFindings()
	m.syncSimulation()
	m.syncRoots()
	m.syncMaps()
	m.syncOrbits()
	m.syncPrinted()
	cmds := m.pending
	m.pending = nil
	return tea.Batch(cmds...)
}

func (m *Model) restyle() { m.theme = canvas.NewTheme(m.Profile, m.dark, m.ASCII) }

func (m *Model) system() *dynamics.System { return m.scene.Preset.System }

func (m *Model) model() *dynamics.Model { return m.system().Model() }

func (m *Model) view() string { return m.scene.Preset.View }

// show replaces the whole scene.
func (m *Model) show(s scene.Scene) {
	if s.Preset.View != m.view() || s.Origin.Name != m.scene.Origin.Name {
		m.scroll = 0
	}
	newModel := m.system() == nil || s.Preset.System.Model() != m.model()
	if m.scene = s; newModel {
		m.chosen, _ = m.model().FindParameter(dynamics.Delay)
	}
}

// notice is a brief message, in place of the preset's note.
type notice struct {
	text   string
	bad    bool
	serial int
}

func (m *Model) say(text string) { m.announce(text, false) }

// refuse says why a key could not act.
func (m *Model) refuse(text string) { m.announce(text, true) }

func (m *Model) announce(text string, bad bool) {
	serial := m.notice.serial + 1
	m.notice = notice{text, bad, serial}
	m.later(6*time.Second, func() {
		if m.notice.serial == serial {
			m.notice.text = ""
		}
	})
}
