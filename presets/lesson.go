package presets

import (
	"cmp"
	"path/filepath"

	"taustar/dynamics/input"
)

const maxSteps = 200

// Lesson is an ordered list of presets to walk through.
type Lesson struct {
	Title string
	Steps []Step
}

// Step is a preset whose Note explains it, and something to try.
type Step struct {
	Preset
	Try string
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
	lesson, steps := &Lesson{Title: cmp.Or(t.Text("title"), stem(path))}, t.List("step")
	if n := len(steps.Keys()); n == 0 {
		t.Fail("step", `the lesson has no steps; add a [[step]] section with preset = "`+l.first+`"`)
	} else if n > maxSteps {
		t.Fail("step", "the lesson is over the limit of 200 steps; split it")
	}
	for _, key := range steps.Keys() {
		step := steps.Table(key)
		p := l.readPreset(step, filepath.Dir(path), "preset", "try")
		p.checkStart(step)
		lesson.Steps = append(lesson.Steps, Step{p, step.Text("try")})
	}
	if t.Err() != nil {
		return nil, t.Err()
	}
	return lesson, nil
}
