package explorer

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"taustar/dynamics/input"
	"taustar/tui/internal/scene"
)

// command is a key, its help and its action, in one value.
type command struct {
	key.Binding
	group string
	// act gets the place, among the binding's keys, of the one that was pressed.
	act func(m *Model, which int)
	// offered is nil if the command is always there.
	offered func(m *Model) bool
}

func bind(group, keys, label, help string, act func(*Model, int)) command {
	return command{Binding: key.NewBinding(key.WithKeys(strings.Fields(keys)...), key.WithHelp(label, help)), group: group, act: act}
}

func (c command) only(offered func(*Model) bool) command {
	c.offered = offered
	return c
}

// plain adapts an action that has one meaning, and twoWay one whose keys
// alternate between backward and forward.
func plain(act func(*Model)) func(*Model, int) { return func(m *Model, _ int) { act(m) } }

func twoWay(act func(*Model, int)) func(*Model, int) {
	return func(m *Model, which int) { act(m, which%2*2-1) }
}

func atHome(m *Model) bool { return !m.Remote }

func commands() []command {
	const parameters, looking, simulating, moving, inClass, keeping = "Parameters", "Views", "Simulation", "Presets", "Class", "General"
	return []command{
		bind(parameters, "up down k j", "↑↓", "choose a parameter (also k j)", twoWay((*Model).choose)),
		bind(parameters, "left right h l", "←→", "change it (also h l)", twoWay(func(m *Model, d int) { m.nudge(d, false) })),
		bind(parameters, "shift+left shift+right H L", "H L", "large steps (also Shift ←→)", twoWay(func(m *Model, d int) { m.nudge(d, true) })),
		bind(parameters, "enter", "enter", "type a value", plain(func(m *Model) { m.typeValue("") })),
		bind(parameters, "[ ]", "[ ]", "jump τ past a crossing", twoWay((*Model).jump)),
		bind(parameters, "m", "m", "nonlocal mean on or off", plain((*Model).switchVariant)),
		bind(parameters, "e", "e", "next equilibrium", plain((*Model).nextEquilibrium)),
		bind(parameters, "u", "u", "undo", plain((*Model).undoLast)),
		bind(parameters, "R", "R", "reset to the preset", plain((*Model).reset)),

		bind(simulating, "space", "space", "pause", plain(func(m *Model) { m.scene.Paused = !m.scene.Paused })),
		bind(simulating, "r", "r", "restart", plain((*Model).restart)),
		bind(simulating, "- + _ =", "- +", "slower, faster", twoWay((*Model).changeSpeed)),
		bind(simulating, "f", "f", "skip ahead until it settles", plain(func(m *Model) { m.cue(scene.Skip, 0) })),
		bind(simulating, "d", "d", "disturb a mode", plain((*Model).disturb)),
		bind(simulating, "i", "i", "choose the history", plain((*Model).chooseHistory)),
		bind(simulating, "o", "o", "start on a periodic orbit", plain((*Model).chooseOrbit)),
		bind(simulating, "s", "s", "show the next species", plain((*Model).nextSpecies)),

		bind(looking, "1 2 3 4 5 6", "1-6", "go to a view", (*Model).openTab),
		bind(looking, "shift+tab tab", "tab", "next view (Shift: previous)", twoWay((*Model).nextTab)),
		bind(looking, "c", "c", "compare nonlocal with local", plain((*Model).compare)),
		bind(looking, "t", "t", "turn to the view's other plot", plain((*Model).turnPanel)),
		bind(looking, "a", "a", "map the chosen parameter", plain((*Model).chooseAxis)),
		bind(looking, "pgup pgdown , .", ", .", "scroll (also PgUp PgDn)", twoWay(func(m *Model, d int) { m.scrollBy(4 * d) })),

		bind(moving, "p n", "n p", "next, previous preset or step", twoWay((*Model).turnPage)),
		bind(moving, "/", "/", "search the presets", plain((*Model).search)),
		bind(moving, "g", "g", "start or leave the lesson", plain((*Model).toggleLesson)),

		bind(inClass, "P", "P", "present, or stop", plain((*Model).togglePresenting)).only(isTeacher),
		bind(inClass, "C", "C", "call everyone back", plain((*Model).callBack)).only(isTeacher),
		bind(inClass, "W", "W", "who is here", plain((*Model).showRoster)).only(isTeacher),
		bind(inClass, "F", "F", "follow the teacher", plain((*Model).rejoin)).only(inAClass),

		bind(keeping, "x", "x", "export this view as PNG", plain(func(m *Model) { m.export(".png") })).only(atHome),
		bind(keeping, "X", "X", "export as SVG or PDF", plain((*Model).chooseExport)).only(atHome),
		bind(keeping, "w", "w", "write a preset file", plain((*Model).savePreset)).only(atHome),
		bind(keeping, "y", "y", "show this as a command line", plain((*Model).showCommandLine)),
		bind(keeping, "?", "?", "help", plain((*Model).showHelp)),
		bind(keeping, "esc", "esc", "back out", plain((*Model).backOut)),
		bind(keeping, "ctrl+z", "ctrl+z", "suspend", plain(func(m *Model) { m.do(tea.Suspend) })).only(atHome),
		bind(keeping, "q ctrl+c", "q", "quit (also Ctrl-C)", plain(func(m *Model) { m.do(tea.Quit) })),
	}
}

func (m *Model) offeredCommands() []command {
	return slices.DeleteFunc(commands(), func(c command) bool { return c.offered != nil && !c.offered(m) })
}

func (m *Model) press(msg tea.KeyPressMsg) {
	m.notice.text = ""
	name := msg.String()
	if m.overlay != nil && name != "ctrl+c" && name != "ctrl+z" {
		if name == "esc" {
			m.overlay = nil
		} else {
			m.overlay.press(m, msg)
		}
		return
	}
	m.act(name)
}

func (m *Model) act(name string) {
	for _, c := range commands() {
		if which := slices.Index(c.Keys(), name); which >= 0 {
			if c.offered == nil || c.offered(m) {
				c.act(m, which)
			} else {
				m.refuse("That key (" + c.Help().Desc + ") is not offered here.")
			}
			return
		}
	}
}

// paste never acts as keys. Outside a prompt, a number is offered to the chosen parameter.
func (m *Model) paste(text string) {
	text = strings.TrimSpace(input.Plain(text[:min(len(text), 4*longestInput)]))
	if m.overlay != nil {
		m.overlay.paste(text)
	} else if _, err := input.Number(text); err == nil {
		m.typeValue(text)
	} else {
		m.refuse("That paste is not a number. Press Enter to type a value, or / to search.")
	}
}
