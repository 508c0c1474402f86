package view

import (
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// What several views have in common.

// roomyHeight is the least height of a pane in which each part has a box of its own.
const roomyHeight = 24

// explainMissingAnalysis fills a view that needs one, and reports whether it did.
func explainMissingAnalysis(w *workspace.Workspace, pane canvas.Canvas, title string) bool {
	text := "There is no coexistence equilibrium at these values, so there is nothing to linearise about. Press u to undo."
	switch {
	case w.Analysis() != nil:
		return false
	case w.Findings.Stale:
		text = "This model takes a moment to analyse…"
	case w.Findings.Err != nil:
		text = words.Sentence(w.Findings.Err)
	}
	pane.Box(title, "").Centred(text, pane.Dim)
	return true
}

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

// meanNote explains the brackets of the equations, if they have any.
func meanNote(w *workspace.Workspace, t *canvas.Theme) string {
	if w.Model().HasMean() && !w.System().Local() && !t.ASCII {
		return "⟨ ⟩: mean over x"
	}
	return ""
}
