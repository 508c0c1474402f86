// Package scene describes what an explorer shows, apart from its window. A scene
// is a plain value, so that it can be undone, saved, or sent to a class.
package scene

import (
	"taustar/presets"
)

// Scene is the state that keys change.
type Scene struct {
	// Origin is the preset as it was opened, and Preset is as it is now.
	Origin, Preset presets.Preset
	// Anchor is an earlier study, whose equilibrium the present one continues.
	Anchor presets.Study
	// Step counts the lesson's steps from 1, and is 0 outside the lesson.
	Step int

	Species int // which one the map shows
	Panel   int // which of a view's alternatives is shown
	Speed   int // doublings of the usual pace
	Paused  bool
	// Run changes whenever the simulation is to start again.
	Run int
	// Cue is the latest thing done to the running simulation.
	Cue Cue
}

// Cue is something done once to a simulation.
type Cue struct {
	Serial int
	Action Action
	Mode   int
}

// Action is the kind of a cue.
type Action int

// The actions.
const (
	Disturb Action = iota
	Skip
)

// Opening returns the scene that follows s when a preset is opened.
func (s Scene) Opening(p presets.Preset, step int) Scene {
	next := Scene{Origin: p, Preset: p, Step: step, Speed: s.Speed, Run: s.Run + 1, Cue: s.Cue}
	if p.View == "" {
		next.Preset.View, next.Panel = s.Preset.View, s.Panel
	}
	if next.Preset.View == "" {
		next.Preset.View = presets.Views()[0]
	}
	return next
}

// Changed reports whether the parameters are no longer the origin's.
func (s Scene) Changed() bool { return !s.Preset.System.Equal(s.Origin.System) }
