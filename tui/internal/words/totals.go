package words

import (
	"strings"

	"taustar/bifurcation"
	"taustar/dynamics"
)

// Totals writes "S + I + R = 1", with a comma between several.
func Totals(totals []bifurcation.Total, digits int) string {
	parts := make([]string, len(totals))
	for i, t := range totals {
		parts[i] = Tied(t.Name + " = " + Number(t.Value, digits))
	}
	return strings.Join(parts, ", ")
}

// Conserved says which totals are held, and what gives their values.
func Conserved(m *dynamics.Model, totals []bifurcation.Total) string {
	text := Totals(totals, 6)
	if m.HasSpace() {
		text += " (mean over x)"
	}
	if len(totals) > 1 {
		return text + ", from the history; their roots at 0 are left out"
	}
	return text + ", from the history; its root at 0 is left out"
}
