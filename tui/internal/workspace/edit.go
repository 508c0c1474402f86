package workspace

import (
	"fmt"
	"math"

	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/internal/scene"
)

// setSystem changes the parameters or the variant, and keeps to the same equilibrium.
func (w *Workspace) setSystem(s *dynamics.System) {
	if w.Findings.Equilibrium() != nil {
		w.Scene.Anchor = w.Findings.Anchor()
	}
	w.Scene.Preset.System = s
}

// Value is a parameter, by its index, and a value for it.
type Value struct {
	Parameter int
	Value     float64
}

func (w *Workspace) systemWith(values ...Value) (s *dynamics.System, err error) {
	s = w.System()
	for _, v := range values {
		if v.Value == 0 {
			v.Value = 0 // not -0
		}
		s, err = s.With(w.Model().Parameters[v.Parameter].Name, v.Value)
		if err != nil {
			return nil, err
		}
	}
	return s, nil
}

// Set gives parameters values, as one change to undo.
func (w *Workspace) Set(values ...Value) error {
	s, err := w.systemWith(values...)
	if err != nil || s.Equal(w.System()) {
		return err
	}
	w.Remember()
	w.setSystem(s)
	return nil
}

// SetNear gives parameters the round values nearest to those that were pointed at.
func (w *Workspace) SetNear(values ...Value) {
	for i, v := range values {
		p, was := w.Model().Parameters[v.Parameter], w.System().Value(v.Parameter)
		value := snapped(v.Value, w.UsualSize(v.Parameter))
		if was >= p.Min && was <= p.Max {
			value = min(max(value, p.Min), p.Max)
		}
		values[i].Value = value
	}
	w.Report(w.Set(values...))
}

// Step moves the chosen parameter to the next round value, within its range.
func (w *Workspace) Step(direction int, large bool) {
	p, value := w.ChosenParameter(), w.ChosenValue()
	next := stepped(value, direction, w.UsualSize(w.Chosen), large)
	next = min(max(next, min(p.Min, value)), max(p.Max, value))
	if next == value {
		w.Refuse(fmt.Sprintf("%s is at the end of its range. Enter takes any value.", p.Symbol))
		return
	}
	s, err := w.systemWith(Value{w.Chosen, next})
	if err != nil {
		w.Report(err)
		return
	}
	w.Undo.pushStep(w.Scene, p.Name)
	w.setSystem(s)
}

// UsualSize returns a parameter's, which scales its steps near zero.
func (w *Workspace) UsualSize(parameter int) float64 {
	p := w.Model().Parameters[parameter]
	for _, size := range []float64{w.Scene.OriginalValue(parameter), p.Default, (p.Max - p.Min) / 4} {
		if size != 0 && !math.IsInf(size, 0) {
			return math.Abs(size)
		}
	}
	return 1
}

// SwitchVariant goes from nonlocal to local, or back.
func (w *Workspace) SwitchVariant() {
	if !w.Model().HasMean() {
		w.Refuse("This model has no mean(…) and no kernel, so it has no nonlocal term to switch.")
		return
	}
	w.Remember()
	w.setSystem(w.System().WithLocal(!w.System().Local()))
	if len(w.Findings.Variants) > 1 {
		w.Restart() // the two runs would otherwise trade states
	}
}

// NextEquilibrium turns to the next, and starts the simulation again beside it.
func (w *Workspace) NextEquilibrium() {
	f := &w.Findings
	if len(f.Equilibria) < 2 {
		w.Refuse("There is no other equilibrium at these values.")
		return
	}
	w.Remember()
	w.Scene.Anchor = presets.Study{}
	w.Scene.Preset.Equilibrium = (f.Chosen+1)%len(f.Equilibria) + 1
	w.Restart()
}

// Restart starts the simulation again from the history.
func (w *Workspace) Restart() { w.Scene.Run, w.Scene.Orbit = scene.NewSerial(), nil }

// Cue does something to the running simulation, and ends any pause.
func (w *Workspace) Cue(cue scene.Cue) {
	switch {
	case w.Simulation.Frame.Ended():
		w.Refuse("The simulation has stopped. Press r to restart it.")
		return
	case cue.Action == scene.Skip && w.Simulation.Idle():
		w.Refuse("It is at rest already. d disturbs it, and r starts it again.")
		return
	}
	cue.Serial = scene.NewSerial()
	w.Scene.Cue, w.Scene.Paused = cue, false
}
