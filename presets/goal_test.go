package presets_test

import (
	"fmt"
	"testing"

	"taustar/presets"
)

// schooling-switches is stable on [0, 1.9391) and (3.4485, 25.4291), and mode 1 crosses first.
func TestAGoalIsMetOnlyWhereAllOfItHolds(t *testing.T) {
	folder := t.TempDir()
	for _, c := range []struct {
		preset, goal string
		tau          float64
		met          bool
	}{
		{"schooling-switches", `"stable", "tau > tau_star"`, 1, false},
		{"schooling-switches", `"stable", "tau > tau_star"`, 3, false},
		{"schooling-switches", `"stable", "tau > tau_star"`, 4, true},
		{"schooling-switches", `"Unstable", "τ ≥ τ*", "mode == 1"`, 3, true},
		{"schooling-switches", `"mode != 1"`, 3, false},
		{"schooling-switches", `"abs(tau/tau* - 1) <= 0.01"`, 1.93, true},
		{"schooling-switches", `"tau*2 < 1"`, 1, false},
		{"fear-turing", `"unstable", "mode == 2"`, 0, true},
		{"fear-turing", `"tau_star != 0"`, 0, false}, // it has none
	} {
		text := fmt.Sprintf("[[step]]\npreset = %q\nparameters.tau = %v\ngoal = [%s]", c.preset, c.tau, c.goal)
		lesson, err := presets.Builtin().Lesson(write(t, folder, "lesson.toml", []byte(text)))
		if err != nil {
			t.Fatal(err)
		}
		study, _ := lesson.Steps[0].Study()
		if got := lesson.Steps[0].Goal.Met(study); got != c.met {
			t.Errorf("%s at τ = %v: %s is met: %t", c.preset, c.tau, c.goal, got)
		}
	}
}
