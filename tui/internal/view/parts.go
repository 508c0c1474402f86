package view

import (
	"slices"
	"strings"

	"taustar/internal/term"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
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

// meanNote explains the averages in the equations, if they have any.
func meanNote(w *workspace.Workspace, t *canvas.Theme) string {
	var notes []string
	for _, used := range w.System().Terms().Terms {
		note := kernelNotes[used.Filter.Kernel]
		if note != "" && !slices.Contains(notes, note) && (used.Filter.Kernel != term.Mean || !t.ASCII) {
			notes = append(notes, note)
		}
	}
	return strings.Join(notes, "; ")
}

var kernelNotes = map[term.Kernel]string{
	term.Mean:    "⟨ ⟩: mean over x",
	term.TopHat:  "tophat: even mean within a width",
	term.Gauss:   "gauss: bell-shaped mean over a width",
	term.Laplace: "laplace: mean that falls off over a width",
}

// drawPending stands in for a chart that is not in hand, and gives any reason.
func drawPending(box canvas.Canvas, title, status string, err error) {
	inside := box.Box(title, status)
	if err != nil {
		inside.Centred(words.Sentence(err), box.Caution)
	}
}
