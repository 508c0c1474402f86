package view

import (
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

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

// drawPending stands in for a chart that is not in hand, and gives any reason.
func drawPending(box canvas.Canvas, title, status string, err error) {
	inside := box.Box(title, status)
	if err != nil {
		inside.Centred(words.Sentence(err), box.Caution)
	}
}
