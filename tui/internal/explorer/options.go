package explorer

import (
	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/class"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/share"
)

// Options say what an explorer offers, and what it may touch.
type Options struct {
	Library presets.Library
	// The explorer opens on the Lesson, else on Start, else on the library's first preset.
	Start  presets.Preset
	Lesson *presets.Lesson
	// Step, unless it is 0, is the Lesson's to open, and Start is then that step with any changes.
	Step int
	// Terminal is given here, and not left to messages, which may come after the first frame.
	Terminal canvas.Terminal
	// BackgroundKnown says that the user has said whether it is light, so that the terminal's own answer does not count.
	BackgroundKnown bool
	// Remote says that the user is not on this machine, and so gets no access to
	// its files or its job control.
	Remote bool
	Share  *share.Share
	// Seat is nil outside a class.
	Seat *class.Seat
}

// opening keeps the library's preset as the origin, so that values given on the
// command line show as changes, and R takes them back.
func (o Options) opening() scene.Scene {
	s := scene.Scene{Lesson: o.Lesson}
	switch {
	case o.Lesson != nil:
		return o.openingStep(s)
	case o.Start.System == nil:
		return s.Opening(o.Library.First(), 0)
	}
	s = s.Opening(o.Start, 0)
	origin, err := o.Library.Sealed().Preset(o.Start.Name)
	if err == nil && origin.Model.Unedited().Model == o.Start.Model.Unedited().Model {
		s.Origin = origin
	}
	return s
}

func (o Options) openingStep(s scene.Scene) scene.Scene {
	step := min(max(o.Step, 1), len(o.Lesson.Steps))
	origin := o.Lesson.Steps[step-1].Preset
	if o.Step == 0 || o.Start.System == nil {
		return s.Opening(origin, step)
	}
	s = s.Opening(o.Start, step)
	s.Origin = origin
	if !s.AsOpened() {
		s.Asking = scene.Asking{} // it is about the step's own values
	}
	return s
}
