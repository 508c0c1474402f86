package explorer

import (
	"fmt"
	"maps"

	"taustar/tui/internal/scene"
)

// chooseHistory offers ways to start the simulation.
func (m *Model) chooseHistory() {
	first := m.model().Species[0]
	shapes := [][2]string{{"a small push", "0.02"}, {"a large push", "0.5"}}
	if m.model().HasSpace() {
		shapes = [][2]string{
			{"uniform: mode 0 alone", "0.05"},
			{"tilted: mode 1 alone", "0.05*cos(x/l)"},
			{"bowed: mode 2 alone", "0.05*cos(2*x/l)"},
			{"a large tilt", "0.8*cos(x/l)"},
			{"a crowd at the left end", "0.5*exp(-(4*x/l)^2)"},
		}
	}
	choices := []choice{{"the preset's own", m.scene.Origin.History[first.Name], func() { m.setHistory(m.scene.Origin.History) }}}
	for _, shape := range shapes {
		history := map[string]string{}
		for _, s := range m.model().Species {
			history[s.Name] = s.Name + "_star"
		}
		if history[first.Name] += " + " + shape[1]; first.Positive() {
			history[first.Name] = fmt.Sprintf("%s_star*(1 + %s)", first.Name, shape[1])
		}
		choices = append(choices, choice{shape[0], history[first.Name], func() { m.setHistory(history) }})
	}
	choices = append(choices, choice{"type a formula", "for " + first.Symbol, m.typeHistory})
	m.overlay = newPicker("History", choices, 0)
}

func (m *Model) typeHistory() {
	first := m.model().Species[0]
	m.overlay = newPrompt("History of "+first.Symbol+" =", first.Name+"_star + 0.05", "", func(formula string) error {
		history := map[string]string{}
		maps.Copy(history, m.scene.Preset.History)
		history[first.Name] = formula
		if _, err := m.system().History(history, m.sim.centre); err != nil {
			return err
		}
		m.setHistory(history)
		return nil
	})
}

func (m *Model) setHistory(history map[string]string) {
	m.remember("")
	m.scene.Preset.History = history
	m.restart()
}

func (m *Model) restart() { m.scene.Run, m.scene.Orbit = scene.NewSerial(), nil }
