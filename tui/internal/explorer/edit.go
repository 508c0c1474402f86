package explorer

import (
	"fmt"
	"math"
	"slices"
	"time"

	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/presets"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/words"
)

const undoDepth = 200

// edit says what was last changed and when, so that a held key is undone at once.
type edit struct {
	what string
	at   time.Time
}

// remember saves the scene for undo, before a change.
func (m *Model) remember(what string) {
	if what == "" || what != m.lastEdit.what || time.Since(m.lastEdit.at) > 150*time.Millisecond {
		m.undo = append(m.undo[max(0, len(m.undo)-undoDepth):], m.scene)
	}
	m.lastEdit = edit{what, time.Now()}
}

func (m *Model) undoLast() {
	if len(m.undo) == 0 {
		m.refuse("There is nothing to undo.")
		return
	}
	s := m.undo[len(m.undo)-1]
	m.undo, m.lastEdit = m.undo[:len(m.undo)-1], edit{}
	s.Speed, s.Paused, s.Cue, s.Run = m.scene.Speed, m.scene.Paused, m.scene.Cue, m.scene.Run
	if s.Origin.Name == m.scene.Origin.Name && s.Step == m.scene.Step {
		s.Preset.View, s.Panel, s.Orbit = m.view(), m.scene.Panel, m.scene.Orbit
	} else {
		s.Run = scene.NewSerial()
	}
	m.show(s)
}

// setSystem changes the parameters or the variant, and keeps to the same equilibrium.
func (m *Model) setSystem(s *dynamics.System, what string) {
	m.remember(what)
	if m.findings.Equilibrium() != nil {
		m.scene.Anchor = m.findings.Study
	}
	m.scene.Preset.System = s
}

// set gives a parameter a value. repeating marks a change that a held key makes.
func (m *Model) set(parameter int, value float64, repeating bool) error {
	if value == 0 {
		value = 0 // not -0
	}
	name := m.model().Parameters[parameter].Name
	s, err := m.system().With(name, value)
	if err != nil || value == m.system().Value(parameter) {
		return err
	}
	if !repeating {
		name = ""
	}
	m.setSystem(s, name)
	return nil
}

func (m *Model) hasParameters() bool {
	if len(m.model().Parameters) == 0 {
		m.refuse("This model has no parameters.")
	}
	return len(m.model().Parameters) > 0
}

func (m *Model) choose(direction int) {
	if n := len(m.model().Parameters); m.hasParameters() {
		m.chosen = (m.chosen + direction + n) % n
	}
}

// usual returns a parameter's usual size, which scales its steps near zero.
func (m *Model) usual(parameter int) float64 {
	p := m.model().Parameters[parameter]
	for _, size := range []float64{m.scene.Origin.System.Value(parameter), p.Default, (p.Max - p.Min) / 4} {
		if size != 0 && !math.IsInf(size, 0) {
			return math.Abs(size)
		}
	}
	return 1
}

func (m *Model) nudge(direction int, large bool) {
	if !m.hasParameters() {
		return
	}
	p, value := m.model().Parameters[m.chosen], m.system().Value(m.chosen)
	next := min(max(stepped(value, direction, m.usual(m.chosen), large), min(p.Min, value)), max(p.Max, value))
	if next == value {
		m.refuse(fmt.Sprintf("%s is at the end of its range. Enter takes any value.", p.Symbol))
	} else if err := m.set(m.chosen, next, true); err != nil {
		m.refuse(sentence(err))
	}
}

func (m *Model) typeValue(typed string) {
	if !m.hasParameters() {
		return
	}
	parameter := m.chosen
	m.overlay = newPrompt(m.model().Parameters[parameter].Symbol+" =", words.Number(m.system().Value(parameter), 10), typed, func(text string) error {
		value, err := input.Number(text)
		if err != nil || text == words.Number(m.system().Value(parameter), 10) {
			return err
		}
		return m.set(parameter, value, false)
	})
}

func (m *Model) switchVariant() {
	if !m.model().HasMean() {
		m.refuse("This model has no mean(…), so it has no nonlocal term to switch.")
		return
	}
	m.setSystem(m.system().WithLocal(!m.system().Local()), "")
	if m.view() == compareView {
		m.restart() // the sides would otherwise trade states
	}
}

func (m *Model) nextEquilibrium() {
	f := &m.findings
	if len(f.Equilibria) < 2 {
		m.refuse("There is no other equilibrium at these values.")
		return
	}
	m.remember("")
	m.scene.Anchor, m.scene.Preset.Equilibrium = presets.Study{}, (f.Chosen+1)%len(f.Equilibria)+1
	m.restart()
}

// jump takes τ just past a crossing, so that its effect shows in the verdict.
func (m *Model) jump(direction int) {
	a := m.analysis()
	if a == nil || len(a.Crossings) == 0 {
		m.refuse("No root crosses the axis at these values, so there is nowhere to jump.")
		return
	}
	τ := m.system().Tau()
	c, ok := a.CrossingAfter(τ)
	side := "past"
	if direction < 0 {
		c, ok = a.CrossingBefore(τ)
		side = "short of"
	}
	if !ok {
		m.refuse("There is no further crossing that way.")
		return
	}
	unit := math.Pow10(int(math.Floor(math.Log10(max(c.Tau, 1e-9)))) - 3)
	target := max(plot.Tidy(float64(direction)*(math.Floor(float64(direction)*c.Tau/unit)+1)*unit), 0)
	delay, _ := m.model().FindParameter(dynamics.Delay)
	if err := m.set(delay, target, false); err != nil {
		m.refuse(sentence(err))
		return
	}
	way := "out to the right"
	if c.Direction < 0 {
		way = "back to the left"
	}
	m.say(fmt.Sprintf("Just %s τ = %s, where mode %d crosses %s.", side, words.Delay(c.Tau), c.Mode, way))
}

func (m *Model) open(p presets.Preset, step int) {
	m.remember("")
	m.show(m.scene.Opening(m.watch.current(p), step))
	m.chosen, _ = m.model().FindParameter(dynamics.Delay)
	if m.view() == compareView && !m.model().HasMean() {
		m.scene.Preset.View = liveView
	}
}

func (m *Model) reset() {
	origin := m.scene.Origin
	origin.View = ""
	m.open(origin, m.scene.Step)
	m.say("Back to the preset's own values. u undoes this.")
}

// presetIndex returns the origin's place in the library, or -1.
func (m *Model) presetIndex() int {
	return slices.IndexFunc(m.Library.Presets(), func(p presets.Preset) bool { return p.Name == m.scene.Origin.Name })
}

func (m *Model) turnPage(direction int) {
	if m.scene.Step == 0 {
		list := m.Library.Presets()
		m.open(list[(max(m.presetIndex(), -max(direction, 0))+direction+len(list))%len(list)], 0)
		return
	}
	switch step := m.scene.Step + direction; {
	case step < 1:
		m.refuse("This is the lesson's first step.")
	case step > len(m.scene.Lesson.Steps):
		m.say("That was the last step. Press g to leave the lesson and explore.")
	default:
		m.open(m.scene.Lesson.Steps[step-1].Preset, step)
	}
}

func (m *Model) toggleLesson() {
	if m.scene.Step > 0 {
		first := m.Library.First()
		first.View = liveView
		m.open(first, 0)
		return
	}
	if m.scene.Lesson == nil {
		var err error
		if m.scene.Lesson, err = presets.Builtin().Lesson(""); err != nil {
			m.refuse(sentence(err))
			return
		}
	}
	m.open(m.scene.Lesson.Steps[0].Preset, 1)
}

func (m *Model) cue(action scene.Action, mode int) {
	if m.sim.ended() {
		m.refuse("The simulation has stopped. Press r to restart it.")
		return
	}
	m.scene.Cue, m.scene.Paused = scene.Cue{Serial: scene.NewSerial(), Action: action, Mode: mode}, false
}

func (m *Model) disturb() {
	if !m.model().HasSpace() {
		m.cue(scene.Disturb, 0)
		return
	}
	const highest = 200
	m.overlay = newPrompt("Disturb mode", "1", "", func(text string) error {
		mode, err := input.Number(text)
		if err != nil || mode != math.Trunc(mode) || mode < 0 || mode > highest {
			return fmt.Errorf("a mode is a whole number from 0 to %d", highest)
		}
		m.cue(scene.Disturb, int(mode))
		return nil
	})
}

func (m *Model) changeSpeed(direction int) {
	if speed := m.scene.Speed + direction; speed < slowest || speed > fastest {
		m.refuse("The speed goes no further. f skips a slow transient.")
	} else {
		m.scene.Speed = speed
	}
}
