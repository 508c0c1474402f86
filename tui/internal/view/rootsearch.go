package view

import (
	"context"

	"taustar/bifurcation"
	"taustar/tui/internal/background"
	"taustar/tui/internal/share"
	"taustar/tui/internal/workspace"
)

// rootSearch keeps the roots of the workspace's analysis, for a view that shows them.
type rootSearch struct {
	background.Job[*bifurcation.Analysis]
	// The last roots found stay in hand until the next come, so that a plot does not blink.
	of   *bifurcation.Analysis
	list []bifurcation.Root
}

type rootsKey struct{ of *bifurcation.Analysis }

// sync calls replacing, if it is not nil, just before new roots take the place of the old.
func (r *rootSearch) sync(w *workspace.Workspace, shown bool, replacing func()) {
	a := w.Analysis()
	if a == nil || !shown {
		r.Stop()
		return
	}
	r.Require(w.Queue, a, func(ctx context.Context) (background.Result, background.Stage) {
		list, err := share.Once(ctx, rootsKey{a}, a.Roots)
		return func() {
			if replacing != nil {
				replacing()
			}
			r.of, r.list, r.Err = a, list, err
			if err == nil {
				w.Findings.CheckRoots(a, list)
			}
		}, nil
	})
}
