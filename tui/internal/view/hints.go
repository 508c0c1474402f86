package view

import (
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
)

// variantHint names the variant that m turns to, if the model has two.
func variantHint(w *workspace.Workspace) []widget.Hint {
	switch {
	case !w.Model().HasMean():
		return nil
	case w.System().Local():
		return []widget.Hint{{Key: "m", Word: "nonlocal"}}
	}
	return []widget.Hint{{Key: "m", Word: "local"}}
}

func wholeRunHint(w *workspace.Workspace) widget.Hint {
	if w.Scene.WholeRun {
		return widget.Hint{Key: "z", Word: "latest"}
	}
	return widget.Hint{Key: "z", Word: "whole run"}
}

// magnifyHint is offered while a picture is faint, or has been magnified.
func magnifyHint(w *workspace.Workspace, pictures ...*picture) []widget.Hint {
	if w.Scene.Magnified {
		return []widget.Hint{{Key: magnifyKey, Word: "true size"}}
	}
	for _, p := range pictures {
		if p.faintNote(w.Scene.Species) != "" {
			return []widget.Hint{{Key: magnifyKey, Word: "magnify"}}
		}
	}
	return nil
}
