package explorer

import (
	"slices"
	"strings"
	"unicode/utf8"

	tea "charm.land/bubbletea/v2"

	"taustar/dynamics/input"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
)

// bindKeys returns every command, in the order of the help.
func (m *Model) bindKeys() []widget.Command {
	w, local := m.w, !m.options.Remote
	panel, run := parameterPanel{w}, runControls{w}
	commands := slices.Concat(panel.commands(), run.commands(), m.tabs.Commands(), []widget.Command{
		widget.Bind(widget.Parameters, "E", "E", "edit the equations", func() { openEditor(w, m.options.Library) }).Also("formula reaction model"),
		widget.Bind(widget.Parameters, "R", "R", "reset to the preset", m.catalogue.reset).Also("defaults original values"),
		widget.Bind(widget.Views, "b", "b", "big plot, for a projector", func() { m.fullScreen = !m.fullScreen }).Also("full screen enlarge zoom"),
		widget.BindPair(widget.Views, "pgup pgdown , .", ", .", "scroll (also PgUp PgDn)", func(direction int) { m.scrollBy(keyScroll * direction) }).
			Each("scroll up (also PgUp)", "scroll down (also PgDn)"),
	}, m.catalogue.commands(), m.quiz.commands(), m.class.commands(), []widget.Command{
		widget.Bind(widget.General, "x", "x", "export this view as PNG", func() { m.exporter.export(".png") }).Only(local).Also("save picture image figure screenshot"),
		widget.Bind(widget.General, "X", "X", "export as SVG or PDF", m.exporter.chooseFormat).Only(local).Also("save picture image figure print"),
		widget.Bind(widget.General, "w", "w", "write a preset file", func() { m.exporter.savePreset(shell{m.window.Theme}) }).Only(local).Also("save values settings"),
		widget.Bind(widget.General, "y", "y", "show this as a command line", func() { w.Dialog = &commandPage{options: commandLine(w, m.options)} }).Also("copy share shell"),
		widget.Bind(widget.General, "?", "?", "help", func() { w.Dialog = newHelp(m) }),
		widget.Bind(widget.General, "esc", "esc", "back out", m.backOut).Also("close cancel"),
		widget.Bind(widget.General, "ctrl+z", "ctrl+z", "suspend", func() { w.Queue.Do(tea.Suspend) }).Only(local),
		widget.Bind(widget.General, "q ctrl+c", "q", "quit (also Ctrl-C)", func() { w.Queue.Do(tea.Quit) }).Also("exit leave"),
	})
	slices.SortStableFunc(commands, func(a, b widget.Command) int { return int(a.Group - b.Group) })
	return commands
}

func (m *Model) backOut() {
	s := &m.w.Scene
	switch {
	case m.fullScreen:
		m.fullScreen = false
	case s.Preset.View != scene.HomeView():
		m.w.SetView(scene.HomeView())
	default:
		s.Panel, s.WholeRun, s.Magnified = 0, false, false
	}
}

func (m *Model) press(msg tea.KeyPressMsg) {
	m.w.Notice.Text = ""
	name := msg.String()
	_, reading := m.w.Dialog.(*commandPage)
	prompt, typing := m.w.Dialog.(*widget.Prompt)
	help, helping := m.w.Dialog.(*help)
	switch {
	case m.settleOffer(name):
	case m.w.Dialog == nil && m.quiz.awaitsAnswer() && m.quiz.press(name):
	case m.w.Dialog == nil, name == "ctrl+c", name == "ctrl+z", name == "q" && (reading || helping && !help.Searching()):
		m.act(name)
	case name == "esc" && typing:
		m.w.Dialog = prompt.Over
	case name == "esc" && helping && help.within:
		help.open()
	case name == "esc":
		m.w.Dialog = nil
	case reading && pageMoves[name] != 0:
		m.scrollBy(pageMoves[name])
	default:
		m.answer(msg)
	}
}

// settleOffer ends any offer of a place, and reports whether that used the key up.
func (m *Model) settleOffer(name string) bool {
	if m.place.offer == nil || name == "q" || name == "ctrl+c" {
		return false
	}
	m.place.settle(name == "enter")
	return name == "enter" || name == "esc"
}

// answer gives a key to the dialog, which may open another in its place.
func (m *Model) answer(msg tea.KeyPressMsg) {
	dialog := m.w.Dialog
	done, err := dialog.Press(msg)
	m.w.Report(err)
	if done && m.w.Dialog == dialog {
		m.w.Dialog = nil
	}
}

func (m *Model) act(name string) {
	for _, c := range m.commands {
		which := slices.Index(c.Keys(), name)
		switch {
		case which < 0:
		case !c.Enabled():
			m.w.Refuse("That key (" + c.Help().Desc + ") is not offered here.")
		case m.quiz.allows(c):
			c.Act(which)
		}
	}
}

// paste never acts as keys. Outside a dialog, a number is offered to the chosen parameter.
func (m *Model) paste(text string) {
	const longestPaste = utf8.UTFMax * widget.LongestFormula
	text = strings.TrimSpace(input.Plain(text[:min(len(text), longestPaste)]))
	m.settleOffer("")
	if m.w.Dialog == nil {
		if _, err := input.Number(text); err != nil {
			m.w.Refuse("That paste is not a number. Press Enter to type a value, or / to search.")
			return
		}
		m.act("enter")
	}
	if m.w.Dialog != nil {
		m.w.Dialog.Paste(text)
	}
}
