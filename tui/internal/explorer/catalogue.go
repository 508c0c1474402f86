package explorer

import (
	"cmp"
	"slices"

	"taustar/presets"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
)

// catalogue moves among the presets, and the steps of the lesson.
type catalogue struct {
	w       *workspace.Workspace
	library presets.Library
	// list is the library's presets, which it would copy for every frame.
	list    []presets.Preset
	watcher *modelWatcher
}

func (c catalogue) commands() []widget.Command {
	return []widget.Command{
		widget.BindPair(widget.Presets, "p n", "n p", "next, previous preset or step", c.move),
		widget.Bind(widget.Presets, "/", "/", "search the presets", c.search),
		widget.Bind(widget.Presets, "g", "g", "start or leave the lesson", c.toggleLesson),
	}
}

func (c catalogue) open(p presets.Preset, step int) { c.w.Open(c.watcher.current(p), step) }

func (c catalogue) reset() {
	origin := c.w.Scene.Origin
	origin.View = ""
	c.open(origin, c.w.Scene.Step)
	c.w.Say("Back to the preset's own values. u undoes this.")
}

// position returns the open preset's place in the library, or -1.
func (c catalogue) position() int {
	return slices.IndexFunc(c.list, func(p presets.Preset) bool { return p.Name == c.w.Scene.Origin.Name })
}

func (c catalogue) move(direction int) {
	s := c.w.Scene
	if s.Step == 0 {
		list, from := c.list, c.position()
		if from < 0 && direction < 0 {
			from = 0 // from outside the list, n goes to its first and p to its last
		}
		c.open(list[(from+direction+len(list))%len(list)], 0)
		return
	}
	switch step := s.Step + direction; {
	case step < 1:
		c.w.Refuse("This is the lesson's first step.")
	case step > len(s.Lesson.Steps):
		c.w.Say("That was the last step. Press g to leave the lesson and explore.")
	default:
		c.open(s.Lesson.Steps[step-1].Preset, step)
	}
}

func (c catalogue) toggleLesson() {
	s := &c.w.Scene
	if s.Step > 0 {
		first := c.library.First()
		first.View = scene.HomeView()
		c.open(first, 0)
		return
	}
	if s.Lesson == nil {
		lesson, err := presets.Builtin().Lesson("")
		if err != nil {
			c.w.Report(err)
			return
		}
		s.Lesson = lesson
	}
	c.open(s.Lesson.Steps[0].Preset, 1)
}

func (c catalogue) search() {
	var choices []widget.Choice
	for _, p := range c.list {
		choices = append(choices, widget.Choice{Name: p.Name, About: cmp.Or(p.Note, p.Model.Title), Take: func() { c.open(p, 0) }})
	}
	for _, model := range c.library.Models() {
		choices = append(choices, widget.Choice{Name: model.Name + " (model)", About: model.Title, Take: func() { c.open(presets.FromModel(model), 0) }})
	}
	c.w.Dialog = widget.NewPicker("Presets", choices, c.position())
}
