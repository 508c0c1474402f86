package view

import (
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/workspace"
)

// What several views have in common.

// roomyHeight is the least height of a pane in which each part has a box of its own.
const roomyHeight = 24

const analysing = "This model takes a moment to analyse…"

// explainMissingAnalysis fills a view that needs one, and reports whether it did.
func explainMissingAnalysis(w *workspace.Workspace, pane canvas.Canvas, title string) bool {
	if w.Analysis() != nil {
		return false
	}
	text := analysing
	if !w.Findings.Stale {
		_, why := w.Findings.Words()
		text = "There is nothing to linearise about: " + why + ". Press u to undo."
		if w.Findings.Equilibrium() != nil {
			text = "The analysis is not known: " + why + "."
		}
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
