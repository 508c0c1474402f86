package explorer

import (
	"cmp"
	"fmt"
	"sync"

	"taustar/presets"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
)

// builtinLesson is read once, for all the explorers of a server.
var builtinLesson = sync.OnceValues(func() (*presets.Lesson, error) { return presets.Builtin().Lesson("") })

// lesson returns the scene's, or else the built-in one. It says why if there is none.
func (c catalogue) lesson() *presets.Lesson {
	if c.w.Scene.Lesson != nil {
		return c.w.Scene.Lesson
	}
	lesson, err := builtinLesson()
	c.w.Report(err)
	return lesson
}

func (c catalogue) openStep(lesson *presets.Lesson, step int) {
	c.w.Scene.Lesson = lesson
	c.open(lesson.Steps[step-1].Preset, step)
}

func (c catalogue) moveInLesson(direction int) {
	s := c.w.Scene
	switch {
	case s.Step+direction < 1:
		c.w.Refuse("This is the lesson's first step.")
	case s.Step+direction > len(s.Lesson.Steps):
		c.w.Say("That was the last step. Press g to leave the lesson and explore.")
	default:
		c.openStep(s.Lesson, s.Step+direction)
	}
}

func (c catalogue) toggleLesson() {
	if c.w.Scene.Step > 0 {
		first := c.library.First()
		first.View = scene.HomeView()
		c.open(first, 0)
		return
	}
	lesson := c.lesson()
	if lesson != nil {
		c.openStep(lesson, min(cmp.Or(c.w.Progress.LastStep, 1), len(lesson.Steps)))
	}
}

func (c catalogue) chooseStep() {
	lesson := c.lesson()
	if lesson == nil {
		return
	}
	var choices []widget.Choice
	for i, step := range lesson.Steps {
		choices = append(choices, widget.Choice{
			Name:  fmt.Sprintf("%2d %s", i+1, cmp.Or(step.Title, step.Model.Title)),
			About: tasksOf(step, c.w.Progress.At(lesson, i+1)),
			Take:  func() { c.openStep(lesson, i+1) },
		})
	}
	c.w.Dialog = widget.NewPicker(lesson.Title, choices, c.w.Progress.LastStep-1)
}

// tasksOf says what a step asks for, and whether that has been done.
func tasksOf(step presets.Step, result scene.Result) string {
	var question, goal string
	switch {
	case result.Choice > 0:
		question = "answered"
	case step.Question != nil:
		question = "a question"
	}
	switch {
	case result.GoalMet:
		goal = "goal met"
	case step.Goal.Set():
		goal = "a goal"
	}
	return words.Heading(question, goal)
}

// goalHolds reports whether the step has a goal, which the values on screen meet.
func (m *Model) goalHolds() bool {
	w := m.w
	return !w.Scene.Concealed() && !w.Findings.Stale && w.Scene.LessonStep().Goal.Met(w.Findings.Study)
}

// recordProgress gives no credit for a goal that the teacher has met.
func (m *Model) recordProgress() {
	w := m.w
	if w.Scene.Step == 0 {
		return
	}
	w.Progress.LastStep = w.Scene.Step
	result := w.Progress.Of(w.Scene)
	if !result.GoalMet && m.goalHolds() && scene.SettingOf(w.Scene.Preset) != m.class.followed {
		result.GoalMet = true
		w.Progress = w.Progress.With(w.Scene, result)
		w.Say("Goal met.")
	}
}
