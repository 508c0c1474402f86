package presets

import (
	"cmp"
	"fmt"
	"path/filepath"

	"taustar/dynamics/input"
)

const maxSteps = 200

// Lesson is an ordered list of presets to walk through.
type Lesson struct {
	Title string
	Path  string // of its file; empty if it is built in
	Steps []Step
}

// Step is a preset whose Note explains it, and something to try.
type Step struct {
	Preset
	Try string
	// Question is nil if the step asks none.
	Question *Question
	Goal     Goal
}

// Lesson returns the lesson in a file, or for "" the built-in one.
func (l Library) Lesson(path string) (*Lesson, error) {
	text := embedded("data/lesson.toml")
	if path != "" {
		var err error
		_, text, err = l.read("lesson", filepath.Clean(path), "", nil)
		if err != nil {
			return nil, err
		}
	}
	t, err := input.Parse(path, text)
	if err != nil {
		return nil, err
	}
	t.Only("format", "title", "step")
	lesson, steps := &Lesson{Title: cmp.Or(t.Text("title"), stem(path)), Path: path}, t.List("step")
	n := len(steps.Keys())
	if n == 0 {
		t.Fail("step", `the lesson has no steps; add a [[step]] section with preset = "`+l.first+`"`)
	} else if n > maxSteps {
		t.Fail("step", fmt.Sprintf("the lesson is over the limit of %d steps; split it", maxSteps))
	}
	for _, key := range steps.Keys() {
		lesson.Steps = append(lesson.Steps, l.readStep(steps.Table(key), filepath.Dir(path)))
	}
	if t.Err() != nil {
		return nil, t.Err()
	}
	return lesson, nil
}

func (l Library) readStep(t input.Table, folder string) Step {
	p := l.readPreset(t, folder, append([]string{"preset", "try", "goal"}, questionKeys...)...)
	p.checkStart(t)
	step := Step{Preset: p, Try: t.Text("try"), Question: readQuestion(t), Goal: readGoal(t, p.Model)}
	if step.Question != nil {
		step.Title, step.Note = t.Text("title"), t.Text("note") // the preset's own would tell what happens
	}
	return step
}
