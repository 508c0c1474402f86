package view

import (
	"slices"
	"strings"

	"taustar/internal/term"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/workspace"
)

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
