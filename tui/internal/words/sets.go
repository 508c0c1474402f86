package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"taustar/bifurcation"
)

// runs writes rising numbers, with long runs as ranges: "0, 1, 4–9".
func runs(list []int) string {
	var parts []string
	for i := 0; i < len(list); i++ {
		end := i
		for end+1 < len(list) && list[end+1] == list[end]+1 {
			end++
		}
		if end-i >= 3 {
			parts, i = append(parts, fmt.Sprintf("%d–%d", list[i], list[end])), end
		} else {
			parts = append(parts, strconv.Itoa(list[i]))
		}
	}
	return strings.Join(parts, ", ")
}

// Set writes W1 or W2, and marks it if it goes on past the modes examined.
func Set(a *bifurcation.Analysis, frequencies int) string {
	modes := a.Set(frequencies)
	switch {
	case len(modes) == 0:
		return "∅"
	case a.ModesTruncated && goesOn(a, modes):
		return "{" + runs(modes) + ", …} cut off"
	}
	return "{" + runs(modes) + "}"
}

// SetSize stands in for a [Set] that is too long to write out.
func SetSize(a *bifurcation.Analysis, frequencies int) string {
	modes := a.Set(frequencies)
	size := Count(len(modes), "mode")
	if len(modes) > 0 && a.ModesTruncated && goesOn(a, modes) {
		return size + " or more"
	}
	return size
}

// goesOn reports whether a list of modes reaches the last of those examined or,
// under a kernel, which may pass over some, their upper half.
func goesOn(a *bifurcation.Analysis, modes []int) bool {
	last := modes[len(modes)-1]
	return last == len(a.Modes)-1 || (a.System.Terms().HasWidths() && last >= len(a.Modes)/2)
}

// Intervals writes the first few stable intervals of τ.
func Intervals(a *bifurcation.Analysis, most int) string {
	var parts []string
	for i, interval := range a.StableIntervals {
		if i == most {
			parts = append(parts, fmt.Sprintf("and %d more", len(a.StableIntervals)-most))
			break
		}
		from := "(" + Delay(interval.From)
		if interval.From == 0 && a.StableWithoutDelay {
			from = "[0"
		}
		parts = append(parts, Tied(from+", "+Delay(interval.To)+")"))
	}
	text := strings.Join(parts, ", ")
	if text == "" {
		text = "no value of " + DelaySymbol(a.System)
		if a.RunsAwayWithDelay && a.StableWithoutDelay {
			text += " above 0"
		}
	}
	if !math.IsInf(a.KnownTo, 1) {
		text += "; not examined past " + tauIs(a, Number(a.KnownTo, 4))
	}
	return text
}
