package workspace

import (
	"testing"

	tea "charm.land/bubbletea/v2"

	"taustar/presets"
	"taustar/tui/internal/background"
	"taustar/tui/internal/scene"
)

// finish runs commands, and applies their results.
func finish(cmd tea.Cmd) {
	switch msg := cmd().(type) {
	case tea.BatchMsg:
		for _, each := range msg {
			finish(each)
		}
	case background.Result:
		msg()
	}
}

func TestASlowStudyRunsAsideAndOnlyTheLatestCounts(t *testing.T) {
	w := &Workspace{Queue: &background.Queue{Context: t.Context()}}
	w.Show(scene.Scene{}.Opening(presets.Builtin().First(), 0))
	setDelay := func(τ float64) tea.Cmd {
		w.Findings.took = quickStudy
		if err := w.Set(Value{w.Delay(), τ}); err != nil {
			t.Fatal(err)
		}
		w.Sync(false)
		return w.Queue.Flush()
	}
	w.Sync(false)
	if w.Findings.Stale { // on a busy machine
		finish(w.Queue.Flush())
	}
	abandoned, latest := setDelay(3), setDelay(4)
	if !w.Findings.Stale || w.Analysis().System.Tau() != 12 {
		t.Fatalf("the key waited for its study: %+v", w.Findings)
	}
	finish(latest)
	finish(abandoned)
	w.Sync(false)
	if w.Findings.Stale || w.Analysis().System.Tau() != 4 {
		t.Errorf("stale is %t, and the study is of τ = %g", w.Findings.Stale, w.Analysis().System.Tau())
	}
}
