package words

import (
	"strings"

	"taustar/dynamics"
)

// Warning words one of the solver's for the explorer. Where the solver's own
// advice needs a flag or a file, it names what a key can do.
func Warning(w dynamics.Warning, m *dynamics.Model) string {
	advice := adviceByKey(w.Caveat, m)
	if advice == "" {
		return w.String()
	}
	what, _, _ := strings.Cut(w.String(), "; ")
	return what + "; " + advice
}

// adviceByKey is empty where the solver's own can be followed with the keys.
func adviceByKey(caveat dynamics.Caveat, m *dynamics.Model) string {
	switch caveat {
	case dynamics.Loosened:
		if m.HasSpace() {
			return "lower l, and press r"
		}
		return "slow the fastest rate, and press r"
	case dynamics.BelowZero:
		return "press E to mend the equation, or if that is meant, give it a range in the model's file"
	}
	return ""
}
