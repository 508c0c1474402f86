package scene

import (
	"maps"

	"taustar/presets"
)

// Progress is how far someone has got in a lesson. It is a plain value: its
// methods return a new one.
type Progress struct {
	// LastStep is the one last opened, or 0.
	LastStep int
	// Revision changes whenever a result does.
	Revision int
	results  map[stepKey]Result
}

// stepKey has the lesson's path, since a student may meet both the teacher's and the built-in one.
type stepKey struct {
	lesson string
	step   int
}

// Result is what has been done at one step.
type Result struct {
	// Seen says that the answer is out. Choice counts from 1, and is 0 if none was made.
	Seen    bool
	Choice  int
	GoalMet bool
}

// At returns the result of a lesson's step.
func (p Progress) At(lesson *presets.Lesson, step int) Result {
	return p.results[stepKey{lesson.Path, step}]
}

// Of returns the result of a scene's step, which is empty outside a lesson.
func (p Progress) Of(s Scene) Result {
	if s.Step == 0 {
		return Result{}
	}
	return p.At(s.Lesson, s.Step)
}

// With returns the progress with a result for the scene's step.
func (p Progress) With(s Scene, result Result) Progress {
	if s.Step == 0 || result == p.Of(s) {
		return p
	}
	results := map[stepKey]Result{}
	maps.Copy(results, p.results)
	results[stepKey{s.Lesson.Path, s.Step}] = result
	return Progress{p.LastStep, p.Revision + 1, results}
}

// WithoutResults returns the progress with every question and goal open again.
func (p Progress) WithoutResults() Progress {
	return Progress{LastStep: p.LastStep, Revision: p.Revision + 1}
}
