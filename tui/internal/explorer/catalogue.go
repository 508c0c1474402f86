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
		widget.BindPair(widget.Presets, "p n", "n p", "next, previous preset or step", c.move).
			Each("previous preset, or step of the lesson", "next preset, or step of the lesson").Also("example"),
		widget.Bind(widget.Presets, "/", "/", "search the presets", c.search).Also("find open load example model"),
		widget.Bind(widget.Presets, "g", "g", "start or leave the lesson", c.toggleLesson).Also("tutorial guide learn"),
		widget.Bind(widget.Presets, "G", "G", "go to a step of the lesson", c.chooseStep).Also("contents"),
	}
}

func (c catalogue) open(p presets.Preset, step int) {
	// A figure that brought its own view takes it away again.
	i := c.position()
	leavesOwnView := i >= 0 && c.list[i].Name != p.Name && c.list[i].View == c.w.Scene.Preset.View
	if p.View == "" && leavesOwnView {
		p.View = scene.HomeView()
	}
	c.w.Open(c.watcher.current(p), step)
}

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
	if c.w.Scene.Step > 0 {
		c.moveInLesson(direction)
		return
	}
	from := c.position()
	if from < 0 && direction < 0 {
		from = 0 // from outside the list, n goes to its first and p to its last
	}
	c.open(c.list[(from+direction+len(c.list))%len(c.list)], 0)
}

func (c catalogue) search() {
	var choices []widget.Choice
	selected := c.position()
	for _, p := range c.list {
		about := cmp.Or(p.Note, p.Model.Title)
		if c.w.Scene.Concealed() {
			about, selected = p.Model.Title, 0 // the open preset's note would tell the answer
		}
		choices = append(choices, widget.Choice{Name: p.Name, About: about, Take: func() { c.open(p, 0) }})
	}
	for _, model := range c.library.Models() {
		choices = append(choices, widget.Choice{Name: model.Name + " (model)", About: model.Title, Take: func() { c.open(presets.FromModel(model), 0) }})
	}
	c.w.Dialog = widget.NewPicker("Presets", choices, selected)
}
