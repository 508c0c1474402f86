// Package scene describes what an explorer shows, apart from its window. A scene
// is a plain value, so that it can be undone, saved, or sent to a class.
package scene

import (
	"math/rand/v2"
	"slices"

	"taustar/bifurcation/orbit"
	"taustar/dynamics"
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
	Asking Asking
	// Author names the student whose scene a teacher has put on show, or is empty.
	Author string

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
	// WholeRun shows the run from t = 0, in place of its latest part.
	WholeRun bool
	// Magnified fits the run's colours and axes to its motion, however small that is.
	Magnified bool
	Cursor    Cursor
	// Run changes whenever the simulation is to start again.
	Run Serial
	// Cue is the latest thing done to the running simulation.
	Cue Cue
}

// Cursor is a place on the map of a paused run. The zero value is on the latest
// column, a quarter of the way across the habitat.
type Cursor struct {
	// Back counts columns from the latest, and Up steps across the habitat.
	Back, Up int
}

// The habitat has this many steps, of which the cursor starts at one.
const cursorSteps, firstStep = 16, 4

// Place returns the fraction of the way across the habitat.
func (c Cursor) Place() float64 { return float64(firstStep+c.Up) / cursorSteps }

// Raised returns the cursor so many steps on, within the habitat.
func (c Cursor) Raised(steps int) Cursor {
	c.Up = min(max(c.Up+steps, -firstStep), cursorSteps-firstStep)
	return c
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
	// Mode is the one to Disturb. A Patch is of a Species, a fraction of the way across the habitat.
	Mode, Species int
	Place         float64
}

// Action is the kind of a cue.
type Action int

// The actions.
const (
	Disturb Action = iota
	Skip
	Patch
)

// HomeView names the view that opens first, and that Esc goes back to.
func HomeView() string { return presets.Views()[0] }

// Opening returns the scene that follows s when a preset is opened.
func (s Scene) Opening(p presets.Preset, step int) Scene {
	next := Scene{Origin: p, Preset: p, Lesson: s.Lesson, Step: step}
	next.Controls = Controls{Speed: s.Speed, WholeRun: s.WholeRun, Run: NewSerial(), Cue: s.Cue}
	if p.View == "" {
		next.Preset.View, next.Panel = s.Preset.View, s.Panel
	}
	if next.Preset.View == "" {
		next.Preset.View = HomeView()
	}
	question := next.LessonStep().Question
	if question != nil {
		next.Asking = Asking{Serial: NewSerial(), Question: question}
	} else if s.HidesVerdict() {
		next.Asking = s.Asking
	}
	return next
}

// LessonStep returns the present one, which is empty outside a lesson.
func (s Scene) LessonStep() presets.Step {
	if s.Step == 0 {
		return presets.Step{}
	}
	return s.Lesson.Steps[s.Step-1]
}

// AsOpened reports whether the origin's own values, equilibrium and history still
// hold, and so whatever its note says of them.
func (s Scene) AsOpened() bool {
	return SettingOf(s.Preset) == SettingOf(s.Origin) && HistoryOf(s.Preset) == HistoryOf(s.Origin) && s.Orbit == nil
}

// OriginalValue returns the value that a parameter of the present model had when
// the scene was opened, or when an edit added it.
func (s Scene) OriginalValue(parameter int) float64 {
	p := s.Preset.Model.Parameters[parameter]
	i := slices.IndexFunc(s.Origin.Model.Parameters, func(q dynamics.Parameter) bool { return q.Name == p.Name })
	if i >= 0 {
		return s.Origin.System.Value(i)
	}
	return p.Default
}

// Changed reports whether the equations or their parameters are no longer the origin's.
func (s Scene) Changed() bool { return !s.Preset.System.Equal(s.Origin.System) }
