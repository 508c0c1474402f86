package workspace

import (
	"testing"
	"testing/synctest"
	"time"

	tea "charm.land/bubbletea/v2"

	"taustar/presets"
	"taustar/tui/internal/background"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/share"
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

func TestAClassSharesAnAnalysisButNotItsWords(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		machine, p := share.NewMachine(), presets.Builtin().First()
		var class [2]*Workspace
		for i, title := range []string{"mine", "yours"} {
			p.Title = title
			class[i] = &Workspace{Queue: &background.Queue{Context: t.Context(), Share: machine.Share()}}
			class[i].Show(scene.Scene{}.Opening(p, 0))
			class[i].Sync(true)
		}
		first, second := &class[0].Findings, &class[1].Findings
		if first.Analysis == nil || first.Analysis != second.Analysis || first.Preset.Title != "mine" || second.Variants[1].Preset.Title != "yours" {
			t.Errorf("got %+v and %+v", first.Study, second.Study)
		}
	})
}

func TestAnOverdrawnScreenStudiesNothingItself(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		part := share.NewMachine().Share()
		part.Charge(time.Second)
		w := &Workspace{Queue: &background.Queue{Context: t.Context(), Share: part}}
		w.Show(scene.Scene{}.Opening(presets.Builtin().First(), 0))
		w.Sync(false)
		wasStale := w.Findings.Stale
		finish(w.Queue.Flush())
		if !wasStale || w.Analysis() == nil {
			t.Errorf("at first stale was %t, and then the analysis was %v", wasStale, w.Analysis())
		}
	})
}
