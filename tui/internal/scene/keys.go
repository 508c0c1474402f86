package scene

import (
	"slices"
	"strings"

	"taustar/dynamics"
	"taustar/presets"
)

// A key is a comparable value that holds all that some result depends on. The
// result is out of date exactly when its key has changed.

// Setting is the key of a preset's system and equilibrium.
type Setting struct {
	model       *dynamics.Model
	local       bool
	equilibrium int
	values      [dynamics.MaxParameters]float64
	// history has the formulas that could give a conserved total its value.
	history History
}

// SettingOf returns a preset's setting.
func SettingOf(p presets.Preset) Setting {
	s := Setting{model: p.Model.Model, local: p.System.Local(), equilibrium: p.Equilibrium}
	for i := range p.Model.Parameters {
		s.values[i] = p.System.Value(i)
	}
	for i, formula := range HistoryOf(p) {
		needsEquilibrium := func(s dynamics.Species) bool { return strings.Contains(formula, s.Name+"_star") }
		if formula != "" && !slices.ContainsFunc(p.Model.Species, needsEquilibrium) {
			s.history[i] = formula
		}
	}
	return s
}

// Without returns the key of a result that covers every value of a parameter.
func (s Setting) Without(parameter string) Setting {
	for i, p := range s.model.Parameters {
		if p.Name == parameter {
			s.values[i] = 0
		}
	}
	return s
}

// WithoutDelay returns the key of a result that covers every delay. Where τ is
// a coefficient, as well as a delay or in place of one, it still counts.
func (s Setting) WithoutDelay() Setting {
	if !s.model.HasPureDelay() {
		return s
	}
	return s.Without(s.model.DelayName())
}

// History is the key of a preset's history: its formula for each species.
type History [dynamics.MaxSpecies]string

// HistoryOf returns a preset's history.
func HistoryOf(p presets.Preset) (h History) {
	for name, formula := range p.History {
		if i, err := p.Model.FindSpecies(name); err == nil {
			h[i] = formula
		}
	}
	return h
}

// StudyKey is the key of a scene's analysis.
type StudyKey struct {
	// The equilibrium is followed from the anchor, which is one of the setting before.
	setting, before Setting
	anchor          [dynamics.MaxSpecies]float64
}

// StudyKey returns the scene's.
func (s Scene) StudyKey() StudyKey {
	key := StudyKey{setting: SettingOf(s.Preset)}
	if anchor := s.Anchor.Equilibrium(); anchor != nil {
		key.before = SettingOf(s.Anchor.Preset)
		copy(key.anchor[:], anchor)
	}
	return key
}

// Key is the same for two scenes only if they show the same.
type Key struct {
	study        StudyKey
	history      History
	origin, view string
	axes         [2]string
	step         int
	controls     Controls
	asking       Serial
	revealed     bool
}

// Key returns the scene's.
func (s Scene) Key() Key {
	key := Key{
		study: s.StudyKey(), history: HistoryOf(s.Preset),
		origin: s.Origin.Name, view: s.Preset.View, step: s.Step, controls: s.Controls,
		asking: s.Asking.Serial, revealed: s.Asking.Revealed,
	}
	copy(key.axes[:], s.Preset.Axes)
	return key
}
