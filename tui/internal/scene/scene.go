// Package scene describes what an explorer shows, apart from its window. A scene
// is a plain value, so that it can be undone, saved, or sent to a class.
package scene

import (
	"math/rand/v2"

	"taustar/bifurcation/orbit"
	"taustar/presets"
)

// Scene is the state that keys change.
type Scene struct {
	// Origin is the preset as it was opened, and Preset is as it is now.
	Origin, Preset presets.Preset
	// Anchor is an earlier study, whose equilibrium the present one continues.
	Anchor presets.Study
	// Step counts the Lesson's steps from 1, and is 0 outside it.
	Lesson *presets.Lesson
	Step   int

	Controls
	// Orbit, if it is set, starts the simulation in place of the history.
	Orbit *orbit.Orbit
}

// Controls say how a scene is run and shown.
type Controls struct {
	Species int // which one the map shows
	Panel   int // which of a view's alternatives is shown
	Speed   int // doublings of the usual pace
	Paused  bool
	// Run changes whenever the simulation is to start again.
	Run Serial
	// Cue is the latest thing done to the running simulation.
	Cue Cue
}

// Serial tells one event from another. It is random, so that a teacher's never
// happens to equal a student's.
type Serial uint64

// NewSerial returns a serial that has not been used.
func NewSerial() Serial { return Serial(rand.Uint64()) }

// Cue is something done once to a simulation.
type Cue struct {
	Serial Serial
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

// HomeView names the view that opens first, and that Esc goes back to.
func HomeView() string { return presets.Views()[0] }

// Opening returns the scene that follows s when a preset is opened.
func (s Scene) Opening(p presets.Preset, step int) Scene {
	next := Scene{Origin: p, Preset: p, Lesson: s.Lesson, Step: step}
	next.Controls = Controls{Speed: s.Speed, Run: NewSerial(), Cue: s.Cue}
	if p.View == "" {
		next.Preset.View, next.Panel = s.Preset.View, s.Panel
	}
	if next.Preset.View == "" {
		next.Preset.View = HomeView()
	}
	return next
}

// Changed reports whether the parameters are no longer the origin's.
func (s Scene) Changed() bool { return !s.Preset.System.Equal(s.Origin.System) }
